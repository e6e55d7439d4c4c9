"""A product of a few blocks, and its report with a 3D view, made without a search."""

import json
from dataclasses import replace

import numpy as np
import trimesh
from lxml import html

from hubasp.model import parse_model
from hubasp.model.mesh import Mesh
from hubasp.model.types import OBJECTIVES
from hubasp.plans.request import parse_request
from hubasp.plans.result import Result, Solution
from hubasp.reports.charts.report import render_report
from tests.support.awkward_names import MARKUP


def as_mesh(mesh):
    return Mesh(np.array(mesh.vertices), np.array(mesh.faces, np.int32))


def blocks(*bounds):
    return as_mesh(trimesh.util.concatenate([trimesh.creation.box(bounds=own) for own in bounds]))


# The pin ends up out of sight, in the base. All stand far from the origin, as in a plant's frame.
_BLOCKS = {
    "base": [((0, 0, 0), (100, 100, 60))],
    "pin": [((40, 40, 10), (60, 60, 50))],
    "feet": [((100, 0, 0), (120, 20, 20)), ((100, 80, 0), (120, 100, 20))],
    "lid": [((0, 0, 60), (100, 100, 70))],
}
MESHES = {id_: blocks(*np.add(bounds, 1e8)) for id_, bounds in _BLOCKS.items()}
DOCUMENT = {
    "components": [
        {"id": "base", "name": "Base", "approaches": {"+z": []}},
        {"id": "pin", "name": MARKUP, "approaches": {"-z": ["base"], "+z": ["lid"]}},
        {"id": "grease"},
        {"id": "feet", "approaches": {"side": []}},
        {"id": "lid", "approaches": {"+z": []}},
    ],
    "directions": {"side": [0.8, 0.6, 0]},
    "checks": [{"id": "depth", "after": ["pin"], "time": 1}],
}


def report_in_order(document=DOCUMENT, meshes=MESHES, **asked):
    model = replace(parse_model(document), meshes=meshes)
    request, sequence = parse_request(model, asked), tuple(model.component_by_id)
    solution = Solution(1, dict.fromkeys(OBJECTIVES, 0.0), sequence, ("1",) * len(sequence), model, request)
    result = Result("feasible", "auto", model.objectives, 1, 1.0, 1, 1, 1, (), None, (), (solution,), ())
    return render_report(model, request, result, solution)


def scene_of(report):
    return json.loads(html.fromstring(report).get_element_by_id("assembly").get("data-scene"))
