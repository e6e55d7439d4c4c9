import json
import re

from click.testing import CliRunner

from hubasp.cli import main
from hubasp.plans.analysis import analyse


def check(*arguments):
    return CliRunner().invoke(main, ["check", *map(str, arguments)])


def test_json_is_the_analysis(hub):
    result = check("example:hub", "--json")
    assert (result.exit_code, json.loads(result.stdout)) == (0, analyse(hub))


def test_the_text_shows_weights_with_their_sources_and_the_losses():
    text = re.sub(" +", " ", check("example:nacelle").stdout)
    assert "It has 40 components, 8 stations" in text
    assert "First: Bedplate\n" in text
    assert "Generator 0.3 1.0 1.0 1.0 0.3 1 4.6\n" in text
    assert "Generator 5 9800 7.5 core regular Generator alignment\n" in text
    assert "Generator alignment Generator 195,800 0.503 key\n" in text


def test_warnings_are_no_failure_and_names_stay_text(tmp_path):
    file = tmp_path / "parts.csv"
    file.write_text("id,name,Supplier\n1,[red]Hub\x1b[2J,Acme\n")
    result = check(file)
    assert result.exit_code == 0
    assert "First: [red]Hub␛[2J" in result.stdout
    assert '"Supplier" of the file is kept as metadata' in result.stdout


def test_long_tables_are_cut_short(tmp_path):
    file = tmp_path / "chain.csv"
    file.write_text("id,after\n1,\n" + "".join(f"{n + 1},{n}\n" for n in range(1, 100)))
    assert "and 40 more; --json gives them all" in check(file).stdout


def test_faults_go_to_standard_error_with_status_two(tmp_path):
    file = tmp_path / "parts.csv"
    file.write_text("id,time\n1,-2\n")
    result = check(file, "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr == "Error: line 2, cell B2 (time): -2 is negative; use 0 or more\n"


def test_the_reading_is_shown_with_the_flags_applied(tmp_path):
    (tmp_path / "line.csv").write_text("Op,Work,Crew\nA,3,1\nB,4,2\nTotal,7,\n")
    (tmp_path / "pairs.csv").write_text("from,to\nA,B\n")
    flags = ["--columns", "time=Work", "--time-unit", "min", "--with", tmp_path / "pairs.csv"]
    text = re.sub(" +", " ", check(tmp_path / "line.csv", *flags).stdout)
    assert "Work: 7 min in all" in text
    assert "B Work time min as you gave it" in text
    assert "4 Total it is a total" in text
    sheets = json.loads(check(tmp_path / "line.csv", *flags, "--json").stdout)["reading"]
    assert [sheet["role"] for sheet in sheets] == ["components", "precedence"]
