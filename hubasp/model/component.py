"""One component of the product."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Component:
    id: str
    name: str | None = None
    part_number: str | None = None
    time: float = 0.0
    quantity: int = 1
    after: tuple[str, ...] = ()
    stations: tuple[str, ...] | None = None
    weights: Mapping[str, float] = field(default_factory=dict)
    tool: str | None = None
    direction: str | None = None
    mass_kg: float | None = None
    volume_m3: float | None = None
    zone: str | None = None
    shape: str | None = None
    metadata: Mapping[str, str] = field(default_factory=dict)
    needs: Mapping[str, int] = field(default_factory=dict)
    wait: float = 0.0
    unbroken: bool = False
    approaches: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # what blocks each direction
    unattended: bool = False

    @property
    def label(self) -> str:
        """The name to show. In CAD every nut has the same name, so an id that numbers it is shown."""
        is_numbered = self.approaches and self.id.startswith(f"{self.name}-")
        return self.id if is_numbered else self.name or self.id

    @property
    def usable_approaches(self) -> Mapping[str, tuple[str, ...]]:
        """Its approaches, or only that of its `direction` if it has one."""
        if self.approaches and self.direction:
            return {self.direction: self.approaches[self.direction]}
        return self.approaches
