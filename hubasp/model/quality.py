"""Inspection records, and the improved Taguchi loss that finds the key processes."""

from dataclasses import dataclass
from statistics import fmean


@dataclass(frozen=True)
class Characteristic:
    target: float
    tolerance: float
    measurements: tuple[float, ...]
    name: str | None = None


@dataclass(frozen=True)
class Process:
    id: str
    cost: float
    name: str | None = None
    component: str | None = None
    characteristics: tuple[Characteristic, ...] = ()


@dataclass(frozen=True)
class Quality:
    processes: tuple[Process, ...] = ()
    raw_material_cost: float = 0.0
    key_share: float = 0.8


@dataclass(frozen=True)
class ProcessLoss:
    process: Process
    loss: float
    degree: float
    key: bool


def rank_losses(quality: Quality) -> list[ProcessLoss]:
    """Processes by falling loss. The key ones are the fewest whose degrees reach `key_share`."""
    spent = quality.raw_material_cost
    losses = []
    for process in quality.processes:
        spent += process.cost  # a fault here wastes all that was spent so far
        losses.append((process, sum(spent * _mean_square_deviation(c) for c in process.characteristics)))

    total = sum(loss for _, loss in losses)
    ranking, covered = [], 0.0
    for process, loss in sorted(losses, key=lambda pair: -round(pair[1] / (total or 1), 12)):
        degree = loss / total if total else 0.0
        is_key = loss > 0 and covered < quality.key_share - 1e-9
        ranking.append(ProcessLoss(process, loss, degree, is_key))
        covered += degree
    return ranking


def _mean_square_deviation(characteristic: Characteristic) -> float:
    """The mean square of the measurements' deviation from the target, in tolerances."""
    target, tolerance = characteristic.target, characteristic.tolerance
    return fmean(((measured - target) / tolerance) ** 2 for measured in characteristic.measurements)
