"""Every way a shop gets in. Each reader builds a document, which the one validation turns into a shop."""

from hubasp.formats import FilePath, open_file
from hubasp.formats.json_text import parse_json
from hubasp.shop.document import parse_shop
from hubasp.shop.types import Shop


def load_shop(path: FilePath) -> Shop:
    """Read a shop from a file."""
    return parse_shop(parse_json(open_file(path).content))
