"""PSPLIB's `.sm` and MPLIB's `.rcmp` files. Each project is an order, and a unit of time is an hour."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from psplib import ProjectInstance, parse_mplib, parse_psplib

from hubasp.formats.document_builder import DocumentBuilder
from hubasp.formats.lines import filled_lines
from hubasp.formats.text import decode
from hubasp.shop.formats.project_outlines import Outline, outline_mplib, outline_psplib
from hubasp.shop.types import FORMAT
from hubasp.validation.errors import InputError, printable

START = datetime(2027, 1, 4, tzinfo=UTC)  # a Monday; the files have no dates
_READERS = {"PSPLIB": (outline_psplib, parse_psplib), "MPLIB": (outline_mplib, parse_mplib)}


def read_projects(content: bytes, library: str, name: str) -> DocumentBuilder:
    """Check a file of `library`, read it with psplib, and build the document of a shop from it."""
    try:
        text = decode(content)
    except InputError:  # the data is ASCII, whatever the notes are written in
        text = content.decode("ascii", "replace")
    check, parse = _READERS[library]
    outline = check(filled_lines(text))
    with TemporaryDirectory() as folder:  # psplib reads only from a path
        path = Path(folder, "projects")
        path.write_text("\n".join(outline.data), "ascii")
        return _as_shop(parse(path), outline, printable(name).replace("\0", ""))


def _as_shop(instance: ProjectInstance, outline: Outline, name: str) -> DocumentBuilder:
    """The document with a product and an order for each project, and the line of each value."""
    resources: list[dict[str, Any]] = [
        {"id": f"R{number}", "capacity": resource.capacity}
        for number, resource in enumerate(instance.resources, 1)
    ]
    document: dict[str, Any] = {"format": FORMAT, "name": name or None, "start": START}
    builder = DocumentBuilder(document | {"resources": resources, "products": {}, "orders": []})
    builder.places["resources",] = outline.capacities.place
    for number, (project, release) in enumerate(zip(instance.projects, outline.releases, strict=True), 1):
        id_ = f"P{number}"
        components: dict[int, dict[str, Any]] = {
            index: {"id": str(position), "after": []} for position, index in enumerate(project.activities, 1)
        }
        for position, (index, component) in enumerate(components.items()):
            activity = instance.activities[index]
            (mode,) = activity.modes
            demands = zip(resources, mode.demands, strict=True) if mode.duration else ()
            component.update(
                time=mode.duration, needs={resource["id"]: count for resource, count in demands if count}
            )
            for successor in dict.fromkeys(activity.successors):
                components[successor]["after"].append(component["id"])
            path = "products", id_, "components", position
            builder.places[path] = outline.demands[index].place
            builder.places[*path, "after"] = outline.successors[index].place
        builder.document["products"][id_] = {"components": list(components.values())}
        builder.document["orders"].append(
            {"id": id_, "product": id_, "release": START + timedelta(hours=release) if release else None}
        )
    return builder
