"""A copy of the library is extended as the page says, and then held against brute force."""

import os
import re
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
SHOP_CHECKS = """
from pathlib import Path
import hubasp
from hubasp.shop.document import parse_shop
from hubasp.shop.formats.workbook.writer import write_shop_workbook
from tests.support.random_shops import HourByHour, random_shop
from tests.support.small_shops import lift, on, shop, task

def throughput_time(plain, spans):
    orders = {order for order, _ in spans}
    first = {order: min(start for key, (start, _) in spans.items() if key[0] == order) for order in orders}
    return sum(plain._finish(order, spans) - first[order] for order in orders)

for seed in (1, 2, 3):
    plain = HourByHour(random_shop(seed, most_tasks=4))
    found = hubasp.schedule(parse_shop(plain.shop), objectives=["throughput_time"], iterations=1, seed=0)
    least = min(throughput_time(plain, spans) for spans in plain.every_schedule())
    assert (found.outcome, found.objectives["throughput_time"]) == ("feasible", least), seed

tasks, orders = [lift("a", 1), task("b", 1, "a", wait=1)], [{"due": on(4, "07:00")}, {}, {"pilot": True}]
ruled = shop(tasks, orders, bays=["A", "B"])
found = hubasp.schedule(ruled, iterations=1, seed=0)
assert [row.starts_at.hour for row in found.orders] == [9, 10, 6] and found.outcome == "feasible"
assert hubasp.schedule(shop(tasks, orders[:2], bays=["A", "B"])).outcome == "optimal"
Path("shop.xlsx").write_bytes(write_shop_workbook(ruled))
assert hubasp.load_shop("shop.xlsx") == ruled
"""


@pytest.fixture
def library(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(DOCS.parent / "hubasp", tmp_path / "hubasp", ignore=ignored)


def insert(file, after, text):
    changed, count = re.subn(
        after, lambda found: found[0] + text, file.read_text("utf-8"), count=1, flags=re.S
    )
    assert count, after
    file.write_text(changed, encoding="utf-8")


def append(file, text):
    file.write_text(f"{file.read_text(encoding='utf-8')}\n\n{text}", encoding="utf-8")


@pytest.mark.timeout(900)
def test_a_new_objective_and_a_new_rule_work_in_every_search(library):
    definition, module = code_blocks("internals/extending.md", "python")[:2]
    types = library / "model/types.py"
    listed = types.read_text(encoding="utf-8").replace('"station_moves")', '"station_moves", "backtracks")')
    types.write_text(listed, encoding="utf-8")
    append(library / "scoring/objectives.py", definition)
    (library / "solvers/objectives/backtracks.py").write_text(module, encoding="utf-8")
    append(library / "scoring/rules.py", PLAIN_RULE)
    (library / "solvers/rules/longest_not_last.py").write_text(SOLVER_RULE, encoding="utf-8")
    run_checks(library, CHECKS)


@pytest.mark.timeout(900)
def test_a_new_objective_and_a_new_rule_work_in_a_shop(library):
    shop = library / "shop"
    definition, scorer, links = code_blocks("internals/extending.md", "python")[2:]
    append(shop / "checker/objectives.py", definition)
    insert(shop / "engine/objectives.py", r"(?=SCORERS = )", f"{scorer}\n\n")
    insert(shop / "engine/objectives.py", r"SCORERS = \{", '"throughput_time": Scorer(throughput_time),')

    insert(shop / "types.py", r"class Order:.*?(?=\n    @)", "    pilot: bool = False\n")
    insert(shop / "document/schema.py", r"builds = types.Order\n", "    pilot = Flag()\n")
    insert(shop / "document/schema.py", r"builds = types.Order\n.*?omitted_when_empty = \(", '"pilot", ')
    kind = re.search(r"\w+\.FLAG|\w+\.BOOL\w*", (shop / "formats/workbook/layout.py").read_text("utf-8"))[0]
    insert(
        shop / "formats/workbook/layout.py",
        r'(?=Column\("weight")',
        f'Column("pilot", {kind}, "Built first."), ',
    )
    insert(shop / "workload.py", r'def _find_links.*?""".*?"""\n', "        yield from _pilot_links(self)\n")
    append(shop / "workload.py", links)
    run_checks(library, SHOP_CHECKS)


def run_checks(library, checks):
    # Compiling takes a minute, so the kernels run as Python unless NUMBA_DISABLE_JIT=0 is set.
    environment = {"NUMBA_DISABLE_JIT": "1"} | os.environ | {"PYTHONPATH": str(DOCS.parent)}
    command = [sys.executable, "-W", "ignore", "-c", checks]
    run = subprocess.run(
        command, cwd=library.parent, env=environment, capture_output=True, text=True, check=False
    )
    assert run.returncode == 0, run.stderr
