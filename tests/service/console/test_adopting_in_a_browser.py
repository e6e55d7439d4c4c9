"""A plan made by hand, from Rearrange to the client and the command line, on a real `hubasp serve`."""

import json

import pytest
from click.testing import CliRunner

from hubasp.cli.replan import replan

expect = pytest.importorskip("playwright.sync_api").expect


def test_an_arrangement_is_adopted_once_and_only_if_it_keeps_every_rule(page, served, tmp_path):
    client = served.client
    parent = client.wait(client.submit(served.store_hub(), algorithm="exact", reference="By hand")["id"])[
        "id"
    ]
    first = client.result(parent).solutions[0]
    page.goto(f"{served.url}/plans/{parent}/solutions/1/rearrange")
    handles, adopt = page.locator("#remaining .handle"), page.get_by_role("button", name="Adopt as it is")

    handles.first.press("ArrowDown")
    expect(adopt).to_be_disabled()
    page.get_by_role("button", name="Undo").click()
    handles.nth(5).press("ArrowDown")
    expect(page.locator("#assemblability")).to_contain_text("0.8 worse")
    page.get_by_role("button", name="Replan from this").click()  # which finds a better plan, and says so
    page.get_by_role("link", name="Open it again").click()
    expect(page.locator("#assemblability")).to_contain_text("0.8 worse")
    parent = page.url.split("/")[4]
    adopt.dblclick()
    expect(page.locator("#moved-in-short")).to_contain_text(
        f"1 component moved since solution 1 of plan {parent[:8]}"
    )
    [adopted, _, _] = served.call("GET", "/v1/plans", params={"reference": "By hand"}).json()["items"]
    [by_hand] = client.result(adopted["id"]).solutions
    assert by_hand.sequence[5:7] == first.sequence[6:4:-1]

    [back] = client.result(client.replan(adopted["id"], adopt=first)["id"]).solutions
    assert (back.sequence, back.objectives, len(back.moved)) == (first.sequence, first.objectives, 1)
    (file := tmp_path / "plan.json").write_text(json.dumps(by_hand.to_dict()))
    printed = CliRunner().invoke(
        replan, [parent, "--adopt", str(file), "--url", served.url, "--key", served.key]
    )
    assert f"1 component moved from solution 1 of plan {parent[:8]}" in printed.stdout
