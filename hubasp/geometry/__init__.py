"""From CAD to what a model needs: the placed parts, which of them touch, and which block each other."""

from hubasp.geometry.parts import Assembly, Part
from hubasp.geometry.reading import read_assembly

__all__ = ["Assembly", "Part", "read_assembly"]
