from tests.support.doc_pages import run_commands, run_python

PAGE = "usage.md"


def test_the_commands_run(tmp_path):
    output = run_commands(PAGE, tmp_path)
    assert output.count("Against the current plan") == 4
    assert "No component moved from the previous plan." in output
    assert "The plan keeps every rule." in output
    assert (tmp_path / "plan.xlsx").exists()


def test_the_python_runs(tmp_path):
    lines = run_python(PAGE, tmp_path).splitlines()
    assert lines[0].startswith("1 Hub body 1 ")
    assert lines[-1] == "-0.8 ()"
