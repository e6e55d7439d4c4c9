"""Choosing the columns of predecessors and successors: by their headings, or else by what they name."""

import re

from hubasp.formats.cells.grid import as_text
from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import BY_HEADING, FoundTable
from hubasp.formats.sheets.ids import is_nothing
from hubasp.formats.sheets.matrix import is_mark
from hubasp.formats.sheets.tasks.id_column import IdFinder
from hubasp.formats.sheets.tasks.links import Fit, fit
from hubasp.formats.sheets.tasks.profile import Profile, pick, sentence
from hubasp.validation.errors import listing, show

BY_WORDS = "the words of its heading"
_LIST = re.compile(r"\w*[0-9]\w*((; ?|, )\w+|,\w+,\w+)([,;] ?\w+)*")
_MOST_COLUMNS = 40  # that are held against each other


class PrecedenceFinder:
    def __init__(self, found: FoundTable, profiles: list[Profile], options: Options) -> None:
        self.found, self.profiles, self.options = found, profiles, options
        self.ids = IdFinder(found, profiles, options)
        self.word_for_none: str | None = None

    def run(self) -> None:
        """Assign the columns of predecessors, successors and ids."""
        for key in ("after", "before"):
            self._by_heading(key)
        columns = [self.ids.profile_of(key) for key in ("after", "before") if key in self.found.known]
        best = next((self.ids.best_fit(column) for column in columns if column.values), None)
        if (
            best
            and "after" not in self.options.columns
            and best.entries.heading is self.found.known.get("after")
        ):
            self._tell_if_forward(best)
        if best is None and "after" not in self.options.columns and not self._has_pairs():
            best = self._by_content()
        if best and best.share >= 0.3:
            self.ids.take(best)
            self._take_word_for_none(best)
            self._take_neighbours(best)
        elif "id" not in self.found.known:
            self.ids.take_unnamed()

    def _tell_if_forward(self, best: Fit) -> None:
        """Warn if the predecessors name only later rows, since they may be successors."""
        if len(best.pairs) > 1 and best.backward == 0:
            self.found.guesses.append(
                f"{sentence(best.entries.heading.label)} was read as the predecessors, though it names only "
                "later rows. If it holds successors, "
                f"give {pick(self.found, self.options, before=best.entries)}."
            )

    def _has_pairs(self) -> bool:
        """Whether a list of pairs stands beside the tasks."""
        return any(heading.role in ("from", "to", "pairs") for heading in self.found.headings)

    def _by_heading(self, key: str) -> None:
        """Assign `after` or `before` to the columns whose headings say so."""
        if key in self.options.columns or key in self.found.known:
            return
        headed = [p for p in self.profiles if p.topic == key and not (p.heading.column or p.heading.role)]
        if any(profile.values for profile in headed):
            headed = [profile for profile in headed if profile.values or key in profile.ranks]
        exact = [profile for profile in headed if key in profile.ranks and profile.values]
        fitting = [p for p in headed if (best := self.ids.best_fit(p)) and best.share > 0.5]
        if key == "before" and "after" in self.found.known and not exact:
            return  # by words alone, "Next operation" may be the routing and not a constraint
        for profile in headed if not (exact or fitting) else ():
            profile.topic = "link"  # as in "Previous revision": the content must tell
        blank = [profile for profile in headed if not profile.values]
        chosen = sorted(exact or fitting or blank, key=lambda profile: profile.rank(key))[:1]
        chosen += [p for p in headed if chosen and p is not chosen[0] and _are_one_list(chosen[0], p)]
        for profile in chosen:
            self.found.assign(profile.heading, key, BY_HEADING if key in profile.ranks else BY_WORDS)
        for other in (profile for profile in fitting if profile not in chosen):
            one, two = self.ids.best_fit(chosen[0]), self.ids.best_fit(other)
            if one and two and not two.pairs <= one.pairs:
                picks = (pick(self.found, self.options, **{key: p}) for p in (chosen[0], other))
                choice = listing(picks, "or")
                problem = (
                    f"{chosen[0].heading.label} and {other.heading.label} could each hold the field {key}"
                )
                if exact and other not in exact:
                    self.found.guesses.append(
                        f"{sentence(problem)}. The first was read. To settle it, give {choice}."
                    )
                else:
                    self.found.doubts[key] = f"{problem}; give {choice}"

    def _by_content(self) -> Fit | None:
        """Find the predecessors by what they name, where no heading tells. What is unclear is a doubt."""
        unknown = [
            p for p in self.profiles if p.is_free and p.values and p.topic in (None, "link", "id", "name")
        ]
        unknown = [p for p in unknown if not (p.is_unique and p.ranks and len(p.values) >= p.row_count)]
        unknown = [p for p in unknown if not (_are_marks(p) or _never_starts(p))][:_MOST_COLUMNS]
        fits = [best for profile in unknown if (best := self.ids.best_fit(profile)) and _is_plausible(best)]
        fits = [tried for tried in fits if tried.entries.topic == "link"] or fits
        fits = [tried for tried in fits if tried.is_telling] or fits
        if not fits:
            for profile in unknown:
                if profile.topic == "link" or _seems_to_list_ids(profile):
                    self._doubt(
                        f"{profile.heading.label} may hold predecessors, but they name no column's values",
                        profile,
                    )
            return None

        for tried in fits:
            tried.entries.is_spoken_for = True
        best, *others = sorted(fits, key=lambda tried: (tried.backward < 0.5, tried.entries.heading.index))
        spread = [
            tried for tried in others if tried.ids is best.ids and _are_one_list(best.entries, tried.entries)
        ]
        label, ids = best.entries.heading.label, best.ids.heading.label
        if competing := [tried for tried in others if tried not in spread and not best.agrees_with(tried)]:
            columns = [best.entries, *(tried.entries for tried in competing)]
            labels = listing(column.heading.label for column in columns)
            self._doubt(f"{labels} could each hold the predecessors", *columns)
        elif best.backward <= 0.25:
            self.found.doubts["after"] = (
                f"{label} names later rows of {ids}, so it may hold successors or predecessors; "
                f"give {pick(self.found, self.options, before=best.entries)} for successors, "
                f"{pick(self.found, self.options, after=best.entries)} for predecessors, "
                f"or {pick(self.found, self.options, after=None)} for neither"
            )
        elif not best.is_whole:
            flaw = f"{show(best.misses[0])} is not in {ids}" if best.misses else "they would form a cycle"
            self._doubt(f"{label} may hold the predecessors, but {flaw}", best.entries)
        elif not best.is_telling or (
            all(map(is_mark, best.entries.values)) and len(best.pairs) < best.entries.row_count - 1
        ):
            self._doubt(f"{label} may hold predecessors, or numbers of your own", best.entries)
        else:
            for tried in (best, *spread):
                self.found.assign(tried.entries.heading, "after", f"its entries name the values of {ids}")
            self.found.guesses.append(
                f"{sentence(listing(one.entries.heading.label for one in (best, *spread)))} was read as the "
                f"predecessors, since its entries name the values of {ids}. If it holds successors, give "
                f"{pick(self.found, self.options, before=best.entries)}; if neither, "
                f"{pick(self.found, self.options, after=None)}."
            )
        return best

    def _doubt(self, problem: str, *columns: Profile) -> None:
        """Note that the predecessors are in doubt, with the option that picks each of the columns."""
        choices = [pick(self.found, self.options, after=column) for column in columns]
        none = pick(self.found, self.options, after=None)
        self.found.doubts["after"] = f"{problem}; give {listing(choices, 'or')}, or {none} if there are none"

    def _take_word_for_none(self, best: Fit) -> None:
        """Note the table's word for no predecessor, and warn of it."""
        if word := best.word_for_none:
            self.word_for_none, label = word, best.entries.heading.label
            self.found.guesses.append(f"In {label}, {show(word)} is no id, and was read as no predecessor.")

    def _take_neighbours(self, best: Fit) -> None:
        """Add the columns with no heading into which the list runs on, as under a merged heading."""
        column = best.entries.heading.column
        if column is None:
            return
        for profile in self.profiles[self.profiles.index(best.entries) + 1 :]:
            if not profile.is_free:
                continue
            heading = profile.heading
            if (
                heading.text
                or heading.index - 1 not in best.entries.heading.indices
                or fit(best.ids, profile).misses
            ):
                break
            self.found.assign(heading, column.key, f"it continues {best.entries.heading.label}")
            self.found.guesses.append(
                f"{sentence(heading.label)} has no heading, "
                f"and was read as more of {best.entries.heading.label}."
            )


