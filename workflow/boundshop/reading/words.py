"""What the words in a text mean, according to words.toml."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

HAN = "\u3400-\u9fff"
TOKEN = re.compile(rf"[{HAN}]|[^\W\d_{HAN}]+|\d+|[/%$€£¥₹#°℃±∑]")
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
PLAIN_LETTERS = FULL_WIDTH | dict.fromkeys(range(0x300, 0x370)) | {ord("ł"): ord("l"), ord("ı"): ord("i")}
BRACKET = re.compile(r"[(\[（【]([^()\[\]（）【】]*)[)\]）】]")
SHORTEST_STEM = 3  # letters before a known ending; Flange is no Länge
LONGEST_PHRASE = 4
LONGEST_TEXT = 200
BOUNDS = ("lower", "likely", "upper")
DEMANDS = ("due", "release", "weight")  # what is asked of a job, which may be listed apart from its times
OF_AN_ORDER = (*DEMANDS, "quantity")


@dataclass(frozen=True, eq=False)
class Word:
    """A word, or a phrase with a meaning of its own."""

    text: str  # folded
    typed: str
    start: int
    end: int
    meanings: frozenset[str]
    is_bracketed: bool
    before: "Word | None"

    @property
    def is_label(self) -> bool:
        return bool(re.fullmatch(r"\d+|[a-z]|[ivx]+", self.text))

    def means(self, *meanings: str) -> bool:
        return not self.meanings.isdisjoint(meanings)

    def follows(self, *meanings: str) -> bool:
        return self.before is not None and self.before.means(*meanings)


def fold(text: str) -> str:
    """Without case and accents."""
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFD", text.casefold()).translate(PLAIN_LETTERS)


def loose(name: str) -> str:
    """The same for a name however it is retyped: without case, accents, extra spaces and a closing point."""
    return " ".join(fold(name).split()).rstrip(".")


def tokens(text: str) -> list[str]:
    return TOKEN.findall(fold(text[:LONGEST_TEXT]))


@cache
def _vocabulary() -> dict[str, frozenset[str]]:
    """Each entry's meanings. An entry in brackets has its meaning in brackets."""
    meanings = defaultdict(set)
    content = tomllib.loads(files("boundshop.reading").joinpath("words.toml").read_text(encoding="utf-8"))
    for meaning, languages in content.items():
        for entry in map(str.strip, ",".join(languages.values()).split(",")):
            key = fold(entry) if "*" in entry else " ".join(tokens(entry))
            meanings[key].add(f"({meaning})" if entry.startswith("(") else meaning)
    return {key: frozenset(found) for key, found in meanings.items()}


@cache
def entries(*meanings: str) -> frozenset[str]:
    return frozenset(key for key, found in _vocabulary().items() if not found.isdisjoint(meanings))


def _meanings(token: str) -> frozenset[str]:
    """Those of the token itself, else those of its longest known ending and start."""
    known = _vocabulary()
    if token in known:
        return known[token]
    endings = (f"*{token[cut:]}" for cut in (0, *range(SHORTEST_STEM, len(token))))
    starts = (f"{token[:cut]}*" for cut in range(len(token), 0, -1))
    ending, start = (
        next((known[p] for p in parts if p in known), frozenset()) for parts in (endings, starts)
    )
    # "Schweißzeit" is both an operation and a time, but "Druckkosten" is only a cost.
    return ending if "other" in ending else ending | start


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[Word, ...]:
    """The heading "MixerMin_2" has three, and "most likely" one."""
    spans: list[tuple[int, int]] = []
    for token in TOKEN.finditer(text[:LONGEST_TEXT]):
        is_unit = fold(token[0]) in entries("other_unit")  # kW
        humps = [token.start() + h.end() for h in re.finditer("[a-z](?=[A-Z])", token[0]) if not is_unit]
        spans += zip([token.start(), *humps], [*humps, token.end()], strict=True)
    folded = [fold(text[start:end]) for start, end in spans]
    found, first, brackets = list[Word](), 0, [range(*bracket.span()) for bracket in BRACKET.finditer(text)]
    while first < len(spans):
        ends = range(min(first + LONGEST_PHRASE, len(spans)), first, -1)
        end = next((end for end in ends if " ".join(folded[first:end]) in _vocabulary()), first + 1)
        phrase, start, stop = " ".join(folded[first:end]), spans[first][0], spans[end - 1][1]
        is_inside, before = any(start in bracket for bracket in brackets), found[-1] if found else None
        found.append(Word(phrase, text[start:stop], start, stop, _meanings(phrase), is_inside, before))
        first = end
    return tuple(found)


def without(text: str, gone: Sequence[Word]) -> str:
    """Nor with the brackets that they leave empty."""
    for word in reversed(gone):
        text = text[: word.start] + text[word.end :]
    return re.sub(r"\(\W*\)|\[\W*\]", "", text)


@lru_cache(maxsize=4096)
def says(text: str, *meanings: str) -> bool:
    return any(word.means(*meanings) for word in words(text))


@lru_cache(maxsize=4096)
def says_only(text: str, *meanings: str) -> bool:
    found = [word for word in words(text) if word.means(*meanings) or not word.means("filler")]
    return bool(found) and all(word.means(*meanings) for word in found)


def which_say(texts: Sequence[str], *meanings: str) -> list[int]:
    """The positions of the texts that say so. For long columns: most texts are ruled out at a glance."""
    openings = {entry.split()[0] for entry in entries(*meanings)}
    present = openings.intersection(TOKEN.findall(fold(" ".join(set(texts)))))
    suspects = (i for i, text in enumerate(texts) if any(word in fold(text) for word in present))
    return [i for i in suspects if says(texts[i], *meanings)] if present else []
