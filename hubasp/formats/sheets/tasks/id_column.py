"""Choosing the column of ids: the one whose values the predecessors name, or else by its heading."""

from hubasp.formats.options import Options
from hubasp.formats.sheets.headings import BY_HEADING, FoundTable
from hubasp.formats.sheets.ids import MOST_LINKS
from hubasp.formats.sheets.tasks.links import Fit, fit
from hubasp.formats.sheets.tasks.profile import Profile, pick, sentence
from hubasp.validation.errors import listing

_MAY_BE_IDS = (None, "id", "name", "part_number", "level")
_STAND_INS = ("id", "part_number", "name")
_MOST_COLUMNS = 40
_SAMPLE_WORDS = 200
_MOST_FITS = 3  # the columns that share the most values with the entries, which are then tried row by row


class IdFinder:
    def __init__(self, found: FoundTable, profiles: list[Profile], options: Options) -> None:
        self.found, self.profiles, self.options = found, profiles, options
        self.names, self.headed = self._name_column(), self._id_by_headings()
        self.competing: dict[Fit, Fit] = {}  # another column of ids that fits as well, with another result
        self._words_left = 5 * MOST_LINKS  # after which a column is judged by its first rows

    def profile_of(self, key: str) -> Profile:
        """The profile of the column that a field has."""
        return next(profile for profile in self.profiles if profile.heading is self.found.known[key])

    def _name_column(self) -> Profile | None:
        """The column of names, which an entry may give in place of an id."""
        if "name" in self.found.known:
            return self.profile_of("name")
        named = [p for p in self.profiles if p.is_free and "name" in p.ranks and not p.numbers_the_rows]
        return min(named, key=lambda profile: (profile.rank("name"), -profile.rank("id")), default=None)

    def _id_by_headings(self) -> Profile | None:
        """The column that would be the id if only exact headings counted."""
        free = [profile for profile in self.profiles if profile.is_free]
        headed = [(p.ranks[key], key, p) for p in free for key in _STAND_INS if key in p.ranks]
        taken: dict[str, Profile] = {}
        for _, key, profile in sorted(headed, key=lambda item: item[0]):
            if profile not in taken.values():
                taken.setdefault(key, profile)
        return next((taken[key] for key in _STAND_INS if key in taken), None)

    def _id_candidates(self) -> list[Profile]:
        """The columns that may hold the ids, the likeliest first.

        One in which an id repeats stays in if its heading fits, so that the repeat is reported.
        """
        if "id" in self.found.known:
            return [self.profile_of("id")]
        candidates = [
            profile
            for profile in self.profiles
            if profile.is_free
            and (profile.topic in _MAY_BE_IDS or "id" in profile.ranks or not profile.is_numeric)
            if profile.topic in ("id", "name", "part_number") or _is_nearly_unique(profile)
        ]

        def order(profile: Profile) -> tuple[int, ...]:
            """Headed id, then unique, then by heading: an id's, a part number's, a name's."""
            is_odd = profile.topic not in _MAY_BE_IDS
            ranks = profile is not self.headed, not profile.heading.text, *map(profile.rank, _STAND_INS)
            return profile.rank("id") > 0, is_odd, not profile.is_unique, *ranks

        return sorted(candidates, key=order)[:_MOST_COLUMNS]

    def best_fit(self, entries: Profile) -> Fit | None:
        """The column of ids that the entries name best. One that fits as well is noted."""
        names = {
            ids: self.names
            if self.names not in (ids, entries) and (ids is self.headed or "id" in ids.ranks)
            else None
            for ids in self._id_candidates()
            if ids is not entries
        }
        shared = {
            ids: len(entries.items & (ids.keys | named.keys if named else ids.keys))
            for ids, named in names.items()
        }
        likeliest = sorted(names, key=lambda ids: -shared[ids])[:_MOST_FITS]
        most = min(max(self._words_left, _SAMPLE_WORDS), MOST_LINKS)
        fits = [fit(ids, entries, named, most) for ids, named in names.items() if ids in likeliest]
        self._words_left -= sum(tried.words for tried in fits)
        if not fits:
            return None
        top = max((tried.share, tried.is_whole) for tried in fits)
        best, *others = (tried for tried in fits if (tried.share, tried.is_whole) == top)
        if second := next(
            (tried for tried in others if tried.pairs != best.pairs and tried.ids.is_unique), None
        ):
            if _is_likelier(second, best):
                best, second = second, best
            self.competing[best] = second
        return best

    def take(self, best: Fit) -> None:
        """Assign the ids of the best fit, and warn of any other column that could have been meant."""
        found, entries = self.found, best.entries.heading.label
        if "id" in found.known:
            return
        found.assign(
            best.ids.heading, "id", BY_HEADING if "id" in best.ids.ranks else f"{entries} names its values"
        )
        passed_over = [p for p in self.profiles if p.is_free and p.rank("id") == 0]
        if passed_over and best not in self.competing:
            found.guesses.append(
                f"The entries of {entries} name {best.ids.heading.label}, so that was read as the id. "
                f"To use {passed_over[0].heading.label}, give {pick(found, self.options, id=passed_over[0])}."
            )
        if second := self.competing.get(best):
            problem = (
                f"the entries of {entries} fit both {best.ids.heading.label} and {second.ids.heading.label}"
            )
            choice = listing((pick(found, self.options, id=tried.ids) for tried in (best, second)), "or")
            if _is_likelier(best, second):
                found.guesses.append(
                    f"{sentence(problem)}. The first was read as the id. To settle it, give {choice}."
                )
            else:
                found.doubts["id"] = f"{problem}, with different results; give {choice}"

    def take_unnamed(self) -> None:
        """Assign the likeliest column of ids, in a table in which no links name them."""
        candidates = [p for p in self._id_candidates() if p.topic in _MAY_BE_IDS and (p.topic or p.is_unique)]
        if not any(profile.topic for profile in candidates):  # a lone column of numbers is rather the times
            candidates = [p for p in candidates if p.is_counter or not p.is_numeric] or candidates
        for profile in candidates[:1]:
            is_headed = "id" in profile.ranks
            self.found.assign(profile.heading, "id", BY_HEADING if is_headed else "its values are unique")
            if not is_headed:
                self.found.guesses.append(
                    f"No column is headed id, so {profile.heading.label} serves. "
                    f"To use another, give {self.options.spell('columns')}."
                )


def _is_nearly_unique(profile: Profile) -> bool:
    """Whether a column is filled, and at least four in five of its values differ."""
    return profile.is_filled and len(profile.keys) * 10 >= len(profile.cells) * 8


def _is_likelier(one: Fit, other: Fit) -> bool:
    """Whether one fit is likelier: it is headed id, or has a task's number and not a row's."""

    def signs(tried: Fit) -> tuple[bool, ...]:
        """What speaks for a fit, the weightiest first."""
        is_headed = tried.ids.topic in ("id", "name")
        is_task_number = is_headed and not tried.ids.is_counter
        return tried.ids.rank("id") == 0, is_headed, tried.backward == 1, is_task_number

    return signs(one) > signs(other)