def _are_one_list(one: Profile, other: Profile) -> bool:
    """Whether two columns continue one list, as `after 1` and `after 2` do."""
    stems = {profile.heading.text.casefold().rstrip("0123456789 .#_-") for profile in (one, other)}
    return len(stems) == 1 and (bool(one.topic) or other.cells.keys() <= one.cells.keys())


def _are_marks(profile: Profile) -> bool:
    """Whether the column is one of a matrix, or of yes and no."""
    heading = profile.heading.text
    is_label = bool(re.fullmatch(r"\D{0,12}[0-9]+|.", heading))
    is_full = len(profile.cells) >= profile.row_count > 3
    return all(map(is_mark, profile.cells.values())) and (is_label or is_full)


def _never_starts(profile: Profile) -> bool:
    """Whether every row has a whole number above 0, which would leave no task to go first."""
    is_full = len(profile.values) >= profile.row_count
    return is_full and all(as_text(cell).isdecimal() and as_text(cell).strip("0") for cell in profile.values)


def _is_plausible(tried: Fit) -> bool:
    """Whether the column holds precedence, perhaps with a slip."""
    has_blank = len(tried.entries.values) < tried.entries.row_count or any(
        not as_text(cell).isdigit() and is_nothing(as_text(cell)) for cell in tried.entries.values
    )
    names_itself = sum(named == row for named, row in tried.pairs) * 2 > len(tried.pairs)
    if not (
        has_blank or tried.has_lists or not tried.entries.is_numeric
    ):  # a number in every row, as times have
        return tried.backward >= 0.9 and tried.share >= 0.8 and tried.entries.numbers[:1] in ([0], [-1])
    return tried.is_whole or (tried.share >= 0.6 and (has_blank or tried.has_lists) and not names_itself)


def _seems_to_list_ids(profile: Profile) -> bool:
    """Whether a column looks like predecessors, though it names no other column's values."""
    first_has_none = is_nothing(as_text(profile.cells.get(0, "-")))
    texts = {at: as_text(cell)[:200] for at, cell in profile.cells.items() if not is_nothing(as_text(cell))}
    counts_rows = len(set(texts.values())) > 1 and all(
        text.isdecimal() and int(text) <= at for at, text in texts.items()
    )
    return first_has_none and (counts_rows or any(map(_LIST.fullmatch, texts.values())))
