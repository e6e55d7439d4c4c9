"""A STEP file's tree of assemblies, read from its text, which takes no time beside meshing."""

import re
from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import chain
from typing import NamedTuple

from hubasp.geometry.parts import check_counts
from hubasp.validation.errors import InputError

PART = re.compile(r"hubasp-part (\d+):(.*)")  # its number in the file, and its name
_GAP = rb"(?:\s|/\*(?:(?!/\*).)*?\*/)*+"
_TEXT = _GAP + rb"(?:'((?:[^']++|'')*+)'|\$)" + _GAP + b","
_LINK = _GAP + rb"#(\d{1,18})(?!\d)" + _GAP


def _entity(kind: bytes, fields: bytes) -> re.Pattern[bytes]:
    """The pattern of an entity of this kind, with its number and then these fields."""
    return re.compile(rb"#(\d++)\s*+=" + _GAP + kind + _GAP + rb"\(" + fields, re.DOTALL)


_USE = re.compile(rb"NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\(" + _TEXT * 3 + _LINK + b"," + _LINK, re.DOTALL)
_PRODUCT = _entity(b"PRODUCT", _TEXT * 2)
# From a definition to its formation, and from that to the product.
_STEP_TO_PRODUCT = _entity(rb"PRODUCT_DEFINITION(?:_FORMATION\w*|_WITH_\w+)?", _TEXT * 2 + _LINK)


class AssemblyTree(NamedTuple):
    content: bytes  # the file, with its parts marked
    placed: int  # parts
    names: dict[int, str]  # of the parts, by their number in the file


def read_tree(content: bytes) -> AssemblyTree:
    """Also calls each use of a product after that product.

    OpenCASCADE calls a node after the use, which is often `NAUO7` or noise, and does not tell a part of
    several solids from an assembly. So the name of a part's use is marked as `PART`.
    """
    children = defaultdict(list)
    for *_, parent, child in _USE.findall(content):
        children[parent].append(child)
    check_counts(parts=(placed := _count_parts(children)))
    names = {number: name.strip() or id_ for number, id_, name in _PRODUCT.findall(content)}
    links = {number: link for number, _, _, link in _STEP_TO_PRODUCT.findall(content)}

    used = {part: names.get(links.get(links.get(part)), b"") for part in chain(*children.values())}

    def marked(use: re.Match[bytes]) -> bytes:
        """The use, renamed after its product."""
        parent, child = use.group(4, 5)
        mark = b"" if child in children else b"hubasp-part %s:" % child
        return b"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','%s',#%s,#%s" % (mark + used[child], parent, child)

    parts = {int(part): used[part].decode("utf-8", "replace") for part in used if part not in children}
    return AssemblyTree(_USE.sub(marked, content), placed, parts)


def _count_parts(children: dict[bytes, list[bytes]]) -> int:
    """How many parts are placed in all, given the products that each assembly uses."""
    counts: Counter[bytes] = Counter()
    try:
        for product in TopologicalSorter(children).static_order():
            counts[product] = sum(counts[child] for child in children.get(product, ())) or 1
    except CycleError:
        raise InputError("the file has an assembly that holds itself; export it again") from None
    return sum(counts[top] for top in children.keys() - set(chain(*children.values())))
