"""The precedence graph, laid out in levels."""

from statistics import fmean
from typing import Any

from hubasp.model import Model
from hubasp.model.precedence import direct_predecessors, precedence_levels
from hubasp.reports.charts.stations import names

_MOST_STRETCHES = 20_000  # from one row to the next; more would hide the boxes and stall the browser
_BOXES_PER_ROW = 12  # about; a wider level wraps


def precedence_graph(model: Model) -> dict[str, Any]:
    """The graph in levels. `links` are pairs of places in the flattened `levels`.

    If there are too many to draw, `omitted` counts them.
    """
    parts = model.component_by_id
    direct = direct_predecessors({id_: part.after for id_, part in parts.items()})
    levels = _untangled(precedence_levels(direct), direct)
    place = {id_: index for index, id_ in enumerate(id_ for level in levels for id_ in level)}
    links = [[place[earlier], place[id_]] for id_ in place for earlier in direct[id_]]

    def box(id_: str) -> dict[str, Any]:
        """A component's label and tooltip."""
        after = names([parts[earlier] for earlier in direct[id_]])
        tip = [parts[id_].label, f"Id {id_}", f"After {after}" if after else "Can go on first"]
        return {"label": parts[id_].label, "tip": tip}

    depths = [depth for depth, level in enumerate(levels) for _ in level]
    stretches = sum(max(depths[end] - depths[start], (end - start) // _BOXES_PER_ROW) for start, end in links)
    drawn = links if stretches <= _MOST_STRETCHES else []
    return {
        "kind": "precedence",
        "levels": [[box(id_) for id_ in level] for level in levels],
        "links": drawn,
        "omitted": len(links) - len(drawn),
    }


def _untangled(levels: list[list[str]], direct: dict[str, list[str]]) -> list[list[str]]:
    """The levels with each component under the middle of its predecessors, which saves most crossings."""
    across: dict[str, float] = {}
    ordered = []
    for level in levels:
        row = sorted(level, key=lambda id_: fmean([across[earlier] for earlier in direct[id_]] or [0.5]))
        across |= {id_: (index + 0.5) / len(row) for index, id_ in enumerate(row)}
        ordered.append(row)
    return ordered
