import copy
import json

import pytest

import hubasp
from hubasp.examples import PLANT
from hubasp.shop.formats import read_shop


def shop_of(product):
    return {"products": {"p": product}, "orders": [{"id": "1", "product": "p"}]}


def written(folder, product):
    (folder / "shop.json").write_text(json.dumps(shop_of(product)))
    return folder / "shop.json"


def refusal(source):
    with pytest.raises(hubasp.InputError) as caught:
        hubasp.load_shop(source)
    return str(caught.value)


@pytest.mark.parametrize("path", ["models/fan.csv", "models\\fan.csv"])
def test_a_product_is_found_from_the_shops_folder_and_its_warnings_name_it(tmp_path, path):
    (tmp_path / "models").mkdir()
    (tmp_path / "models/fan.csv").write_text("id,time,after\nA,1,\nB,2,A\n")
    shop = hubasp.load_shop(written(tmp_path, path))
    assert [part.time for part in shop.products["p"].components] == [1, 2]
    assert shop.warnings[0].startswith(f"{json.dumps(path)}: No unit was found")
    assert "hubasp convert" in shop.warnings[1]


def test_a_dict_may_hold_examples_models_and_paths_and_is_left_as_it_is(hub, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.json").write_text('{"components": [{"id": "x"}]}')
    document = shop_of("example:hub")
    document["products"] |= {"q": hub, "r": "a.json"}
    before = copy.copy(document["products"])
    products = hubasp.load_shop(document).products
    assert (products["p"], products["q"], products["r"].components[0].id) == (hub, hub, "x")
    assert document["products"] == before


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("m.csv", "id,time (h),after\nA,1,\nB,-2,A", 'file "m.csv", line 3, cell B3 (time): -2 is negative'),
        ("m.json", '{"components": [{"id": 1, "time": "x"}]}', 'file "m.json", components[0].time: "x"'),
        ("m.json", '{"components": [{"id": 1, "needs": {"c": 1}}]}', 'file "m.json", components[0].needs.c'),
        ("m.json", '{"orders": []}', 'products.p: "m.json" is a shop'),
        ("gone.json", None, "gone.json cannot be read"),
        ("a\0b", None, "no file can have that name"),
        ("example:hubb", None, "use example:hub or example:nacelle"),
    ],
)
def test_a_fault_in_a_product_names_its_file_once(tmp_path, name, content, expected):
    if content:
        (tmp_path / name).write_text(content)
    [fault] = refusal(written(tmp_path, name)).splitlines()
    assert expected in fault


def test_a_bad_product_does_not_hide_the_shops_own_faults():
    assert len(refusal(shop_of("gone.json") | {"start": "soon"}).splitlines()) == 2


def test_an_upload_reads_an_example_but_never_a_path(hub, tmp_path):
    assert read_shop(json.dumps(shop_of("example:hub")).encode(), "a.json").products["p"] == hub
    (tmp_path / "m.json").write_text('{"components": [{"id": 1}]}')
    with pytest.raises(hubasp.InputError, match="is a path, which is not followed"):
        read_shop(json.dumps(shop_of(str(tmp_path / "m.json"))).encode(), "a.json")


@pytest.mark.parametrize(
    ("content", "name", "reason"),
    [
        (b"", "a.json", "empty"),
        (b"[]", "a.json", "is not a shop"),
        (b"order,due\n1,2", "a.csv", "hubasp convert example:plant"),
        (b"hello", "a.txt", "in no format of a shop"),
        (b"%PDF-1.7", "a.pdf", "give a shop as JSON"),
    ],
)
def test_a_file_of_another_kind_is_named(content, name, reason):
    with pytest.raises(hubasp.InputError, match=reason):
        read_shop(content, name)


def test_a_model_and_a_shop_each_say_what_reads_them():
    assert "`hubasp.load`" in refusal("example:hub")
    assert "give a path or a dict" in refusal(None)
    with pytest.raises(hubasp.InputError, match=r"`hubasp\.load_shop`"):
        hubasp.load("example:plant")


def late_orders(document):
    schedule = hubasp.schedule(hubasp.load_shop(document), iterations=20, seed=1, threads=1)
    assert schedule.warnings == ()
    return [order.id for order in schedule.orders if order.late_hours]


def test_the_example_plant_is_on_time():
    assert late_orders("example:plant") == []


@pytest.mark.parametrize("day", [1, 2, 3, 4, 5])
def test_a_day_without_the_crane_in_its_first_week_makes_a_hub_late(day):
    document = json.loads(PLANT.read_bytes())
    [crane] = (resource for resource in document["resources"] if resource["id"] == "crane")
    crane["outages"] = [{"from": f"2027-03-0{day}", "to": f"2027-03-0{day + 1}"}]
    assert any(id_.startswith("HUB") for id_ in late_orders(document))
