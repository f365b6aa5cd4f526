"""Text, progress and signals on whatever console there is. FreeCAD's may be ASCII, or no real file."""

import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from solver_bridge.control import Estimate

_PLAIN = str.maketrans({"Δ": "d", "°": "", "µ": "u", "×": "x", "–": "-", "−": "-", "²": "^2", "³": "^3"})


def say(text: str, stream: TextIO | None = None, end: str = "\n") -> None:
    stream = stream or sys.stdout
    encoding = getattr(stream, "encoding", None) or "ascii"
    try:
        text.encode(encoding)
    except UnicodeError:
        text = text.translate(_PLAIN).encode(encoding, "backslashreplace").decode(encoding)
    with suppress(OSError):  # a closed pipe must not cost a result
        print(text, file=stream, end=end, flush=True)


def emit(document: str) -> None:
    """A file's text, on standard output. Redirected, it is UTF-8, where Windows would use its code page."""
    if not hasattr(sys.stdout, "buffer") or sys.stdout.isatty():
        say(document, end="")
        return
    with suppress(BrokenPipeError):
        sys.stdout.flush()
        sys.stdout.buffer.write(document.encode(errors="backslashreplace"))
        sys.stdout.buffer.flush()


def complain(text: str) -> None:
    say(text, sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        complain(f"Warning: {warning}")


def describe_cost(estimate: Estimate) -> str:
    seconds, megabytes = max(estimate.seconds, 1.0), estimate.memory_bytes / 1e6
    time = f"{seconds:.0f} s" if seconds < 120 else f"{seconds / 60:.0f} min"
    memory = f"{max(round(megabytes, -1), 10):.0f} MB" if megabytes < 1000 else f"{megabytes / 1000:.1f} GB"
    return f"Estimate: about {time if seconds < 7200 else f'{seconds / 3600:.1f} h'} and {memory}"


@contextmanager
def progress_bar(label: str, shown: bool = True) -> Iterator[Callable[[float], None]]:
    """Gives the function that takes the fraction done. A log, or no tqdm, means one plain line."""
    if not shown:
        yield lambda fraction: None
        return
    bar = None
    with suppress(ImportError, AttributeError):
        if sys.stderr.isatty():
            from tqdm import tqdm

            bar = tqdm(total=1.0, desc=label, leave=False, bar_format="{l_bar}{bar}| {elapsed}<{remaining}")
    if bar is not None:

        def move(fraction: float) -> None:
            bar.update(fraction - bar.n)

        with bar:
            yield move
        return
    tenths = 0

    def advance(fraction: float) -> None:
        nonlocal tenths
        if int(10 * fraction) > tenths:
            tenths = int(10 * fraction)
            say(f" {10 * tenths}%", sys.stderr, end="")

    say(f"{label}:", sys.stderr, end="")
    try:
        yield advance
    finally:
        complain("")


@contextmanager
def stop_on_signal() -> Iterator[threading.Event]:
    """Ctrl-C, SIGTERM or a hang-up sets the event, so that the solver can clean up. A second interrupts."""
    cancel = threading.Event()

    def stop(number: int, frame: object) -> None:
        if cancel.is_set():
            raise KeyboardInterrupt
        cancel.set()

    before = {}
    if threading.current_thread() is threading.main_thread():
        hang_up = getattr(signal, "SIGHUP", None)
        listening = (
            [hang_up] if hang_up and signal.getsignal(hang_up) != signal.SIG_IGN else []
        )  # not under nohup
        before = {
            number: signal.signal(number, stop) for number in (signal.SIGINT, signal.SIGTERM, *listening)
        }
    try:
        yield cancel
    finally:
        for number, handler in before.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)  # None: it was set from C
