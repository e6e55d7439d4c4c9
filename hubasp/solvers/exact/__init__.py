"""`exact`: the whole front with a proof, by a dynamic programme over the sets of placed components."""

from hubasp.solvers.exact.engine import search
from hubasp.solvers.exact.proof import prove

__all__ = ["prove", "search"]
