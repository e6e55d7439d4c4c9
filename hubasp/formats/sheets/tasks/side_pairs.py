"""A list of pairs that stands beside the tasks on their sheet, and has nothing to do with their rows."""

from hubasp.formats.cells.grid import as_text
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import FoundTable
from hubasp.formats.sheets.ids import loose, pair_in
from hubasp.formats.sheets.tasks.links import fit, is_acyclic
from hubasp.formats.sheets.tasks.profile import Profile, pick
from hubasp.formats.sheets.vocabulary import EARLIER, LATER


def find_side_pairs(found: FoundTable, profiles: list[Profile], options: Options) -> None:
    """Mark the columns that hold a list of pairs beside the tasks, if there are such."""
    if options.columns.keys() & {"after", "before", "from", "to", "pairs"}:
        return
    free = [profile for profile in profiles if profile.is_free and profile.values]
    unique = (profile for profile in profiles if len(profile.keys) == len(profile.cells) > 1)
    keys = [profile for profile in unique if profile.topic in (None, "id", "name")]
    starts = [profile for profile in free if EARLIER.make_up(profile.heading.text) and not profile.ranks]
    ends = [profile for profile in free if LATER.make_up(profile.heading.text) and not profile.ranks]
    if starts and ends and not any(profile.topic in ("after", "before") for profile in free):
        start, end = starts[0], ends[0]
        if any(start.keys | end.keys <= ids.keys for ids in keys if ids not in (start, end)):
            for profile, role in ((start, "from"), (end, "to")):
                profile.heading.role, profile.heading.why = role, "it and its neighbour name pairs of ids"
        elif not start.keys.isdisjoint(end.keys):
            found.doubts["after"] = (
                f"{start.heading.label} and {end.heading.label} seem to hold precedence, but do not name "
                "the ids; list each task's predecessors in a column, "
                f"or give {pick(found, options, after=None)}"
            )
        return
    for profile in (profile for profile in free if profile.topic in (None, "after", "link")):
        pairs = [pair_in(as_text(cell)) for cell in profile.values]
        if len(pairs) < 3 or None in pairs or 0 not in profile.cells:
            continue
        edges = {(loose(pair[0]), loose(pair[1])) for pair in pairs if pair}
        for ids in (ids for ids in keys if ids is not profile):
            named = {id_ for edge in edges for id_ in edge}
            if (
                named <= ids.keys
                and is_acyclic(edges)
                and not fit(ids, profile).is_whole
                and (profile.topic or not profile.is_numeric)
            ):
                profile.heading.role, profile.heading.why = "pairs", "each of its cells names two ids"
                return
