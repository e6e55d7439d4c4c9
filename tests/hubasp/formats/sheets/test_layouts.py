"""One model written in many layouts gives that model, or a message that names the cause. Never another."""

import csv
import re
from collections import Counter
from io import StringIO
from random import Random

import pytest

from hubasp import InputError
from hubasp.model.types import SECONDS_PER_UNIT
from tests.support.model_files import read, xlsx

NAMES = [
    "Frame",
    "Axle",
    "Hub body",
    "Pitch bearing",
    "Seal",
    "Cable tray",
    "Pump",
    "Test run",
    "Lid",
    "Gear",
]
HEADINGS = {
    "id": ["id", "Task ID", "Op", "Work element", "Step no.", "Tarea", "工序"],
    "name": ["Description", "Task name", "Benennung"],
    "time": ["Time", "Standard time", "Duration", "Arbeitszeit", "Süre", "作业时间"],
    "after": [
        "after",
        "Immediate predecessor task",
        "Depends on",
        "Must follow",
        "Prédécesseurs",
        "선행작업",
    ],
}
UNITS = {
    "s": ["s", "sec", "Sekunden", "сек", "秒", "detik"],
    "min": ["min", "minutes", "dakika", "мин", "분", "λεπτά"],
    "h": ["h", "hrs", "horas", "godziny", "小时", "tuntia"],
}
TOTALS = ["Total", "Total time", "Summe", "Итого", "Yhteensä", "Sum of all tasks"]
NONE = ["", "", "-", "none", "Nil", "nincs"]
CAUSES = r'column [A-Z].*give --columns \w+=|cell \w+ \(after\): "nincs" is not a component'


def foreign(rng):
    """A heading in no language."""
    return "".join(rng.choice("ŋþʒƙɓ") + rng.choice("aiu") for _ in range(3))


def make_tasks(rng):
    """By id: the name, the time in the table's unit, and the predecessors."""
    count = rng.randint(4, len(NAMES))
    pattern = rng.choice([str, lambda n: f"{10 * n:04}", lambda n: chr(64 + n), lambda n: f"T{n}"])
    ids = [pattern(n) for n in range(1, count + 1)]
    return {
        id_: (
            name,
            rng.choice([rng.randint(1, 9), rng.randint(2, 400) / 4]),
            rng.sample(ids[:at], min(at, 1 + at % 2)),
        )
        for at, (id_, name) in enumerate(zip(ids, rng.sample(NAMES, count), strict=True))
    }


def extra_columns(rng, count):
    makers = {
        "Supplier": lambda: rng.choice(["Acme", "Bolt & Co"]),
        "Cost (€)": lambda: rng.randint(1, 90),
        "Fitters": lambda: rng.randint(1, 3),
        "Lead time (days)": lambda: rng.randint(1, 30),
        "Remarks": lambda: rng.choice(["", "", "see 2", "check torque"]),
        foreign(rng): lambda: rng.randint(1, 9),
        foreign(rng): lambda: rng.choice(["", "x"]),
    }
    return {
        name: [makers[name]() for _ in range(count)] for name in rng.sample(list(makers), rng.randint(0, 3))
    }


def write(tasks, unit, rng):
    """The file, and the options that it needs."""
    heading = {key: foreign(rng) if rng.random() < 0.4 else rng.choice(own) for key, own in HEADINGS.items()}
    word, where = (
        rng.choice(UNITS[unit]),
        rng.choice(["heading", "heading", "cells", "title", "row", "option"]),
    )
    heading["time"] += f" ({word})" * (where == "heading")
    order = list(tasks) if rng.random() < 0.8 else rng.sample(list(tasks), len(tasks))
    none, separator = rng.choice(NONE), rng.choice([", ", ";", " ", ","])

    def timed(number):
        return f"{number:g} {word}" if where == "cells" else number

    columns = {
        heading["id"]: order,
        heading["time"]: [timed(tasks[id_][1]) for id_ in order],
        heading["after"]: [separator.join(tasks[id_][2]) or none for id_ in order],
        **({heading["name"]: [tasks[id_][0] for id_ in order]} if rng.random() < 0.6 else {}),
        **extra_columns(rng, len(order)),
    }
    top = list(columns) if rng.random() < 0.4 else rng.sample(list(columns), len(columns))
    rows = [[columns[name][at] for name in top] for at in range(len(order))]

    def row_of(**cells):
        given = {heading[key]: cell for key, cell in cells.items()}
        return [given.get(name, "") for name in top]

    if rng.random() < 0.3:
        rows.insert(rng.randrange(1, len(rows)), row_of(id="Second stage"))
    if rng.random() < 0.5:
        rows += [[]] * rng.randint(0, 1)
        rows.append(row_of(id=rng.choice(TOTALS), time=timed(sum(task[1] for task in tasks.values()))))
    if rng.random() < 0.2:
        rows.append(row_of(id="Takt time", time=timed(60)))
    title = [[f"Line B, times in {word}"]] if where == "title" else [["Pump line"], []] * rng.randint(0, 1)
    rows = [*title, top, *[row_of(time=f"[{word}]")] * (where == "row"), *rows]
    options = {"time_unit": unit} if where == "option" else {}
    if rng.random() < 0.15:
        return xlsx({"Sheet1": [[cell if cell != "" else None for cell in row] for row in rows]}), options
    text = StringIO()
    csv.writer(text, delimiter=rng.choice(",;\t")).writerows(rows)
    return text.getvalue(), options


def outcome(seed):
    rng = Random(seed)
    tasks, unit = make_tasks(rng), rng.choice(list(UNITS))
    content, options = write(tasks, unit, rng)
    try:
        model = read(content, **options)
    except InputError as error:
        message = str(error)
    else:
        seconds = SECONDS_PER_UNIT[model.time_unit]
        assert {part.id: (part.time * seconds, set(part.after)) for part in model.components} == {
            id_: (pytest.approx(time * SECONDS_PER_UNIT[unit]), set(after))
            for id_, (_, time, after) in tasks.items()
        }, (seed, content)
        return "read"
    assert re.search(CAUSES, message), (seed, content, message)
    return "refused"


def test_a_layout_gives_the_model_or_names_the_columns_in_doubt():
    outcomes = Counter(map(outcome, range(300)))
    assert outcomes["read"] >= 270
