"""A copy of the library is extended as the page says, and then held against brute force."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support.doc_pages import DOCS, code_blocks

PLAIN_RULE = """
def longest_not_last(model, plan, completed):
    longest = max(model.components, key=lambda part: part.time)
    if model.name == "ruled" and plan.sequence[-1:] == (longest.id,):
        yield Violation("longest_not_last", (longest.id,), (), "The longest component is last")


RULES += (longest_not_last,)
"""
SOLVER_RULE = """
from hubasp.kernels.jit import inlined

def binds(problem):
    return problem.time.max() > 50

@inlined
def count_violations(problem, plan, _):
    return int(problem.time[plan[0, -1]] > 50)

@inlined
def allows_trial(problem, state):
    return problem.time[state.trial[0, -1]] <= 50

def repair(problem, plan, interrupted):
    plan[0] = (-problem.time).argsort()
    return plan
"""
CHECKS = """
import hubasp
from hubasp.model import parse_model
from tests.support.random_models import brute_force_front, front_values, random_document

def solve(model, objectives, algorithm):
    more = {"iterations": 8, "parameters": {"population": 60}} if algorithm == "nsga2" else {"iterations": 3}
    result = hubasp.solve(model, algorithm=algorithm, objectives=objectives, seed=1, threads=1, **more)
    assert front_values(result) == brute_force_front(model, objectives), (objectives, algorithm)
    return result

document = random_document(2, size=4, stations=2) | {"station_order": "free"}
for part in document["components"]:
    part["after"] = []
free = parse_model(document)
document["components"][-1] |= {"time": 99, "weights": {"mass": 0.01, "geometry": 0}}
ruled = parse_model(document | {"name": "ruled"})
unruled = brute_force_front(parse_model(document), ["assemblability"])
assert brute_force_front(ruled, ["assemblability"]) != unruled

for algorithm in ("exact", "nsga2"):
    traded = solve(free, ["backtracks", "assemblability", "path_distance"], algorithm)
    assert traded.outcome == "feasible" and len(traded.solutions) > 1
    assert solve(ruled, ["assemblability"], algorithm).outcome == "feasible"
proven = hubasp.solve(free, algorithm="exact", objectives=["changeover", "station_moves", "assemblability"])
assert proven.outcome == "optimal" and "backtracks" in proven.solutions[0].objectives
assert front_values(proven) == brute_force_front(free, proven.objectives)
"""


def append(file, text):
    file.write_text(f"{file.read_text(encoding='utf-8')}\n\n{text}", encoding="utf-8")


@pytest.mark.timeout(900)
def test_a_new_objective_and_a_new_rule_work_in_every_search(tmp_path):
    library = tmp_path / "hubasp"
    shutil.copytree(DOCS.parent / "hubasp", library, ignore=shutil.ignore_patterns("__pycache__"))
    definition, module = code_blocks("internals/extending.md", "python")
    types = library / "model/types.py"
    listed = types.read_text(encoding="utf-8").replace('"station_moves")', '"station_moves", "backtracks")')
    types.write_text(listed, encoding="utf-8")
    append(library / "scoring/objectives.py", definition)
    (library / "solvers/objectives/backtracks.py").write_text(module, encoding="utf-8")
    append(library / "scoring/rules.py", PLAIN_RULE)
    (library / "solvers/rules/longest_not_last.py").write_text(SOLVER_RULE, encoding="utf-8")

    # Compiling takes a minute, so the kernels run as Python unless NUMBA_DISABLE_JIT=0 is set.
    environment = {"NUMBA_DISABLE_JIT": "1"} | os.environ | {"PYTHONPATH": str(DOCS.parent)}
    command = [sys.executable, "-W", "ignore", "-c", CHECKS]
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
