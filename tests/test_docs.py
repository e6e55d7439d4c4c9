import json
import re
import shutil

import pytest

from tests.support.doc_pages import DOCS, code_blocks, run_in_shell, run_python
from tests.support.service import Served

README = "../README.md"
PAGES = [DOCS.parent / "README.md", *sorted(DOCS.rglob("*.md"))]


def test_the_readmes_workbook_example_ends_in_a_plan(tmp_path):
    commands, _, _, _ = code_blocks(README, "bash")
    run_in_shell(commands, tmp_path)
    assert (tmp_path / "plan.xlsx").exists()
    assert "Nacelle" in (tmp_path / "report.html").read_text(encoding="utf-8").title()


def test_the_readmes_cad_example_ends_in_a_report_in_3d(tmp_path):
    _, commands, _, _ = code_blocks(README, "bash")
    run_in_shell(commands, tmp_path)
    assert "Assembly in 3D" in (tmp_path / "assembly.html").read_text(encoding="utf-8")


def test_the_readmes_shop_example_ends_in_a_report(tmp_path):
    _, _, commands, _ = code_blocks(README, "bash")
    run_in_shell(commands, tmp_path)
    assert "HUB-101" in (tmp_path / "schedule.html").read_text(encoding="utf-8")


def test_the_readmes_python_example_proves_the_hubs_front(tmp_path):
    assert run_python(README, tmp_path).startswith("optimal {'assembly_time': 26.8, ")


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_readmes_curl_example_fetches_the_recommended_plan(tmp_path):
    _, _, _, commands = code_blocks(README, "bash")
    with Served(tmp_path, api_key=None) as service:
        solution = json.loads(run_in_shell(commands, tmp_path, HUBASP=service.url).splitlines()[-1])
    assert list(solution["objectives"].values())[:3] == [26.8, 131.5, 50.2]
    assert solution["steps"][0]["name"] == "Hub body"


def test_an_example_cannot_use_a_path_in_the_checkout(tmp_path):
    with pytest.raises(AssertionError, match=r"hub-2\.5mw\.json"):
        run_in_shell("hubasp check hubasp/examples/hub-2.5mw.json", tmp_path)


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(DOCS.parent).as_posix())
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def uneven_rows(text):
    """The rows of tables that have more or fewer cells than their heading, or no heading."""
    for table in re.findall(r"(?:^ *\|.*\n?)+", text, re.MULTILINE):
        rows = table.splitlines()
        cells = [len(re.findall(r"(?<!\\)\|", row)) for row in rows]
        has_heading = len(rows) > 1 and re.fullmatch(r"[ |:-]+", rows[1])
        yield from (
            row for row, count in zip(rows, cells, strict=True) if count != cells[0] or not has_heading
        )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(DOCS.parent).as_posix())
def test_every_row_of_a_table_has_as_many_cells_as_its_heading(page):
    assert list(uneven_rows(prose(page))) == []


def test_a_row_that_strayed_is_found():
    text = "| a | b |\n|---|---|\n| 1 | `x\\|y` |\n| 1 | 2 | 3 |\n\n| alone |\n"

    assert list(uneven_rows(text)) == ["| 1 | 2 | 3 |", "| alone |"]
