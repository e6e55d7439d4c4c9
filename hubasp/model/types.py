"""The model as frozen values. `parse_model` is the only way in, so everything here is valid."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from zoneinfo import ZoneInfo

from hubasp.model.component import Component
from hubasp.model.mesh import Mesh
from hubasp.model.quality import Quality
from hubasp.model.weights import Weight, derive_weights

FORMAT = "hubasp/1"
# Each has its definition in `scoring/objectives.py`, and a module of this name in `solvers/objectives/`.
OBJECTIVES = ("assembly_time", "assemblability", "path_distance", "cycle_time", "changeover", "station_moves")
PAPER_OBJECTIVES = OBJECTIVES[:3]
STATION_ORDERS = ("precedence", "sequence", "free")
SECONDS_PER_UNIT = {"s": 1, "min": 60, "h": 3600}
DAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
# A key of a model's `metadata`: what the CAD reader found would help, for a conflict of `blocking` to say.
IF_LOCKED = "if_locked"
AXES: Mapping[str, tuple[float, ...]] = {
    "+x": (1.0, 0.0, 0.0),
    "-x": (-1.0, 0.0, 0.0),
    "+y": (0.0, 1.0, 0.0),
    "-y": (0.0, -1.0, 0.0),
    "+z": (0.0, 0.0, 1.0),
    "-z": (0.0, 0.0, -1.0),
}


@dataclass(frozen=True)
class Station:
    id: str
    name: str | None = None
    distance: float = 0.0
    capacity: int | None = None
    x: float | None = None
    y: float | None = None
    metadata: Mapping[str, str] = field(default_factory=dict)
    needs: Mapping[str, int] = field(default_factory=dict)

    @property
    def label(self) -> str:
        """The station's name, or else its id after the word "Station"."""
        return self.name or f"Station {self.id}"


@dataclass(frozen=True)
class ParallelGroup:
    components: tuple[str, ...]
    crews: int = 2
    same_station: bool = False


@dataclass(frozen=True)
class ChangeoverPair:
    source: str
    target: str
    cost: float


@dataclass(frozen=True)
class Changeover:
    tool: float = 1.0
    direction: float = 1.0
    pairs: tuple[ChangeoverPair, ...] = ()

    @cached_property
    def pair_costs(self) -> Mapping[tuple[str, str], float]:
        """The cost of each listed pair, by its two ids."""
        return {(pair.source, pair.target): pair.cost for pair in self.pairs}


@dataclass(frozen=True)
class Check:
    id: str
    time: float
    name: str | None = None
    after: tuple[str, ...] = ()
    before: tuple[str, ...] = ()
    needs: Mapping[str, int] = field(default_factory=dict, hash=False)
    wait: float = 0.0
    unbroken: bool = False
    unattended: bool = False

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True)
class Shift:
    """`start` and `end` are minutes after midnight; an end at or before the start is on the next day."""

    days: tuple[str, ...]
    start: int
    end: int


@dataclass(frozen=True)
class Calendar:
    """Without `shifts`, every day that is no holiday is worked around the clock."""

    timezone: str = "UTC"
    shifts: tuple[Shift, ...] | None = None
    holidays: tuple[date, ...] = ()

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)


@dataclass(frozen=True)
class Plan:
    """Component ids in order, and the station id of each."""

    sequence: tuple[str, ...]
    stations: tuple[str, ...]


