"""Building XML in which users' text stays text."""

from lxml import etree

from hubasp.reports.wording import visible

Element = etree._Element


def document(namespace: str, tag: str) -> Element:
    """The root of a new document, with `namespace` as its default."""
    return etree.Element(f"{{{namespace}}}{tag}", nsmap={None: namespace})  # type: ignore[dict-item]


def add(parent: Element, tag: str, /, **children: object) -> Element:
    """A new last child of `parent`, filled with `children`."""
    element = etree.SubElement(parent, parent.tag[: parent.tag.index("}") + 1] + tag)
    fill(element, **children)
    return element


def fill(parent: Element, /, **children: object) -> None:
    """Append one element for each value that is not None, in the order given; schemas insist on it."""
    namespace = parent.tag[: parent.tag.index("}") + 1]
    for tag, value in children.items():
        if value is not None:
            text = visible(value, lines=True) if isinstance(value, str) else str(value)
            etree.SubElement(parent, namespace + tag).text = text


def duration(seconds: int) -> str:
    """Seconds as `PT26H30M0S`, because schedulers misread days and fractions."""
    return f"PT{seconds // 3600}H{seconds // 60 % 60}M{seconds % 60}S"


def serialise(root: Element) -> bytes:
    """The document as indented UTF-8."""
    declaration = b'<?xml version="1.0" encoding="UTF-8"?>\n'
    return declaration + etree.tostring(root, encoding="UTF-8", xml_declaration=False, pretty_print=True)
