"""The shape of a preview, for the OpenAPI document."""

from typing import Any

from marshmallow import EXCLUDE, Schema
from marshmallow.fields import Boolean, Dict, Field, Float, Integer, List, Nested, String


class _Part(Schema):
    class Meta:
        unknown = EXCLUDE  # documents that a later release may add fields

    def on_bind_field(self, field_name: str, field_obj: Field[Any]) -> None:
        """Mark every field as always present."""
        field_obj.required = True


class ColumnReadingSchema(_Part):
    letter = String()
    heading = String()
    role = String(allow_none=True, metadata={"description": "Null for a column with no effect on a plan."})
    unit = String(allow_none=True)
    is_unit_stated = Boolean(metadata={"description": "By the file, and not guessed or given."})
    why = String()


class LeftOutRowSchema(_Part):
    row = Integer()
    text = String()
    why = String()


class SampleRowSchema(_Part):
    row = Integer()
    cells = List(String(), metadata={"description": "One for each of `columns`."})


class SheetReadingSchema(_Part):
    name = String()
    role = String(allow_none=True, metadata={"description": "Null for a sheet that was not read."})
    why = String()
    heading_row = Integer(allow_none=True)
    columns = List(Nested(ColumnReadingSchema))
    left_out = List(Nested(LeftOutRowSchema))
    first_rows = List(Nested(SampleRowSchema))


class PreviewSchema(_Part):
    name = String(allow_none=True)
    time_unit = String()
    objectives = List(String())
    station_order = String()
    counts = Dict(String(), Integer())
    total_time = Float()
    first = List(String(), metadata={"description": "The ids of the components that wait for none."})
    last = List(String(), metadata={"description": "The ids of those that none waits for."})
    warnings = List(String())
    reading = List(Nested(SheetReadingSchema), metadata={"description": "Empty for a file that is no table."})
