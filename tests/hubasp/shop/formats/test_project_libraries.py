from contextlib import suppress

import pytest

from hubasp import InputError
from hubasp.shop.formats import read_shop

SM = """\
************************************************************************
jobs (incl. supersource/sink ):  4
************************************************************************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      2      5       60        1       60
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------------------------------------------------
  1      1     0       9    0
  2      1     3       2    0
  3      1     8       1    4
  4      1     0       0    0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  R 2
    2   14
************************************************************************
"""
RCMP = "2\n1\n5\n\n2 0\n1\n\n0 0 1 1:2\n4 3 0\n\n2 24\n1\n\n6 5 1 2:2\n1 1 0\n"


def tasks(shop, order):
    parts = shop.products[order.product].components
    return [(part.id, part.time, part.after, part.needs) for part in parts]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (SM.encode(), "a.sm"),
        (SM.encode(), "a.txt"),
        (SM.replace("\n", "\r\n\r\n").encode("utf-16"), "A.SM"),
        (SM.replace("jobs (incl", "Größe\njobs (incl").encode("cp1252") + b"\x1a\xff", "a.sm"),
    ],
    ids=["plain", "no ending", "from Windows", "with notes"],
)
def test_a_psplib_project_is_one_order_in_hours(content, name):
    shop = read_shop(content, name)
    [order] = shop.orders
    assert (shop.start.isoformat(), order.release.hour) == ("2027-01-04T00:00:00+00:00", 5)
    assert [(own.id, own.capacity) for own in shop.resources] == [("R1", 2), ("R2", 14)]
    assert tasks(shop, order) == [
        ("1", 0, (), {}),
        ("2", 3, ("1",), {"R1": 2}),
        ("3", 8, ("1",), {"R1": 1, "R2": 4}),
        ("4", 0, ("2", "3"), {}),
    ]


def test_each_mplib_project_is_an_order_with_its_release():
    shop = read_shop(RCMP.encode(), "a.rcmp")
    first, second = shop.orders
    assert (first.release, second.release.isoformat()) == (None, "2027-01-05T00:00:00+00:00")
    assert tasks(shop, first) == [("1", 0, (), {}), ("2", 4, ("1",), {"R1": 3})]
    assert tasks(shop, second) == [("1", 6, (), {"R1": 5}), ("2", 1, ("1",), {"R1": 1})]


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("a.mm", "   2        1 ", "   2        3 ", "line 11: job 2 has 3 modes"),
        ("a.sm", "  R 1  R 2\n    2", "  R 1  N 1\n    2", "line 24: a resource is non-renewable"),
        ("a.sm", "3       2    0", "3       3    0", 'line 19: "2" of "P1" needs 3 of "R1"'),
        ("a.sm", "3       2    0", "3       2", "line 19: .* has 4 numbers, but needs 5"),
        ("a.sm", "  3      1     8", "  2      1     8", "line 20: the job's number is 2, where 3"),
        ("a.sm", "2   3\n", "2\n", "line 10: the count of successors is 2, where 1"),
        ("a.sm", "2   3\n", "2   5\n", "line 10: the successor 5 is not a job"),
        ("a.sm", "1          0\n", "1          1  2\n", r"line 1\d: .*cycle"),
        ("a.sm", "8       1", "8       x", 'line 20: "x" is not a number'),
        ("a.rcmp", "1:2", "2:2", "line 8: 2:2 links project 1 to another"),
        ("a.rcmp", "1:2", "1:3", "line 8: the successor 1:3 is not an activity"),
        ("a.rcmp", "2\n1\n5", "1\n1\n5", "line 11: .* follows the last"),
        ("a.rcmp", "2 24", "2 999999999999", "line 11: the release date"),
        ("a.rcmp", "4 3 0", "-4 3 0", "line 9: -4 is negative"),
    ],
)
def test_what_a_shop_cannot_say_and_damage_are_refused_by_line(name, old, new, expected):
    whole = RCMP if name.endswith("rcmp") else SM
    assert old in whole
    with pytest.raises(InputError, match=expected):
        read_shop(whole.replace(old, new).encode(), name)


@pytest.mark.parametrize(("whole", "name"), [(SM, "a.sm"), (RCMP, "a.rcmp")], ids=["sm", "rcmp"])
def test_a_file_that_is_cut_short_or_has_lost_a_line_is_never_misread(whole, name):
    lines, shop = whole.splitlines(keepends=True), read_shop(whole.encode(), name)
    cut = [whole[:end] for end in range(len(whole))]
    for damaged in cut + ["".join(lines[:at] + lines[at + 1 :]) for at in range(len(lines))]:
        with suppress(InputError):
            assert read_shop(damaged.encode(), name) == shop
