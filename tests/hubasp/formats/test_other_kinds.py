import pytest

from tests.support.model_files import refusal


@pytest.mark.parametrize(
    ("content", "name", "kind"),
    [
        ("*" * 72 + "\nprojects : 1\njobs (incl. supersource/sink ): 4\n", "a.txt", "PSPLIB"),
        ("4 1\n5\n", "a.rcp", "Patterson"),
        ('<?xml version="1.0"?><Project xmlns="http://schemas.microsoft.com/project"/>', "a.xml", "Project"),
        ("<html><table></table></html>", "a.xls", "web page"),
        ("%PDF-1.7", "a.csv", "PDF"),
        ("0,12.5,70\n12.5,0,3\n70,3,0", "a.csv", "such as distances"),
    ],
    ids=lambda value: value[:12],
)
def test_a_file_of_another_kind_is_named(content, name, kind):
    [fault] = refusal(content, name).splitlines()
    assert kind in fault
