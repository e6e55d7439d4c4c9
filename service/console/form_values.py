"""Forms send text; the library's validation takes numbers."""

import math


def as_number(text: str) -> int | float | str:
    """What is no number stays text, for the validation to name."""
    for kind in (int, float):
        try:
            number = kind(text)
        except ValueError:
            continue
        if isinstance(number, int) or math.isfinite(number):
            return number
    return text
