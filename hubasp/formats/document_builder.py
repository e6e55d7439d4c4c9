"""A model document in the making, which remembers where in the file each value stood."""

from dataclasses import dataclass, field, replace
from typing import Any

from hubasp.model import Model, parse_model
from hubasp.validation import limits
from hubasp.validation.errors import Fault, InputError, Location, raise_faults


@dataclass
class DocumentBuilder:
    document: dict[str, Any] = field(default_factory=dict)
    places: dict[Location, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def refuse(self, path: Location, message: str, place: str) -> None:
        """Note a fault and read on, so that all are told at once."""
        self.faults.append(Fault(path, message, place))
        if len(self.faults) > limits.MAX_FAULTS:
            raise InputError(self.faults)

    def finish(self) -> Model:
        """Validate as every model is validated, and tell the faults by their place in the file."""
        try:
            model = parse_model(self.document)
        except InputError as error:
            told = {fault.path for fault in self.faults if fault.path}
            rest = [self._placed(fault) for fault in error.faults if fault.path not in told]
            raise InputError([*self.faults, *rest]) from None
        raise_faults(self.faults)
        return replace(model, warnings=tuple(dict.fromkeys(self.warnings)))

    def _placed(self, fault: Fault) -> Fault:
        prefixes = (fault.path[:length] for length in range(len(fault.path), -1, -1))
        return replace(fault, place=next(filter(None, map(self.places.get, prefixes)), None))


def fault_at(place: str, message: str) -> InputError:
    """The error for a fault after which the rest of the file has no meaning."""
    return InputError([Fault((), message, place)])


def numbered_stations(count: int) -> list[dict[str, str]]:
    return [{"id": str(number)} for number in range(1, count + 1)]
