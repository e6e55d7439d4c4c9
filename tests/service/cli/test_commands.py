import json

import pytest

from service.store.keys import authenticate
from tests.support.service import SHOP


def test_a_key_is_created_listed_and_revoked(hubasp, make_app):
    made = json.loads(hubasp("keys", "create", "mes", "--role", "planner", "--json").stdout)
    service = make_app().service

    assert authenticate(service, made["key"]).role == "planner"
    assert made["webhook_secret"].startswith("whsec_")
    listing = hubasp("keys", "list").stdout
    assert "mes" in listing
    assert made["key"] not in listing

    assert 'did you mean "mes"?' in hubasp("keys", "revoke", "mess").stderr
    assert hubasp("keys", "revoke", "mes").exit_code == 0
    assert authenticate(service, made["key"]) is None


def test_a_new_key_says_which_database_it_went_into(hubasp, tmp_path):
    assert str(tmp_path / "hubasp.db") in hubasp("keys", "create", "mes", "--role", "viewer").stderr


def test_prune_deletes_what_has_ended_before_the_given_age(hubasp, make_app):
    api = make_app()
    api.http.post(f"/v1/plans/{api.submit()}/cancel")

    assert hubasp("prune", "--older-than", "1").stdout == "Deleted 0 plans.\n"
    assert hubasp("prune", "--older-than", "0").stdout == "Deleted 1 plan.\n"

    api.http.post(f"/v1/schedules/{api.submit_schedule(SHOP)}/cancel")
    assert hubasp("prune", "--older-than", "1").stdout == "Deleted 0 plans.\n"
    assert hubasp("prune", "--older-than", "0").stdout == "Deleted 0 plans and 1 schedule.\n"


@pytest.mark.parametrize("command", [["migrate"], ["keys", "list"], ["prune", "--older-than", "1"]])
def test_with_no_database_a_command_says_which_to_name(hubasp, command):
    result = hubasp(*command)

    assert result.exit_code == 2
    assert "HUBASP_DATABASE_URL" in result.stderr


def test_a_database_that_does_not_answer_is_explained(hubasp, monkeypatch, tmp_path):
    monkeypatch.setenv("HUBASP_DATABASE_URL", f"postgresql://a:hidden@/b?host={tmp_path}")
    result = hubasp("migrate")

    assert result.exit_code == 2
    assert "No such file or directory" in result.stderr
    assert "hidden" not in result.stderr
