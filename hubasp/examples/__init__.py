"""The examples that ship with the package: two models, two shops, and a hub in CAD."""

from pathlib import Path

HUB = Path(__file__).with_name("hub-2.5mw.json")
NACELLE = Path(__file__).with_name("nacelle.json")
PLANT = Path(__file__).with_name("plant.json")
CREW = Path(__file__).with_name("crew.json")
HUB_CAD = Path(__file__).with_name("hub-cad.glb")  # written by benchmarks/cad_hub.py
EXAMPLE_MODELS = {"example:hub": HUB, "example:nacelle": NACELLE}
EXAMPLES = EXAMPLE_MODELS | {"example:plant": PLANT, "example:crew": CREW}
# The service knows only those above, since it reads no CAD.
LOCAL_EXAMPLES = EXAMPLES | {"example:hub-cad": HUB_CAD}
