import pytest

from hubasp import InputError
from service.console.typed import typed_days, typed_number


@pytest.mark.parametrize(
    ("text", "number"),
    [("1,5", 1.5), ("0,125", 0.125), ("1.500", 1.5), ("\uff11\uff12", 12), ("1e-07", 1e-7)],
)
def test_a_number_takes_either_decimal_mark(text, number):
    assert typed_number(text) == number


@pytest.mark.parametrize("text", ["1,500", "1_5", "1,2,3", "nan", "1e999", "4 h"])
def test_what_might_be_misread_is_refused(text):
    with pytest.raises(InputError, match=text):
        typed_number(text)


def test_days_are_read_as_ranges_and_names():
    assert typed_days("Mon-Wed, Sunday, tue") == ["mon", "tue", "wed", "sun"]
    with pytest.raises(InputError, match="not a day of the week"):
        typed_days("Mon-Foo")
