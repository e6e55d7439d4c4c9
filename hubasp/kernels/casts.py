"""One integer type for the arguments of helpers, so that each is compiled once and not for every width."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

as_int64 = cast(Callable[[Any], int], np.int64)
