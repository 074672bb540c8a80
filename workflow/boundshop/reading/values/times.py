"""Times and ranges of times."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from boundshop.core.arrays import Floats
from boundshop.core.shop.jobs import MAX_TIME
from boundshop.reading.advice import Question, Refusal
from boundshop.reading.cells.grid import Number
from boundshop.reading.values.dates import is_date, is_time_of_day
from boundshop.reading.values.numbers import MAX_LENGTH, NUMBER, STORED_NUMBERS, NumberReader
from boundshop.reading.values.units import SECONDS, SPELLINGS, convert, rescale
from boundshop.reading.words import FULL_WIDTH, entries, fold

DASHES = "-–—−‐‑"
PLAIN = re.compile(r"\d{1,14}(?:\.\d{1,2}|\.\d{4,})?")  # the same under either decimal mark
PART = re.compile(rf"({NUMBER})\s*([^\W\d_]+)\.?\s*")
CLOCK = re.compile(r"(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?(h|hrs?|min))?")
HOURS_AND_MINUTES = re.compile(r"(\d+) ?h ?([0-5]\d)")
SINGLE = re.compile(rf"\+?(?:{CLOCK.pattern}|{HOURS_AND_MINUTES.pattern}|(?:{PART.pattern}){{1,4}}|{NUMBER})")
TO = "|".join(rf"(?<![a-z]){word}(?![a-z])" for word in sorted(entries("to")))
RANGE_SIGN = re.compile(rf"\s*(?:(±|\+/?[{DASHES}])|[{DASHES}~〜…]|\.\.\.?|{TO})\s*")
PAIR = re.compile(  # (1, 10), ('Saw', 10), M1: 10 or 10 (M1)
    r"[NU]?[(\[{] ?['\"]?[\w. ]{1,20}['\"]? ?[,;:|] ?\d[\d.]* ?[)\]}]|\(M?\d+|\d[\d.]* ?\(\d[\d.]*\)"
    r"|\d[\d.]*(?:, |; ?| ?\| ?| / )\d[\d.]*|M\d+ ?[:(=,/] ?\d[\d.]*\)?|\d[\d.]* ?[(/,] ?M\d+\)?"
)
WITHOUT_A_MONTH = re.compile(r"(1[3-9]|[2-9]\d|\d{3,})/(1[3-9]|[2-9]\d|\d{3,})")  # 31/34 is no date


class Span(NamedTuple):
    low: float
    high: float
    seconds: float = np.nan  # in the cell's own unit, if it has one


class Spans(NamedTuple):
    """A column of them, with NaN for each cell that cannot be read."""

    low: Floats
    high: Floats
    seconds: Floats

    @property
    def has_unit(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.seconds)

    def completed_by(self, seconds: Floats | float) -> "Spans":
        return self._replace(seconds=np.where(self.has_unit, self.seconds, seconds))

    def ends(self, unit: str | None, bare: str | None = None) -> Floats:
        """The lows and the highs in a unit. Cells that have none of their own are in `bare`, if given."""
        seconds = self.completed_by(SECONDS[bare or unit or "min"]).seconds
        return rescale(np.array([self.low, self.high]), seconds, unit or "min")

    def midpoints(self, bare: str | None) -> Floats:
        return np.asarray(self.ends("min", bare).mean(axis=0))


def is_dash(text: str) -> bool:
    return bool(text) and not text.strip(DASHES + "－")


def _is_single(text: str) -> bool:
    if not SINGLE.fullmatch(text):
        return False
    return all(word in SPELLINGS or word == "e" for word in re.findall(r"[^\W\d_]+", text))


def _split(text: str) -> tuple[str, str, bool] | None:
    """The two sides of 18-24 or 21 ± 3, and whether it is the latter. A single time is both sides."""
    if len(text) > MAX_LENGTH:
        return None
    text = fold(text)
    if _is_single(text):
        return text, text, False
    for sign in RANGE_SIGN.finditer(text):
        left, right = text[: sign.start()], text[sign.end() :]
        if _is_single(left) and _is_single(right.removesuffix("%").strip() if sign[1] else right):
            return left, right, bool(sign[1])
    return None


def _is_pair(text: str) -> bool:
    return bool(PAIR.fullmatch(text if text.isascii() else text.translate(FULL_WIDTH)))


def looks_like_time(text: str) -> bool:
    """Negative times and pairs count, so that their column is found and the cell gets its own message."""
    if PLAIN.fullmatch(text) or _is_pair(text):
        return True
    return bool(_split(text.lstrip("-−"))) and not is_date(text)


@dataclass(frozen=True)
class TimeReader:
    numbers: NumberReader
    clock: str | None = None  # what 1:30 means: "h:mm" or "m:ss"
    drop_zero_seconds: bool = False  # 1:30:00 is what a spreadsheet made of 1:30

    def _clock(self, found: re.Match[str], stored: bool) -> float:
        days, first, second, third = (float((part or "0").replace(",", ".")) for part in found.groups()[:4])
        stated = {None: None, "min": "m:ss"}.get(found[5], "h:mm")
        clock = stated or self.clock or ("h:mm" if stored else None)
        # Excel stores a typed 25:30 as 25:30:00, whatever was meant.
        two_parts = not found[4] or (not third and self.drop_zero_seconds)
        if two_parts and not clock and first + second:
            advice = {"it is hours": {"clock": "h:mm"}, "minutes": {"clock": "m:ss"}}
            raise Refusal(f"{found[0]} may be hours or minutes", advice)
        if two_parts and clock == "m:ss":
            return 24 * days + first + second / 60
        return 1440 * days + 60 * first + second + third / 60

    def _single(self, text: str, stored: bool) -> tuple[float, str | None]:
        """The number and its unit. A clock and a sum such as 1h 30min are in minutes."""
        text, numbers = text.removeprefix("+"), STORED_NUMBERS if stored else self.numbers
        if re.fullmatch(NUMBER, text):
            return numbers.read(text), None
        if found := CLOCK.fullmatch(text):
            return self._clock(found, stored), "min"
        if found := HOURS_AND_MINUTES.fullmatch(text):
            return 60 * float(found[1]) + float(found[2]), "min"
        parts = PART.findall(text)
        if any(unit not in SPELLINGS for _, unit in parts):
            raise Refusal(_why_not(text))
        unit = SPELLINGS[parts[0][1]] if len(parts) == 1 else "min"
        return sum(convert(numbers.read(number), SPELLINGS[own], unit) for number, own in parts), unit

    def read(self, text: str) -> Span:
        """The least and the greatest time that the cell allows. A dash is no time at all."""
        if PLAIN.fullmatch(text):
            return Span(float(text), float(text))
        if is_dash(text) or re.fullmatch(r"-0[.,]?0*", text):
            return Span(0, 0)
        if not (sides := _split(text)) or is_date(text):
            raise Refusal(_why_not(text))
        left, right, plus_minus = sides
        percent, right = right.endswith("%"), right.removesuffix("%").strip()
        units = [unit for _, unit in PART.findall(f"{left} | {right}") if unit in SPELLINGS]
        if len(units) == 1 and not percent:  # in 18-24 min, it serves both
            left, right = (side + units[0] if re.fullmatch(NUMBER, side) else side for side in (left, right))
        low, low_unit = self._single(left, isinstance(text, Number))
        high, high_unit = self._single(right, isinstance(text, Number))
        if low_unit and high_unit and low_unit != high_unit:
            low, high, low_unit = convert(low, low_unit, "min"), convert(high, high_unit, "min"), "min"
        if bool(low_unit) != bool(high_unit) and low and not percent:
            raise Refusal(f"{text!r} has a unit on one side only")
        if plus_minus:
            margin = low * high / 100 if percent else high
            low, high = round(low - margin, 12), round(low + margin, 12)
        if low < 0:
            raise Refusal(f"{text!r} reaches below zero")
        if max(low, high) > MAX_TIME:
            raise Refusal(f"{text} is over the limit of {MAX_TIME:g}")
        return Span(low, high, SECONDS.get(low_unit or high_unit or "", np.nan))

    def objection(self, text: str) -> Question | None:
        """Why the cell cannot be read, if it cannot."""
        try:
            self.read(text)
        except Refusal as error:
            return error.question
        return None

    def read_all(self, cells: Sequence[str]) -> Spans:
        if all(map(PLAIN.fullmatch, cells)):
            plain = np.array(list(map(float, cells)))
            return Spans(plain, plain, np.full(len(cells), np.nan))
        keys = list(zip(cells, map(type, cells), strict=True))  # a typed 1.234 is not a stored one
        known = dict.fromkeys(keys, Span(np.nan, np.nan))
        for key in known:
            with suppress(Refusal):
                known[key] = self.read(key[0])
        return Spans(*np.array([known[key] for key in keys]).reshape(-1, 3).T)


def _why_not(text: str) -> str:
    shown = repr(text if len(text) <= 40 else text[:40] + "…")
    if not text:
        return "the time is missing"
    if text == "#UNCALCULATED":
        return "the formula has no saved value; open the workbook in a spreadsheet and save it"
    if _is_pair(text) or WITHOUT_A_MONTH.fullmatch(text):
        return (
            f"{shown} is a pair, but of what? If of a minimum and a maximum, write it like 10-12. Else give "
            "each a column, headed like Saw mean, Saw sd, or like Machine 1, Time 1, Machine 2, Time 2"
        )
    if is_date(text):
        way = "format the cell as text and retype it. A pair of a machine and a time needs two columns"
        return f"{shown} is a date, as Excel makes of a range like 10-12; {way}"
    if is_time_of_day(text):
        return f"{shown} is a time of day, not a duration"
    if text.lower().lstrip("+-") in ("inf", "infinity", "∞"):
        return f"{shown} is infinite"
    if text[0] in "-−" and looks_like_time(text):
        return f"{shown} is negative"
    return f"{shown} is not a time; write a number, a range such as 18-24, or a dash for no time"
