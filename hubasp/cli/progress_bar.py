"""Long work as it runs: a bar on standard error, and in a search, Ctrl-C to settle for the best so far."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import Any, TypeVar

import click
from rich.progress import BarColumn, TaskProgressColumn, TextColumn
from rich.progress import Progress as Bars

from hubasp.cli.terminal import open_console, say
from hubasp.reports.wording import counted

_EXIT_INTERRUPTED = 128 + signal.SIGINT
_Found = TypeVar("_Found")


def _bars(doing: str) -> Bars:
    """A progress bar on standard error, which is drawn on a terminal only."""
    console = open_console(stderr=True)
    return Bars(
        TextColumn(doing),
        BarColumn(bar_width=20),
        TaskProgressColumn(),
        TextColumn("{task.description}"),
        console=console,
        transient=True,
        redirect_stdout=False,
        disable=not console.is_interactive,
    )


@contextmanager
def reading_bar() -> Iterator[Callable[[str, float], None]]:
    """For CAD. It takes the stage and the share of it that is done, and pulses while that is nothing."""
    bars = _bars("Reading CAD")
    task = bars.add_task("", total=1, start=False)

    def tell(doing: str, share: float) -> None:
        """Show the stage, and the share of it that is done."""
        if share:
            bars.start_task(task)
        else:
            bars.reset(task, start=False)
        bars.update(task, completed=share, description=doing)

    with nullcontext() if bars.disable else bars:  # stopping it would print an empty line
        yield tell


class ProgressBar:
    """A context manager. The bar is drawn on a terminal only, and leaves nothing behind.

    Ctrl-C sets `interrupted`, and a second press aborts as usual. While kernels compile, it ends the process.
    """

    def __init__(self, doing: str = "Planning", done: str = "planned") -> None:
        self._done = done
        self._bars = _bars(doing)
        self._console = self._bars.console
        self._task = self._bars.add_task("", total=1)
        self._compiling = self._told_of_compiling = self.interrupted = False
        self._on_main_thread = threading.current_thread() is threading.main_thread()  # no other gets signals

    def __enter__(self) -> "ProgressBar":
        """Draw the bar, and take over Ctrl-C."""
        self._bars.start()
        if self._on_main_thread:
            self._usual_handler = signal.signal(signal.SIGINT, self._on_interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        """Give Ctrl-C back, and remove the bar."""
        if self._on_main_thread:
            signal.signal(signal.SIGINT, self._usual_handler)
        self._remove()

    def search(self, search: Callable[..., _Found], *arguments: Any, **options: Any) -> _Found:
        """Run `search` under the bar, until it ends or Ctrl-C stops it."""
        with self:
            found = search(*arguments, should_stop=lambda: self.interrupted, **options)
        if self.interrupted:
            click.echo("Stopped early; this is the best so far.", err=True)
        return found

    def show(self, fraction: float, evaluations: int, solutions: int, *, compiling: bool = False) -> None:
        """Show how far the search for plans is."""
        found = f"{counted(solutions, 'plan')}, {counted(evaluations, 'evaluation')}"
        self.describe(fraction, found, compiling=compiling)

    def describe(self, fraction: float, found: str, *, compiling: bool) -> None:
        """Show the `fraction` that is done and what was `found`. Compiling is announced once."""
        self._compiling = compiling
        self._end_if_compiling()
        if compiling and not self._told_of_compiling:
            self._told_of_compiling = True
            notice = "Compiling the search kernels. This happens once, and is not counted as search."
            say(self._console, notice)
        self._bars.update(self._task, completed=fraction, description=found)

    def _on_interrupt(self, *_: object) -> None:
        """Note the first Ctrl-C, and let a second one abort."""
        self.interrupted = True
        signal.signal(signal.SIGINT, signal.default_int_handler)
        self._end_if_compiling()

    def _end_if_compiling(self) -> None:
        """End the process at once after Ctrl-C while compiling, since the compiler cannot be stopped."""
        if self.interrupted and self._compiling:
            with suppress(RuntimeError):  # the signal may have come in the middle of a write
                self._remove()
            notice = f"Interrupted while compiling; nothing was {self._done}.\n"
            os.write(sys.stderr.fileno(), notice.encode())
            os._exit(_EXIT_INTERRUPTED)

    def _remove(self) -> None:
        """Take the bar off the terminal."""
        if not self._bars.disable:  # or it would print an empty line
            self._bars.stop()
