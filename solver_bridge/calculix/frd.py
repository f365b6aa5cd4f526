"""A streaming reader for CalculiX's .frd files, ASCII and binary: one block in memory at a time.

The format is that of the manual of CalculiX GraphiX, chapter "Result Format".
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np

from solderlife_io.arrays import Floats, Ints
from solver_bridge.calculix.frd_text import element_records, value_records
from solver_bridge.calculix.number_text import ResultFileError, parse_words

# By type: bricks, wedges and tetrahedra, linear then quadratic; triangles; quadrilaterals; beams.
NODES_PER_ELEMENT = np.array([0, 8, 6, 4, 20, 15, 10, 3, 6, 4, 8, 2, 3])
_NUMBER_WIDTHS = {0: 5, 1: 10}  # the ASCII forms
_BINARY_VALUES = {2: "<f4", 3: "<f8"}
_CHUNK_BYTES = 2**18


@dataclass(frozen=True)
class Nodes:
    numbers: Ints
    positions: Floats


@dataclass(frozen=True)
class Elements:
    numbers: Ints
    types: Ints  # indices into NODES_PER_ELEMENT
    materials: Ints
    nodes: Ints  # the node numbers of one element after another, in the file's order


@dataclass(frozen=True)
class NodalResult:
    name: str  # such as DISP, STRESS or SDV
    components: tuple[str, ...]
    time: float  # or a mode's frequency
    step: int
    increment: int
    mode: int | None
    nodes: Ints
    values: Floats  # (nodes, components). NaN and infinity are passed on


Block = Nodes | Elements | NodalResult


def read_frd(path: Path, names: Collection[str] | None = None) -> Iterator[Block]:
    """The blocks in the file's order; of the results, only those in `names` if that is given.

    A file without its closing line raises ResultFileError after its last whole block.
    """
    with path.open("rb") as file:
        try:
            yield from _blocks(file, names)
        except (ValueError, IndexError, KeyError) as error:
            raise ResultFileError(f"{path.name} is damaged before byte {file.tell()}: {error}.") from None
        except EOFError:
            raise ResultFileError(f"{path.name} is cut short: the run did not finish.") from None


def _blocks(file: BinaryIO, names: Collection[str] | None) -> Iterator[Block]:
    if not _line(file).removeprefix(b"\xef\xbb\xbf").startswith(b"    1C"):
        raise ValueError("it does not begin as an .frd file does")
    parameters: dict[bytes, list[bytes]] = {}
    while (line := _line(file)).strip() != b"9999":
        if line.startswith(b"    2C"):
            yield Nodes(*_values(file, _form(line), int(line[24:36]), 3))
        elif line.startswith(b"    3C"):
            yield _elements(file, _form(line), int(line[24:36]))
        elif line.startswith(b"    1P"):
            parameters[line[6:24].strip()] = line[24:].split()
        elif line.startswith(b"  100C"):
            if result := _result(file, line, parameters, names):
                yield result
            parameters = {}
        elif line.strip() and not line.startswith((b"    1U", b" -3")):
            raise ValueError("a line belongs to no block")


def _line(file: BinaryIO) -> bytes:
    line = file.readline(4096)
    if not line.endswith(b"\n") and line.strip() != b"9999" and len(line) < 4096:
        raise EOFError
    return line


def _form(header: bytes) -> int:
    return int(header[73:75].strip() or 0)


def _result(
    file: BinaryIO, header: bytes, parameters: dict[bytes, list[bytes]], names: Collection[str] | None
) -> NodalResult | None:
    title = _line(file)
    name = title[5:13].decode("latin-1").strip()
    described = [_line(file) for _ in range(int(title[13:18]))]
    # A component marked 1, such as a vector's length, is for the viewer to compute.
    components = tuple(
        line[5:13].decode("latin-1").strip() for line in described if line[33:38].strip() != b"1"
    )
    form, count = _form(header), int(header[24:36])
    if names is not None and name not in names:
        _body(file, form, count, len(components))
        return None
    time = float(parse_words([header[12:24].strip()])[0])
    increment, step = map(int, parameters.get(b"STEP", [b"0"] * 3)[1:3])
    mode = int(parameters[b"MODE"][0]) if b"MODE" in parameters else None
    return NodalResult(
        name, components, time, step, increment, mode, *_values(file, form, count, len(components))
    )


def _record(form: int, components: int) -> np.dtype[np.void]:
    return np.dtype([("number", "<i4"), ("values", _BINARY_VALUES[form], (components,))])


def _body(file: BinaryIO, form: int, count: int, components: int) -> bytes:
    if form in _NUMBER_WIDTHS:
        return _text_block(file)
    size = count * _record(form, components).itemsize
    body = file.read(size)
    if len(body) != size:
        raise EOFError
    return body


def _values(file: BinaryIO, form: int, count: int, components: int) -> tuple[Ints, Floats]:
    body = _body(file, form, count, components)
    if form in _NUMBER_WIDTHS:
        numbers, values = value_records(body, _NUMBER_WIDTHS[form], components)
        if len(numbers) != count:
            raise ValueError(f"a block has {len(numbers)} records where it announces {count}")
        return numbers, values
    records = np.frombuffer(body, _record(form, components))
    return records["number"].astype(np.int64), records["values"].astype(float)


def _text_block(file: BinaryIO) -> bytes:
    """The lines before the next line " -3", which is left for the caller."""
    text, size = bytearray(b"\n"), 4096
    while chunk := file.read(size):
        text += chunk
        end = text.find(b"\n -3", max(len(text) - len(chunk) - 3, 0)) + 1
        if end:
            file.seek(end - len(text), 1)
            return bytes(memoryview(text)[1:end])
        size = min(4 * size, _CHUNK_BYTES)
    raise EOFError


def _elements(file: BinaryIO, form: int, count: int) -> Elements:
    if form in _NUMBER_WIDTHS:
        elements = Elements(*element_records(_text_block(file), _NUMBER_WIDTHS[form]))
        if NODES_PER_ELEMENT[elements.types].sum() != len(elements.nodes):
            raise ValueError("the elements' nodes do not match their types")
        return elements
    runs = [np.zeros((0, 4), dtype=np.int64)]
    while count > 0:
        runs.append(_binary_run(file, min(count, 1024)))
        count -= len(runs[-1])
    numbers, types, _, materials = np.concatenate([run[:, :4] for run in runs]).T
    return Elements(numbers, types, materials, np.concatenate([run[:, 4:].ravel() for run in runs]))


def _binary_run(file: BinaryIO, most: int) -> Ints:
    """The next elements for as long as they have one type: number, type, group, material and nodes."""
    data = file.read(4 * (4 + int(NODES_PER_ELEMENT.max())) * most)
    words = np.frombuffer(data, "<i4", len(data) // 4)
    if len(words) < 2 or len(words) < (length := 4 + int(NODES_PER_ELEMENT[words[1]])):
        raise EOFError
    records = words[: min(most, len(words) // length) * length].reshape(-1, length)
    records = records[np.logical_and.accumulate(records[:, 1] == words[1])]
    file.seek(records.nbytes - len(data), 1)
    return records.astype(np.int64)
