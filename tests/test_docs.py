import json
import re
import shutil

import pytest

from tests.support.doc_pages import DOCS, code_blocks, run_in_shell
from tests.support.service import Served

README = "../README.md"


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_readmes_curl_example_fetches_the_recommended_plan(tmp_path):
    with Served(tmp_path, api_key=None) as service:
        solution = json.loads(run_in_shell(*code_blocks(README, "bash"), tmp_path, HUBASP=service.url))
    assert list(solution["objectives"].values())[:3] == [26.8, 131.5, 50.2]
    assert solution["steps"][0]["name"] == "Hub body"


def test_the_readmes_workbook_example_ends_in_a_plan(tmp_path):
    (tmp_path / "example.py").write_text(*code_blocks(README, "python"))
    output = run_in_shell(code_blocks(README, "sh")[1] + "python example.py", tmp_path)
    assert re.search(r"^(feasible|optimal) \{'assembly_time': \d", output, re.MULTILINE)
    assert "Nacelle" in (tmp_path / "report.html").read_text(encoding="utf-8").title()


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [DOCS / README, *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
