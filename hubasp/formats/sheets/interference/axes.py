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


class AxisConfidence(IntEnum):
    NO_AXIS = auto()
    IN_A_SET = auto()  # "Ax", beside "Ay"
    POSSIBLE = auto()  # "Z bracket"
    LIKELY = auto()  # "pump_z"
    PLAIN = auto()  # "Z axis"
    CERTAIN = auto()  # "-Z", "Interference Z"


class Axis(NamedTuple):
    letter: str
    sign: Sign
    confidence: AxisConfidence
    stem: str  # the other words of the name

    @property
    def is_signed(self) -> bool:
        """Whether the name has a clear plus or minus."""
        return self.sign in (Sign.PLUS, Sign.MINUS)

    def direction(self, among: Collection["Axis"] = ()) -> str:
        """The direction, such as `+x`. A hyphen is a minus only if the names `among` show that."""
        is_minus = self.sign is Sign.MINUS or (
            self.sign is Sign.HYPHEN
            and any(other.sign is Sign.PLUS or other[:2] == (self.letter, Sign.NONE) for other in among)
        )
        return "+-"[is_minus] + self.letter


@lru_cache(maxsize=1024)
def axis_in(name: str) -> Axis | None:
    """The axis that a name gives, with its sign and how clearly it is meant, or None."""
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
        return Axis(text[-1], Sign.NONE, AxisConfidence.IN_A_SET, words_of(text[:-1]))
    if len({match[0] for match in found}) != 1:
        return None
    before, after = text[: found[-1].start()], text[found[-1].end() :]
    sign, stem = _sign(before, after), words_of(f"{before} {after}")
    return Axis(found[-1][0], sign, _confidence(words_of(before), words_of(after), sign), stem)


def confidence_of(name: str) -> AxisConfidence:
    """How clearly a name gives an axis."""
    return axis.confidence if (axis := axis_in(name)) else AxisConfidence.NO_AXIS


def opposite(direction: str) -> str:
    """The direction against this one, such as `-x` for `+x`."""
    return "+-"[direction[0] == "+"] + direction[1:]


def _sign(before: str, after: str) -> Sign:
    """The sign that the text before or after an axis's letter gives."""
    for symbol, sign in (("+", Sign.PLUS), ("\u2212", Sign.MINUS)):
        if before.rstrip(" _-").endswith(symbol) or after.lstrip(" _-(").startswith(symbol):
            return sign
    if re.search(r"^- *$|[\W_]-$", before) or re.match(r"-(?![^\W_])| \(?-\)?$|\(-\)", after):
        return Sign.MINUS
    return Sign.HYPHEN if before.endswith("-") else Sign.NONE


def _confidence(before: str, after: str, sign: Sign) -> AxisConfidence:
    """How clearly a letter is an axis, by the words before and after it and by its sign."""
    if sign in (Sign.PLUS, Sign.MINUS) or INTERFERENCE.occur_in(f"{before} {after}"):
        return AxisConfidence.CERTAIN
    earlier, later = ([word for word in side.split() if not word.isdecimal()] for side in (before, after))
    if earlier[-1:] in (["mw"], ["ifm"]):  # moving wedge; interference-free matrix
        return AxisConfidence.CERTAIN
    if all(len(word) == 1 or _FILLER.make_up(word) or ALONG.make_up(word) for word in (*earlier, *later)):
        return AxisConfidence.PLAIN
    if ALONG.occur_in(" ".join([*earlier[-1:], *later[:1]])):
        return AxisConfidence.LIKELY
    is_last = not later and not _DESIGNATOR.make_up(earlier[-1])
    return AxisConfidence.LIKELY if is_last else AxisConfidence.POSSIBLE
