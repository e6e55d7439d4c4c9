"""TSPLIB's sequential ordering problems, `.sop`."""

import re
from collections.abc import Iterator
from graphlib import CycleError
from typing import Any

from hubasp.formats.document_builder import DocumentBuilder
from hubasp.formats.lines import Line, filled_lines
from hubasp.model.precedence import direct_predecessors
from hubasp.validation import limits
from hubasp.validation.errors import InputError, show

_GOES_BEFORE = -1
_REQUIRED = {"TYPE": "SOP", "EDGE_WEIGHT_TYPE": "EXPLICIT", "EDGE_WEIGHT_FORMAT": "FULL_MATRIX"}
_KEYWORD = re.compile(r"([A-Za-z_]+)\s*:?\s*(.*)")


def read_sop(text: str) -> DocumentBuilder:
    """Make a component of each node, with the matrix as precedence and changeover costs."""
    header, body = _split(filled_lines(text))
    size = header["DIMENSION"].component_count(header["DIMENSION"].text, "DIMENSION")
    costs, lines = _matrix(body, size)
    ids = [str(node + 1) for node in range(size)]
    rows = [costs[node * size : (node + 1) * size] for node in range(size)]
    stated = {
        ids[node]: [ids[other] for other, cost in enumerate(row) if cost == _GOES_BEFORE and other != node]
        for node, row in enumerate(rows)
    }
    try:
        after = direct_predecessors(stated)
    except CycleError:
        after = stated  # validation prints the cycle

    builder = DocumentBuilder(places={("components", node): lines[node * size].place for node in range(size)})
    pairs: list[dict[str, Any]] = []
    # A pair with a third node between them is never consecutive, and a pair that is not listed costs 0.
    apart = {id_: set(stated[id_]).difference(after[id_]) for id_ in ids}
    for node, row in enumerate(rows):
        for other, cost in enumerate(row):
            if cost not in (0, _GOES_BEFORE) and other != node and ids[node] not in apart[ids[other]]:
                builder.places["changeover", "pairs", len(pairs)] = lines[node * size + other].place
                pairs.append({"from": ids[node], "to": ids[other], "cost": cost})
        if len(pairs) > limits.MAX_CHANGEOVER_PAIRS:
            raise InputError(
                f"the matrix is past the limit of {limits.MAX_CHANGEOVER_PAIRS:,} changeover costs"
            )
    builder.document = {
        **{
            field: header[key].text
            for field, key in (("name", "NAME"), ("notes", "COMMENT"))
            if key in header
        },
        "objectives": ["changeover"],
        "components": [{"id": id_, "time": 0, "after": after[id_]} for id_ in ids],
        "changeover": {"pairs": pairs},
    }
    return builder


def _split(lines: list[Line]) -> tuple[dict[str, Line], list[Line]]:
    """The value of each keyword, and the lines of the matrix."""
    header: dict[str, Line] = {}
    for index, line in enumerate(lines):
        if not (match := _KEYWORD.fullmatch(line.text)):
            continue
        keyword, value = match[1].upper(), Line(line.number, match[2])
        if keyword in _REQUIRED and value.text.upper() != _REQUIRED[keyword]:
            raise line.error(f"{keyword} is {show(value.text)}; only {_REQUIRED[keyword]} can be read")
        if keyword == "EDGE_WEIGHT_SECTION":
            if "DIMENSION" not in header:
                raise line.error("no DIMENSION comes before the matrix; add it")
            return header, [value, *lines[index + 1 :]]
        header.setdefault(keyword, value)
    raise InputError("the file has no EDGE_WEIGHT_SECTION; add that line before the matrix")


def _matrix(body: list[Line], size: int) -> tuple[list[float], list[Line]]:
    """The entries row by row, and the line of each. Rows may wrap, and the dimension may come first."""
    costs: list[float] = []
    lines: list[Line] = []
    for line, numbers in _numbers(body):
        costs += numbers
        lines += [line] * len(numbers)
    # The dimension stands alone on its line, which tells it from a first entry of a matrix that is one short.
    repeated = costs[:1] == [size] and (len(costs) == size * size + 1 or lines[1:2] != lines[:1])
    if len(costs) - repeated != size * size:
        raise (lines or body)[-1].error(
            f"the matrix has {len(costs) - repeated:,} entries; DIMENSION {size} needs {size * size:,}"
        )
    return costs[repeated:], lines[repeated:]


def _numbers(body: list[Line]) -> Iterator[tuple[Line, list[float]]]:
    """Each line up to `EOF`, with the numbers on it."""
    for line in body:
        entries, end, _ = line.text.upper().partition("EOF")
        try:
            yield line, list(map(int, entries.split()))
        except ValueError:
            yield line, [line.decimal(word, "a cost") for word in entries.split()]
        if end:
            return
