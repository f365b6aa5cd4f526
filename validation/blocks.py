"""Tables in Markdown, and their places in a page."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from solderlife_io.files import write_atomically


def table(head: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (head, *rows)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def marked(ratio: float, limit: float = 2.0) -> str:
    return f"{ratio:.2f}" if 1 / limit <= ratio <= limit else f"**{ratio:.2f}**"


def fill(path: Path, blocks: Mapping[str, str]) -> None:
    """Each block replaces what stands between `<!-- name -->` and `<!-- end -->`."""
    page = path.read_text(encoding="utf-8")
    for name, text in blocks.items():
        page, count = re.subn(
            rf"(<!-- {name} -->\n).*?(<!-- end -->)", rf"\1\n{text}\n\n\2", page, flags=re.DOTALL
        )
        assert count == 1, f"{path.name} has no place for {name}"
    write_atomically(path, page)
