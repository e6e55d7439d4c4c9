"""The 3D view of a plan as plain data: its components in order, each with its shape and its way in."""

from collections.abc import Iterable, Sequence
from typing import Any

from hubasp.model import Model
from hubasp.model.types import AXES
from hubasp.plans.steps import Step
from hubasp.reports.charts.mesh_packing import pack_meshes
from hubasp.reports.wording import counted, format_number


def assembly_scene(model: Model, steps: Sequence[Step]) -> dict[str, Any]:
    """The data of the 3D view. Components of a parallel step are shown one after another."""
    rows = [(row, step) for row, step in enumerate(steps) if step.kind == "assembly"]
    drawn = [step.id for _, step in rows if step.id in model.meshes]
    numbers, packed = pack_meshes([model.meshes[id_] for id_ in drawn])
    shapes = dict(zip(drawn, numbers, strict=True))
    components: list[dict[str, Any]] = []
    for row, step in rows:
        direction = step.direction or model.component_by_id[step.id].direction
        components.append(
            {
                "row": row,
                "step": step.step,
                "name": step.id if step.id.startswith(step.name) else step.name,  # nut-3 says more than nut
                "direction": direction,
                "vector": model.unit_vectors.get(direction or ""),
                "detail": _detail(model, step, direction),
                "shape": shapes.get(step.id),
            }
        )
    return {
        "components": components,
        "steps": steps[-1].step,
        "done": sum(step.done for _, step in rows),
        "summary": counted(len(rows), "component"),
        "up": _up_axis(component["direction"] for component in components),
        "meshes": packed,
    }


def _detail(model: Model, step: Step, direction: str | None) -> str:
    """The line under a component's name: its direction, its station and its id."""
    facts = []
    if direction and direction in model.directions and direction not in AXES:
        vector = ", ".join(format_number(round(x, 2) + 0.0) for x in model.unit_vectors[direction])
        facts.append(f"From {direction} ({vector})")
    elif direction:
        facts.append(f"From {direction}")
    if step.station and len(model.stations) > 1:
        facts.append(model.station_by_id[step.station].label)
    if not step.id.startswith(step.name):
        facts.append(step.id)
    if step.id not in model.meshes:
        facts.append("Not in the CAD file")
    return " · ".join(facts)


def _up_axis(directions: Iterable[str | None]) -> str:
    """The axis along which most parts go on. CAD systems have z or y up, and a file does not say which."""
    used = list(directions)
    along_y, along_z = (used.count(f"+{axis}") + used.count(f"-{axis}") for axis in "yz")
    return "+y" if along_y > along_z else "+z"
