from tests.support.doc_pages import code_blocks, run_in_shell


def test_the_commands_run(tmp_path):
    output = run_in_shell("".join(code_blocks("usage.md", "bash")), tmp_path)
    assert output.count("Against the current plan") == 3
    assert "The plan keeps every rule." in output
    assert (tmp_path / "plan.xlsx").exists()


def test_the_python_runs(tmp_path):
    (tmp_path / "example.py").write_text(*code_blocks("usage.md", "python"))
    lines = run_in_shell("python example.py", tmp_path).splitlines()
    assert lines[0].startswith("1 Hub body 1 ")
    assert lines[-1] == "-0.8 ()"
