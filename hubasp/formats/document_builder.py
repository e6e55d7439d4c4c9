"""A document in the making, which remembers where in the file each value stood."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from hubasp.model import Model, parse_model
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, Location, dotted, raise_faults, show

_Parsed = TypeVar("_Parsed")


@dataclass
class DocumentBuilder:
    document: dict[str, Any] = field(default_factory=dict)
    places: dict[Location, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    is_json: bool = False

    def refuse(self, path: Location, message: str, place: str | None) -> None:
        """Note a fault and read on, so that all are told at once."""
        self.faults.append(Fault(path, message, place))
        if len(self.faults) > limits.MAX_FAULTS:
            raise InputError(self.faults)

    def finish(self) -> Model:
        """Validate the document as a model, which then carries the warnings."""
        return replace(self.parsed_by(parse_model), warnings=tuple(dict.fromkeys(self.warnings)))

    def parsed_by(self, parse: Callable[[Any], _Parsed]) -> _Parsed:
        """Validate as every document is validated, and tell the faults by their place in the file."""
        try:
            parsed = parse(self.document)
        except InputError as error:
            told = {fault.path for fault in self.faults if fault.path}
            rest = [self._placed(fault) for fault in error.faults if fault.path not in told]
            raise InputError([*self._distinct_faults(), *rest]) from None
        raise_faults(self._distinct_faults())
        return parsed

    def _distinct_faults(self) -> Iterable[Fault]:
        """The faults, each once. A cell that is looked at twice is refused twice."""
        return {(fault.place or fault.path, fault.message): fault for fault in self.faults}.values()

    def _placed(self, fault: Fault) -> Fault:
        """The fault with the place in the file of its value, or of the nearest object around it."""
        prefixes = (fault.path[:length] for length in range(len(fault.path), -1, -1))
        return replace(fault, place=next(filter(None, map(self.places.get, prefixes)), None))


def fault_at(place: str, message: str) -> InputError:
    """The error for a fault after which the rest of the file has no meaning."""
    return InputError([Fault((), message, place)])


def in_file(fault: Fault, name: str) -> Fault:
    """The fault as it is told when several files are read."""
    return replace(
        fault, place=", ".join(filter(None, [f"file {show(name, 200)}", fault.place or dotted(fault.path)]))
    )


def numbered_stations(count: int) -> list[dict[str, str]]:
    """Stations with the ids 1 to `count`."""
    return [{"id": str(number)} for number in range(1, count + 1)]
