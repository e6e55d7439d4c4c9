"""A search as it runs: a bar on standard error, and Ctrl-C to settle for the best so far."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, TaskProgressColumn, TextColumn
from rich.progress import Progress as Bars

from hubasp.cli.terminal import open_console, say
from hubasp.reports.wording import counted


class ProgressBar:
    """A context manager. The bar is drawn on a terminal only, and leaves nothing behind."""

    def __init__(self) -> None:
        self._console = open_console(stderr=True)
        self._bars = Bars(
            TextColumn("Planning"),
            BarColumn(bar_width=20),
            TaskProgressColumn(),
            TextColumn("{task.description}"),
            console=self._console,
            transient=True,
            redirect_stdout=False,
            disable=not self._console.is_interactive,
        )
        self._task = self._bars.add_task("", total=1)
        self._told_of_compiling = False

    def __enter__(self) -> "ProgressBar":
        self._bars.start()
        return self

    def __exit__(self, *_: object) -> None:
        if not self._bars.disable:  # or it would print an empty line
            self._bars.stop()

    def show(self, fraction: float, evaluations: int, solutions: int, *, compiling: bool = False) -> None:
        if compiling and not self._told_of_compiling:
            self._told_of_compiling = True
            say(
                self._console,
                "Compiling the search kernels. This happens once, and is not counted as search.",
            )
        found = f"{counted(solutions, 'plan')}, {counted(evaluations, 'evaluation')}"
        self._bars.update(self._task, completed=fraction, description=found)


@contextmanager
def catch_interrupt() -> Iterator[Callable[[], bool]]:
    """Yields a function that says whether Ctrl-C was pressed. A second press aborts as usual."""
    pressed = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield pressed.is_set  # signals reach the main thread only
        return

    def on_interrupt(*_: object) -> None:
        pressed.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, before)
