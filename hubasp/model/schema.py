"""The one validation of the `hubasp/1` format, shared by the command line, the API and every reader."""

from itertools import chain
from typing import Any, cast

from marshmallow import fields

from hubasp.model import types
from hubasp.model.calendar_schema import CalendarSchema
from hubasp.model.component import Component
from hubasp.model.consistency import inconsistencies
from hubasp.model.quality import Characteristic, Process, Quality
from hubasp.model.weights import SHAPE_LEVELS, ZONE_LEVELS
from hubasp.validation import limits
from hubasp.validation.errors import raise_faults
from hubasp.validation.fields import (
    Choice,
    Flag,
    Id,
    Ids,
    Many,
    Metadata,
    Number,
    StrictSchema,
    Table,
    Text,
    Whole,
    load_with_faults,
)


def component_ids(least: int = 0, **options: Any) -> Many:
    """A field for a list of at least `least` component ids."""
    return Ids(least, limits.MAX_COMPONENTS, **options)


def objective_names(**options: Any) -> Many:
    """A field for a list of one or more objectives."""
    return Many(Choice(types.OBJECTIVES), 1, len(types.OBJECTIVES), **options)


def _needs() -> Table:
    """A field for the count of each resource that is needed."""
    return Table(Id(), Whole(0, limits.MAX_CAPACITY), limits.MAX_RESOURCES)


def _unattended() -> Flag:
    return Flag(metadata={"description": "It ends `time` after its start by the clock, also over a break."})


class StationSchema(StrictSchema):
    builds = types.Station
    omitted_when_empty = ("metadata", "needs")
    id = Id(required=True)
    name = Text()
    distance = Number()
    capacity = Whole()
    x = Number(-limits.MAX_NUMBER)
    y = Number(-limits.MAX_NUMBER)
    needs = _needs()
    metadata = Metadata()


class WeightsSchema(StrictSchema):
    connections = Number()
    mass = Number()
    volume = Number()
    geometry = Number()
    regularity = Number()
    criticality = Number()


class ComponentSchema(StrictSchema):
    builds = Component
    omitted_when_empty = ("weights", "metadata", "needs", "wait", "unbroken", "unattended", "approaches")
    id = Id(required=True)
    name = Text()
    part_number = Id()
    time = Number()
    quantity = Whole(1)
    after = component_ids()
    stations = Many(Id(), 1, limits.MAX_STATIONS)
    weights = fields.Nested(WeightsSchema)
    tool = Text()
    direction = Text()
    approaches = Table(
        Id(),
        component_ids(),
        limits.MAX_APPROACHES,
        metadata={"description": "By the side that it can come from: the components that block that way."},
    )
    mass_kg = Number(above=True)
    volume_m3 = Number(above=True)
    zone = Choice(ZONE_LEVELS)
    shape = Choice(SHAPE_LEVELS)
    needs = _needs()
    wait = Number()
    unbroken = Flag()
    unattended = _unattended()
    metadata = Metadata()


class ParallelGroupSchema(StrictSchema):
    builds = types.ParallelGroup
    components = component_ids(1, required=True)
    crews = Whole(1, limits.MAX_COMPONENTS)
    same_station = Flag()


class ChangeoverPairSchema(StrictSchema):
    builds = types.ChangeoverPair
    source = Id(required=True, data_key="from")
    target = Id(required=True, data_key="to")
    cost = Number(required=True)


class ChangeoverSchema(StrictSchema):
    builds = types.Changeover
    omitted_when_empty = ("pairs",)
    tool = Number()
    direction = Number()
    pairs = Many(fields.Nested(ChangeoverPairSchema), most=limits.MAX_CHANGEOVER_PAIRS)


class CheckSchema(StrictSchema):
    builds = types.Check
    omitted_when_empty = ("before", "needs", "wait", "unbroken", "unattended")
    id = Id(required=True)
    name = Text()
    time = Number(required=True)
    after = component_ids()
    before = component_ids()
    needs = _needs()
    wait = Number()
    unbroken = Flag()
    unattended = _unattended()


class CharacteristicSchema(StrictSchema):
    builds = Characteristic
    name = Text()
    target = Number(-limits.MAX_NUMBER, required=True)
    tolerance = Number(1 / limits.MAX_NUMBER, required=True)
    measurements = Many(Number(-limits.MAX_NUMBER), 1, required=True)


class ProcessSchema(StrictSchema):
    builds = Process
    id = Id(required=True)
    name = Text()
    component = Id()
    cost = Number(required=True)
    characteristics = Many(fields.Nested(CharacteristicSchema))


class QualitySchema(StrictSchema):
    builds = Quality
    raw_material_cost = Number()
    key_share = Number(0, 1, above=True)
    processes = Many(fields.Nested(ProcessSchema), most=limits.MAX_PROCESSES)


class AssemblyPlanSchema(StrictSchema):
    builds = types.Plan
    sequence = Many(Id(), most=2 * limits.MAX_COMPONENTS, required=True)
    stations = Many(Id(), most=2 * limits.MAX_COMPONENTS, required=True)


class ModelSchema(StrictSchema):
    builds = types.Model
    omitted_when_empty = ("metadata", "connections", "parallel_groups", "checks", "directions", "connected")
    format = Choice([types.FORMAT])
    name = Text()
    notes = Text()
    metadata = Metadata()
    time_unit = Choice(types.SECONDS_PER_UNIT)
    objectives = objective_names()
    station_order = Choice(types.STATION_ORDERS)
    stations = Many(fields.Nested(StationSchema), 1, limits.MAX_STATIONS)
    components = Many(fields.Nested(ComponentSchema), 1, limits.MAX_COMPONENTS, required=True)
    connections = Many(Ids(2, 2), most=limits.MAX_CONNECTIONS)
    connected = Flag(metadata={"description": "Each component but the first must touch one that is on."})
    directions = Table(
        Id(),
        Many(Number(-limits.MAX_NUMBER), 3, 3),
        limits.MAX_DIRECTIONS,
        metadata={"description": "The unit vector towards each side, for names other than +x to -z."},
    )
    parallel_groups = Many(fields.Nested(ParallelGroupSchema), most=limits.MAX_COMPONENTS)
    changeover = fields.Nested(ChangeoverSchema)
    checks = Many(fields.Nested(CheckSchema), most=limits.MAX_CHECKS)
    quality = fields.Nested(QualitySchema)
    calendar = fields.Nested(CalendarSchema)
    current_plan = fields.Nested(AssemblyPlanSchema)


_SCHEMA = ModelSchema()


def parse_model(document: object) -> types.Model:
    """The model in a JSON-shaped `document`, or an `InputError` with every fault."""
    model, faults = load_with_faults(_SCHEMA, document)
    raise_faults(chain(faults, inconsistencies(document)))
    return cast(types.Model, model)


def dump_model(model: types.Model) -> dict[str, Any]:
    """The model's one canonical document, from which `parse_model` gives an equal model."""
    document: dict[str, Any] = _SCHEMA.dump(model)
    for section in ("objectives", "changeover", "calendar"):
        if getattr(model, section) == getattr(types.Model, section):
            del document[section]
    return document
