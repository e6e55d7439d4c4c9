import json

import pytest

from hubasp import InputError
from hubasp.formats.json_text import format_json, parse_json
from hubasp.validation import limits
from hubasp.validation.errors import TooLargeError
from tests.support.model_files import read, refusal


def test_a_key_given_twice_is_refused_with_its_pointer():
    with pytest.raises(InputError) as caught:
        parse_json(b'{"components": [{"id": 1, "time": 1, "time": 2}]}')
    assert [fault.pointer for fault in caught.value.faults] == ["/components/0/time"]


def test_depth_is_limited():
    assert parse_json(b"[" * 32 + b"]" * 32)
    for depth in (33, 100_000):
        with pytest.raises(InputError, match="limit of 32"):
            parse_json(b"[" * depth + b"]" * depth)


def test_size_is_limited():
    with pytest.raises(TooLargeError, match="16 MiB"):
        parse_json(b" " * limits.MAX_FILE_BYTES + b"1")


@pytest.mark.parametrize("number", ["9" * 5000, "-" + "9" * 5000, "NaN", "1e999"])
def test_a_wild_number_is_refused_where_it_stands(number):
    assert "components[0].time" in refusal(f'{{"components": [{{"id": 1, "time": {number}}}]}}', "a.json")


def test_bad_syntax_is_told_by_line_and_column():
    assert refusal('{\n "a": oops}', "a.json").startswith(
        'line 2, column 7: this is not valid JSON at "oops}"'
    )


def test_a_file_may_be_in_a_code_page_but_a_body_may_not():
    content = '{"components": [{"id": "Gehäuse"}]}'.encode("cp1252")
    assert read(content, "a.json").components[0].id == "Gehäuse"
    with pytest.raises(InputError, match="UTF-8"):
        parse_json(content)


def test_formatted_json_has_a_line_for_each_component(hub_document):
    text = format_json(hub_document)
    assert json.loads(text) == hub_document
    assert sum('"weights"' in line and '"id"' in line for line in text.splitlines()) == 13
