"""Reading 2,000 components against 200, beside openpyxl fetching the cells alone.

One workbook is hubasp's own. The other has headings in no language, so every role comes from the content.
"""

import argparse
import random
import time
from collections.abc import Callable
from functools import partial
from io import BytesIO

from openpyxl import Workbook, load_workbook

from benchmarks.measures import markdown_table
from benchmarks.models import generate
from hubasp.formats import read_model
from hubasp.formats.workbook import write_workbook
from hubasp.model import parse_model


def workbook(size: int) -> bytes:
    """The stations are the same at every size, so that the data grows in step with the components."""
    document, rng = generate(size, 20, seed=size), random.Random(size)
    ids = [part["id"] for part in document["components"]]
    document["connections"] = [rng.sample(ids, 2) for _ in ids]
    return write_workbook(parse_model(document))


def foreign_table(size: int) -> bytes:
    book, output = Workbook(write_only=True), BytesIO()
    sheet, parts = book.create_sheet("Sheet1"), generate(size, 20, seed=size)["components"]
    sheet.append(["Qa", "Qb", "Qc (min)", "Qd", "Qe"])
    for number, part in enumerate(parts):
        sheet.append([part["id"], f"Part {number}", part["time"], ", ".join(part["after"]), number % 7])
    sheet.append(["Total", None, sum(part["time"] for part in parts)])
    book.save(output)
    return output.getvalue()


def fetch_cells(content: bytes) -> None:
    for sheet in load_workbook(BytesIO(content), read_only=True):
        list(sheet.values)


def least_seconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="two runs of each in place of seven")
    repeats = 2 if parser.parse_args().quick else 7
    rows = []
    for layout, write in (("hubasp's own", workbook), ("unknown headings", foreign_table)):
        own_times = []
        for size in (200, 2_000):
            content = write(size)
            own = least_seconds(partial(read_model, content, "model.xlsx"), repeats)
            peer = least_seconds(partial(fetch_cells, content), repeats)
            own_times.append(own)
            figures = f"{own:.3f}", f"{own / own_times[0]:.1f}", f"{peer:.3f}", f"{own / peer:.1f}"
            rows.append([layout, f"{size:,}", *figures])
    header = [
        "layout",
        "components",
        "read and validate (s)",
        "× the smallest",
        "openpyxl alone (s)",
        "× openpyxl",
    ]
    print(markdown_table(header, rows))
    print(f"\nProcessor time, the least of {repeats} runs.")


if __name__ == "__main__":
    main()
