"""What `hubasp check` and `hubasp schedule` say of members, links between orders and fixed starts."""

import json
import re

from click.testing import CliRunner

from hubasp.cli import main
from tests.support.small_crew import CREW


def run(tmp_path, command, *flags, shop=CREW):
    (file := tmp_path / "shop.json").write_text(json.dumps(shop))
    result = CliRunner().invoke(main, [command, str(file), *flags])
    assert result.exit_code == 0, result.output
    return re.sub(" +", " ", result.stdout)


def test_check_shows_who_has_which_skill_and_what_waits_for_what(tmp_path):
    lines = run(tmp_path, "check").splitlines()
    expected = [
        "Extra shifts: Sat 6 Mar 2027 06:00 to Sat 6 Mar 2027 12:00",
        "Frozen until: Mon 1 Mar 2027 08:00",
        "D2 drive 4 1 extra task",
        "E1 (Fitter 1) person fitter, torque the plant's",
        "E2 person fitter mon-fri 06:00-14:00, and 1 extra shift",
        "crane-80t machine crane the plant's",
        "fitter E1 and E2 10",
        "N1 gearbox D1",
        "D2 all N1",
        "N1 run Mon 1 Mar 2027 09:00",
    ]
    assert [line for line in expected if line not in lines] == []


def test_check_as_json_has_the_new_keys_only_for_a_shop_that_uses_them(tmp_path):
    analysis = json.loads(run(tmp_path, "check", "--json"))
    assert analysis["skills"][1] == {"id": "torque", "members": ["E1"], "hours": 6}
    assert analysis["links"][1] == {"order": "D2", "task": None, "after": "N1"}
    assert analysis["fixed"] == [{"order": "N1", "task": "run", "starts_at": "2027-03-01T09:00:00+01:00"}]
    plain = {"products": {"hub": "example:hub"}, "orders": [{"id": "1", "product": "hub"}]}
    assert analysis.keys() - json.loads(run(tmp_path, "check", "--json", shop=plain)) == {
        "skills",
        "links",
        "fixed",
    }


def test_check_marks_an_unattended_task_of_a_model(tmp_path):
    text = run(tmp_path, "check", shop=CREW["products"]["nacelle"])
    assert "Unbroken Before Unattended" in text
    assert "\nrun rigs: 1 yes\n" in text


def test_schedule_shows_the_slip_and_who_does_each_task(tmp_path):
    """The drive takes 3 h and the gearbox 2 h, so the run at 09:00 cannot start before 11:00."""
    text = run(tmp_path, "schedule", "--iterations", "20", "--seed", "1")
    assert "\nN1 run Mon 1 Mar 09:00 Mon 1 Mar 11:00 2 h\n" in text
    assert "\nN1 frame Mon 1 Mar 06:00 Mon 1 Mar 07:00 crane-80t\n" in text
    assert re.search(r"\nN1 nacelle B D1 Mon", text)
    assert re.search(r"\ncrane-80t crane 1 \d+%\n", text)
    assert "Objectives: slip 2 h, " in text
