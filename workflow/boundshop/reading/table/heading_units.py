"""The unit and the bound in a heading. Both are taken out of its words, and the rest say what it is."""

import re
from dataclasses import replace
from itertools import pairwise

from boundshop.reading.values.units import SECONDS, Unit
from boundshop.reading.words import BOUNDS, BRACKET, Word, says, words

PLAINEST_BOUNDS = (("min", "max", "likely"), ("optimistic", "pessimistic"), ("lower", "upper"))
RATES = {"hourly": "h", "by_the_minute": "min"}
WHOLE = ("lot", "job", "order")
TAIL = re.compile(r"(?:, | / ?)(\w{1,8}\.?)$")
POWER = re.compile(r"(?<![^\W_])([cm]?m) ?\^?([23])(?![^\W_])")


def _with_powers(text: str) -> str:
    """The m2 of "Surface m2" and "Floor (m2)" is no machine."""
    is_aside = BRACKET.search(text) and not says(text, "operation", "time", "machine")
    is_size = is_aside or says(text, "size") or re.search(r"\(\w+/c?m", text)
    has_one = len(POWER.findall(text)) == 1 and not POWER.match(text)
    return POWER.sub("m²", text) if is_size and has_one else text


class Parts:
    """A heading, taken apart. A lone "min" is a bound unless `min_is_unit`."""

    def __init__(self, text: str, min_is_unit: bool) -> None:
        self.text, self.min_is_unit = _with_powers(text), min_is_unit
        self.all = words(self.text)
        self.left = list(self.all)  # the words that are no unit and no bound
        self.unit, self.unknown_unit = Unit(), ""
        self.counts_pieces = False  # it is a rate of pieces, and not of money
        for at, word in enumerate(self.all):
            self._take_per(word, word.before or word, self.all[at + 1 :])
        for word in reversed(self.left):
            if not self.unit.time and (unit := self._time_unit(word)) and self._stands_as_unit(word):
                self._take(replace(self.unit, time=unit), word)
        self.bound = self._take_bound()
        self._find_unknown_unit()

    def _take(self, unit: Unit, *taken: Word) -> None:
        self.unit, self.left = unit, [word for word in self.left if word not in taken]

    def _time_unit(self, word: Word) -> str | None:
        if word.text == "m" and (self.text[word.end :][:1].isdecimal() or says(self.text, "size")):
            return None  # a machine, or metres
        is_marked = word.is_bracketed or word.follows("per", "piece")
        return next((u for u in SECONDS if word.means(u) or (word.means(f"({u})") and is_marked)), None)

    def _take_per(self, word: Word, before: Word, rest: tuple[Word, ...]) -> None:
        if word.means("each"):
            self.unit = replace(self.unit, pieces=1)
        elif rates := [unit for meaning, unit in RATES.items() if word.means(meaning)]:
            self._take(Unit(rates[0], rate=True), word)
            self.counts_pieces = True
        elif word.means("per") and rest and not before.means("money"):
            if self._time_unit(rest[0]) and (before.text == "m" or not self._time_unit(before)):
                self._take_rate(before, word, rest[0])
            else:
                self._take_time_for(before, word, rest)
        elif word is not before and (self.min_is_unit or "min" not in (before.text, word.text)):
            self._take_bare_pair(before, word)

    def _take_bare_pair(self, first: Word, second: Word) -> None:
        """Where a heading can have no slash: pcs_hr is a rate, and sec_pc is not. Nor is "Unit hours"."""
        if first.is_bracketed != second.is_bracketed or first not in self.left:
            return
        is_counted = first.means("piece", "other_unit", "rate") and not first.means("product", "unit")
        if is_counted and (unit := self._time_unit(second)) and not self.unit.time:
            self._take(Unit(unit, rate=True), first, second)
            self.counts_pieces = first.means("piece", "rate")
            self.unknown_unit = "" if self.counts_pieces else first.typed
        elif second.means("piece") and (unit := self._time_unit(first)) and len(self.all) > 2:
            self._take(Unit(unit, pieces=1), first, second)

    def _take_rate(self, before: Word, per: Word, after: Word) -> None:
        """pcs/h, "Fill jars/h" or "per hour", but "Cut/h" only has a unit."""
        self.counts_pieces = before.means("piece", "goods", "quantity", "rate", "capacity")
        is_measure = before.means("other_unit", "(other_unit)", "m") and not before.follows("machine", "step")
        is_thing = before.follows("operation") and not (before.meanings or before.is_label)
        is_thing = is_thing and before.end == per.start and per.text == "/"
        is_counted = self.counts_pieces or is_measure or before.is_bracketed or is_thing
        if is_counted or per.text != "/" or per.is_bracketed:
            self._take(Unit(self._time_unit(after), rate=True), per, after, before if is_counted else per)
            self.unknown_unit = before.typed if is_measure else ""

    def _take_time_for(self, before: Word, per: Word, rest: tuple[Word, ...]) -> None:
        """min/pc, h per 100 pieces or minutes per batch."""
        count, unit = rest[0] if rest[0].text.isdecimal() else None, self._time_unit(before)
        what = rest[1] if count and len(rest) > 1 else rest[0]
        is_known = what is count or what.means("piece", *WHOLE)
        is_time = unit or (is_known and not count and not before.means("machine", "step"))
        if is_time and (is_known or not what.means("machine", "step", "operation", "upper")):
            pieces = None if what.means(*WHOLE) else max(float(count.text), 1) if count else 1
            self._take(Unit(unit, pieces, whole_job=not pieces), per, what, rest[0], before if unit else per)
            self.unknown_unit = "" if is_known else self.text[per.start : what.end]

    def _stands_as_unit(self, word: Word) -> bool:
        """A "min" may be a bound. A letter, "second" or the HR of "HR mill" may be part of a name."""
        typed = word.typed
        if word.text == "min" or word.is_bracketed:
            return word.text != "min" and (len(typed) > 1 or typed == "H" or not typed.isupper())
        if len(typed) == 1 and typed.isascii():
            return word in self.all[1:][-1:] and typed.islower() and not word.follows("machine", "step", "m")
        if not word.before and typed.isupper() and not self.text.isupper():
            return False
        is_first = all(other.means(*BOUNDS) for other in self.all[: self.all.index(word)])
        return not (is_first and word.means("not_a_unit_first"))

    def _side(self, word: Word) -> str | None:
        if self.min_is_unit and word.is_bracketed and word.means("(other_unit)") and word.typed[0].islower():
            return None  # litres or pounds
        if word.text in ("l", "u") and len(self.left) <= 2 and not word.follows("machine", "step", "m"):
            return "lower" if word.text == "l" else "upper"
        return next((side for side in BOUNDS if word.means(side)), None)

    def _take_bound(self) -> str | None:
        """The min of "Oven max min" and "Low oven (min)" is a unit, but not that of "Upper oven min"."""
        marked = list(sides := {word: side for word in self.left if (side := self._side(word))})
        if marked and marked[-1].text == "min" and not self.unit.time:
            *others, last = marked
            is_plain = any(word.text.startswith(("min", "max")) or word.means("likely") for word in others)
            if (is_plain or last.is_bracketed or last.before in others) if others else self.min_is_unit:
                self._take(replace(self.unit, time="min"), marked.pop())
        plainest = ([word for word in marked if word.text.startswith(starts)] for starts in PLAINEST_BOUNDS)
        # Any others are part of the name.
        marked = next((some for some in plainest if len(some) == 1), marked)
        self._take(self.unit, *marked)
        return found.pop() if len(found := {sides[word] for word in marked}) == 1 else None

    def _find_unknown_unit(self) -> None:
        """The end of "Kesim (dk)" or "Kesim / dk", if it is no word that we know."""
        ending = [TAIL.search(self.text), *BRACKET.finditer(self.text)][-1]
        if ending and not self.unit.time and not re.search(r"\d", ending[1]):
            inside = [word for word in self.all if ending.start() < word.start < ending.end()]
            if inside and all(word in self.left and word.meanings <= {"per"} for word in inside):
                self.unknown_unit = ending[1].strip()

    def has_other_unit(self) -> bool:
        """As "Load (kg)" and "Load kg" have, but not "Press 100 ton" or "Machine G"."""
        sizes = [word for number, word in pairwise(self.all) if number.text.isdecimal()]
        last = [word for word in self.left if word is self.all[-1] and word not in sizes and word.text != "g"]
        found = [w for w in self.left if w.is_bracketed and w.means("other_unit", "(other_unit)")]
        return not self.unit.time and (bool(found) or any(word.means("other_unit") for word in last))
