"""The examples that ship with the package: two models and a shop."""

from pathlib import Path

HUB = Path(__file__).with_name("hub-2.5mw.json")
NACELLE = Path(__file__).with_name("nacelle.json")
PLANT = Path(__file__).with_name("plant.json")
EXAMPLES = {"example:hub": HUB, "example:nacelle": NACELLE, "example:plant": PLANT}
