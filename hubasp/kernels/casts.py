"""A cast to one integer type. Without it, plain Numba compiles a helper again for each width of integer."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

as_int64 = cast(Callable[[Any], int], np.int64)
