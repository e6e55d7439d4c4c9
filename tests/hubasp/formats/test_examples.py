import pytest

import hubasp


@pytest.mark.parametrize(("name", "first"), [("example:hub", "Hub body"), ("example:nacelle", "Bedplate")])
def test_an_example_loads_by_its_name_from_any_folder(name, first, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert hubasp.load(name).components[0].name == first
