"""The examples that ship with the package: two models, a shop, and a hub in CAD."""

from pathlib import Path

HUB = Path(__file__).with_name("hub-2.5mw.json")
NACELLE = Path(__file__).with_name("nacelle.json")
PLANT = Path(__file__).with_name("plant.json")
HUB_CAD = Path(__file__).with_name("hub-cad.glb")  # written by benchmarks/cad_hub.py
EXAMPLES = {"example:hub": HUB, "example:nacelle": NACELLE, "example:plant": PLANT}
# The service knows only those above, since it reads no CAD.
LOCAL_EXAMPLES = EXAMPLES | {"example:hub-cad": HUB_CAD}
