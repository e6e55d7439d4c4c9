"""What the searches are told, and what they answer. Their work is counted in tasks placed."""

from collections.abc import Generator
from typing import NamedTuple

from hubasp.shop.engine.problem import TaskList


class Known(NamedTuple):
    best: TaskList
    fraction: float  # of the budget that is spent


class Found(NamedTuple):
    best: TaskList
    work: int
    proven: bool = False


# A search that can be paused. A slice takes some 10 to 50 ms, and depends on nothing but what was sent.
Subsolver = Generator[Found, Known, None]
