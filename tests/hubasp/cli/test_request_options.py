import json

import click
import pytest
from click.testing import CliRunner

from hubasp import InputError
from hubasp.cli.request_options import takes_request
from hubasp.plans.request import FIELDS


@click.command()
@takes_request
def echo(request):
    click.echo(json.dumps(request))


def run(*flags, file=None):
    return CliRunner().invoke(echo, [*flags, *(["--request", "-"] if file is not None else [])], input=file)


def test_every_field_of_a_request_has_a_flag_with_its_help_and_default():
    helps = {option.name: option.help for option in echo.params}
    assert helps.keys() == {*FIELDS, "request", "completed_checks"}
    assert helps["algorithm"] == "How to search. Choose from auto, exact, nsga2, moda.  [default: auto]"
    assert helps["population"].endswith("[default: 200 for nsga2, 300 for moda]")


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], {}),
        (["--seed", "0", "--time-limit", "1.5"], {"seed": 0, "time_limit": 1.5}),
        (["--objectives", "a, b", "--objectives", '["c"]'], {"objectives": ["a", "b", "c"]}),
        (["--priorities", "a=1,b=0.5"], {"priorities": {"a": 1, "b": 0.5}}),
        (["--pinned", "010=02", "--pinned", '{"a,b": "c=d"}'], {"pinned": {"010": "02", "a,b": "c=d"}}),
        (["--closed-stations", "4,5"], {"closed_stations": ["4", "5"]}),
        (
            ["--parameters", "population=9,constraints=penalty", "--population", "20", "--mutation", "0"],
            {"parameters": {"population": 20, "constraints": "penalty", "mutation": 0}},
        ),
        (
            ["--completed", "3=1,2=1", "--completed-checks", "k"],
            {"completed": {"sequence": ["3", "2"], "stations": ["1", "1"], "checks": ["k"]}},
        ),
        (
            ["--completed", '{"sequence": [3], "stations": [1]}'],
            {"completed": {"sequence": [3], "stations": [1]}},
        ),
    ],
)
def test_flags_become_a_request(flags, expected):
    assert json.loads(run(*flags).stdout) == expected


def test_flags_win_over_the_file_and_parameters_one_by_one():
    file = {
        "seed": 1,
        "iterations": 5,
        "closed_stations": ["1"],
        "parameters": {"population": 9, "mutation": 1},
    }
    printed = run("--seed", "2", "--population", "20", "--closed-stations", "", file=json.dumps(file)).stdout
    assert json.loads(printed) == {
        "seed": 2,
        "iterations": 5,
        "closed_stations": [],
        "parameters": {"population": 20, "mutation": 1},
    }


@pytest.mark.parametrize(
    ("flag", "value", "message"),
    [
        ("--priorities", "a", '"a" is not a pair'),
        ("--completed", "1=1,1=2", '"1" is given twice'),
        ("--pinned", '{"a": ', "not valid JSON"),
    ],
)
def test_a_malformed_flag_is_named(flag, value, message):
    refused = run(flag, value)
    assert refused.exit_code == 2
    assert flag in refused.stderr
    assert message in refused.stderr


@pytest.mark.parametrize(("file", "message"), [("{x", "<stdin>, line 1"), ("[]", "<stdin>: a list is not")])
def test_a_malformed_file_is_named(file, message):
    error = run(file=file).exception
    assert isinstance(error, InputError)
    assert message in str(error)
