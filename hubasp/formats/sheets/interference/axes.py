"""The axis that a name gives, such as `+X`, `Interference Y`, `MW_z` or `minus y`."""

import re
import unicodedata
from collections.abc import Collection
from enum import Enum, IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from hubasp.formats.sheets.vocabulary import LONGEST_HEADING, Words, words_of

INTERFERENCE = Words(
    "*interfer* collision* colision* kollision* blocking moving_wedge* movingwedge* 干涉 干渉 간섭"
)
FREE = Words("free *frei* collisionfree interferencefree 自由 无干涉")
ALONG = Words("axis axe *achse eje eixo asse dir direction direccion direcao direzione *richtung 方向 轴 軸")
_FILLER = Words(
    "matrix matrice matriz mat 矩阵 along in of the for to assembly disassembly removal free mw im ifm"
)
# After one of these, a letter names a product and not an axis.
_DESIGNATOR = Words(
    "product produkt model modell type typ line linie variant variante version rev revision project projekt "
    "plan case example series order customer station part"
)
_GLUED = "im|mw|ifm|interference|collision|matrix|dir|plus|minus|pos|neg"
_SPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\+ ?/? ?-|±|(?<=[0-9]) ?x ?(?=[0-9])", " "),  # both ways, and a size such as 12 x 12
        ("[\u2010-\u2014]", "-"),
        (rf"(?<![a-z])({_GLUED})([xyz])(?![a-z])", r"\1 \2"),
        (r"(?<![a-z])([xyz])(plus|minus|pos|neg|axis|dir)(?![a-z])", r"\1 \2"),
        (r"(?<![a-z])(?:p([xyz])|([xyz])p)(?![a-z])", r"+\1\2"),
        (r"(?<![a-z])(?:n([xyz])|([xyz])[nm])(?![a-z])", "\u2212\\1\\2"),
        (r"(?<![a-z])m([xyz])(?![a-z])", r"m-\1"),
        (r"(?<![a-z])(plus|pos|positiv[eo]?|positif)(?![a-z])|正", "+"),
        (r"(?<![a-z])(minus|neg|negativ[eo]?|negatif|moins|menos)(?![a-z])|[负負]", "\u2212"),
    )
]
_LETTER = re.compile(r"(?<![a-z0-9\u00c0-\u024f])[xyz](?![a-z0-9\u00c0-\u024f])")


class Sign(Enum):
    NONE = auto()
    PLUS = auto()
    MINUS = auto()
    HYPHEN = auto()  # as in "IM-X", where it may only join two words


class Sureness(IntEnum):
    NO_AXIS = auto()
    IN_A_SET = auto()  # "Ax", beside "Ay"
    POSSIBLE = auto()  # "Z bracket"
    LIKELY = auto()  # "pump_z"
    PLAIN = auto()  # "Z axis"
    CERTAIN = auto()  # "-Z", "Interference Z"


class Axis(NamedTuple):
    letter: str
    sign: Sign
    sureness: Sureness
    stem: str  # the other words of the name

    @property
    def is_signed(self) -> bool:
        return self.sign in (Sign.PLUS, Sign.MINUS)

    def direction(self, among: Collection["Axis"] = ()) -> str:
        """A hyphen is a minus where the other names spell their plus, or give this axis already."""
        is_minus = self.sign is Sign.MINUS or (
            self.sign is Sign.HYPHEN
            and any(own.sign is Sign.PLUS or own[:2] == (self.letter, Sign.NONE) for own in among)
        )
        return "+-"[is_minus] + self.letter


@lru_cache(maxsize=1024)
def axis_in(name: str) -> Axis | None:
    if len(name) > LONGEST_HEADING:
        return None
    text = re.sub(
        r"(?<=[a-z])(?=[A-Z])|(?<=[XYZ])(?=[A-Z][a-z]{2})", " ", unicodedata.normalize("NFKC", name)
    )
    text = text.casefold()
    for pattern, plain in _SPELLINGS:
        text = pattern.sub(plain, text)
    text = text.strip()
    found = list(_LETTER.finditer(text))
    if not found and text.endswith(tuple("xyz")):
        return Axis(text[-1], Sign.NONE, Sureness.IN_A_SET, words_of(text[:-1]))
    if len({match[0] for match in found}) != 1:
        return None
    before, after = text[: found[-1].start()], text[found[-1].end() :]
    sign, stem = _sign(before, after), words_of(f"{before} {after}")
    return Axis(found[-1][0], sign, _sureness(words_of(before), words_of(after), sign), stem)


def sureness_of(name: str) -> Sureness:
    return axis.sureness if (axis := axis_in(name)) else Sureness.NO_AXIS


def opposite(direction: str) -> str:
    return "+-"[direction[0] == "+"] + direction[1:]


def _sign(before: str, after: str) -> Sign:
    for symbol, sign in (("+", Sign.PLUS), ("\u2212", Sign.MINUS)):
        if before.rstrip(" _-").endswith(symbol) or after.lstrip(" _-(").startswith(symbol):
            return sign
    if re.search(r"^- *$|[\W_]-$", before) or re.match(r"-(?![^\W_])| \(?-\)?$|\(-\)", after):
        return Sign.MINUS
    return Sign.HYPHEN if before.endswith("-") else Sign.NONE


def _sureness(before: str, after: str, sign: Sign) -> Sureness:
    if sign in (Sign.PLUS, Sign.MINUS) or INTERFERENCE.occur_in(f"{before} {after}"):
        return Sureness.CERTAIN
    earlier, later = ([word for word in own.split() if not word.isdecimal()] for own in (before, after))
    if earlier[-1:] in (["mw"], ["ifm"]):  # moving wedge; interference-free matrix
        return Sureness.CERTAIN
    if all(len(word) == 1 or _FILLER.make_up(word) or ALONG.make_up(word) for word in (*earlier, *later)):
        return Sureness.PLAIN
    if ALONG.occur_in(" ".join([*earlier[-1:], *later[:1]])):
        return Sureness.LIKELY
    is_last = not later and not _DESIGNATOR.make_up(earlier[-1])
    return Sureness.LIKELY if is_last else Sureness.POSSIBLE
