"""The `hubasp/1` model: its types, its one validation, and what is derived from it."""

from hubasp.model.schema import dump_model, parse_model
from hubasp.model.types import Model, Plan

__all__ = ["Model", "Plan", "dump_model", "parse_model"]
