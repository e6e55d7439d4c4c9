from tests.support.doc_pages import run_commands


def test_the_commands_check_the_example(tmp_path):
    assert "Precedence levels" in run_commands("model.md", tmp_path)
