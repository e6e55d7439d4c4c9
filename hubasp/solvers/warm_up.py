"""Small searches that between them call every kernel."""

from hubasp.examples import HUB
from hubasp.formats import load
from hubasp.planning import solve


def run_every_kernel() -> None:
    solve(load(HUB), iterations=1, threads=1)