@dataclass(frozen=True)
class Model:
    """A product to assemble and the shop that builds it. Get one from `hubasp.load`."""

    components: tuple[Component, ...]
    format: str = FORMAT
    name: str | None = None
    notes: str | None = None
    metadata: Mapping[str, str] = field(default_factory=dict)
    time_unit: str = "h"
    objectives: tuple[str, ...] = PAPER_OBJECTIVES
    station_order: str = "precedence"
    stations: tuple[Station, ...] = (Station("1"),)
    connections: tuple[tuple[str, str], ...] = ()
    parallel_groups: tuple[ParallelGroup, ...] = ()
    changeover: Changeover = Changeover()
    checks: tuple[Check, ...] = ()
    quality: Quality | None = None
    calendar: Calendar = Calendar()
    current_plan: Plan | None = None
    # What the reader had to say about the file; no part of the model's value.
    warnings: tuple[str, ...] = field(default=(), compare=False)
    # By component id, if it was read from CAD. They are for pictures, and no part of the value either.
    meshes: Mapping[str, Mesh] = field(default_factory=dict, compare=False, repr=False)
    directions: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    connected: bool = False

    @cached_property
    def component_by_id(self) -> Mapping[str, Component]:
        return {component.id: component for component in self.components}

    @cached_property
    def station_by_id(self) -> Mapping[str, Station]:
        return {station.id: station for station in self.stations}

    @cached_property
    def station_rank(self) -> Mapping[str, int]:
        """Each station's position in the line, from 0, by its id."""
        return {station.id: rank for rank, station in enumerate(self.stations)}

    @cached_property
    def able_stations(self) -> Mapping[str, frozenset[str]]:
        """The stations that can fit each component, by its id, for those that name them."""
        return {part.id: frozenset(part.stations) for part in self.components if part.stations}

    @cached_property
    def group_number(self) -> Mapping[str, int]:
        """The position of each component's parallel group in the list, by component id."""
        return {id_: number for number, group in enumerate(self.parallel_groups) for id_ in group.components}

    @cached_property
    def group_of(self) -> Mapping[str, ParallelGroup]:
        """Each component's parallel group, by component id, for those that have one."""
        return {member: group for group in self.parallel_groups for member in group.components}

    @cached_property
    def weights(self) -> Mapping[str, Mapping[str, Weight]]:
        """Each component's weights, by its id and their names. One that no component has is left out."""
        return derive_weights(self.components, self.connections, self.quality)

    @cached_property
    def total_weight(self) -> Mapping[str, float]:
        """W of each component: the sum of its six weights."""
        return {
            id_: sum(weight.value for weight in by_name.values()) for id_, by_name in self.weights.items()
        }

    @cached_property
    def transport_weight(self) -> Mapping[str, float]:
        """Quantity × mass weight of each component: what a unit of distance costs."""
        masses = {id_: by_name["mass"].value for id_, by_name in self.weights.items() if "mass" in by_name}
        return {part.id: part.quantity * masses.get(part.id, 1.0) for part in self.components}

    @cached_property
    def has_approaches(self) -> bool:
        return any(part.approaches for part in self.components)

    @cached_property
    def unit_vectors(self) -> Mapping[str, tuple[float, ...]]:
        """The vector of length 1 of each direction: the six axes, and those in `directions`."""
        stated = {name: tuple(x / math.hypot(*xyz) for x in xyz) for name, xyz in self.directions.items()}
        return stated | dict(AXES)

    @cached_property
    def component_bit(self) -> Mapping[str, int]:
        """A set of components is the sum of their bits, which is quick to hold against another."""
        return {part.id: 1 << index for index, part in enumerate(self.components)}

    @cached_property
    def blocker_bits(self) -> Mapping[str, Mapping[str, int]]:
        """The set of components that blocks each usable direction, by component id and direction."""
        bit = self.component_bit.__getitem__
        return {
            part.id: {direction: sum(map(bit, ids)) for direction, ids in part.usable_approaches.items()}
            for part in self.components
        }

    @cached_property
    def touching(self) -> Mapping[str, frozenset[str]]:
        """The ids of the components that each has a connection with, by its id."""
        others: dict[str, set[str]] = {part.id: set() for part in self.components}
        for one, other in self.connections:
            others[one].add(other)
            others[other].add(one)
        return {id_: frozenset(others_of) for id_, others_of in others.items()}

    haul = property(lambda self: self.transport_weight)  # its name in the first release
