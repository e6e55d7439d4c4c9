"""The example models that ship with the package."""

from pathlib import Path

HUB = Path(__file__).with_name("hub-2.5mw.json")
NACELLE = Path(__file__).with_name("nacelle.json")
EXAMPLES = {"example:hub": HUB, "example:nacelle": NACELLE}
