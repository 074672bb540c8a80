"""The labels along a table's top and down its side, and what they sound like."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from boundshop.reading.cells.grid import Grid
from boundshop.reading.roles.labels import filled_down
from boundshop.reading.roles.vocabulary import LABELS, SETUP, SUMMARY, TIME, WEIGHT, is_about_jobs, role_in
from boundshop.reading.table.header_rows import Header
from boundshop.reading.table.headings import SPREADS, as_moment, read_heading
from boundshop.reading.values.times import looks_like_time
from boundshop.reading.words import says, says_only, words

MAX_ROWS = 700  # 100 machines, each with three times and its setups
SHOWN = 40  # headings looked at
OF_A_STAGE = ("machine", "step", "counter", "name")
EITHER_WAY = (*LABELS, WEIGHT, SUMMARY)  # head no times
SYMBOL = re.compile(r"\$?[pt][\W_]*(\d[\W_]*[ij]|[ij][\W_]*\d)\W*")  # p1j, as in a textbook
ORDER_NUMBER = re.compile(r"(?i)o[fp][-_ ]?\d{4,}")  # in French or Spanish, and no step
PLAIN_BOUND = re.compile(r"(?i)(?<![a-z])(min(imum)?|max(imum)?|[lu]b)(?![a-z])")
PLAIN_LABEL = re.compile(r"\d+|[A-Za-z]")


def is_job(label: str) -> bool:
    """Such as J1, Order 17 or 007. But 010 and 020 are steps."""
    found = words(label)
    if len(found) != 2 or not PLAIN_LABEL.fullmatch(found[1].text):
        return bool(re.fullmatch(r"0\d+[1-9]", label))
    return found[0].text == "j" or (found[0].means("job", "product", "order") and not found[0].means("step"))


def heads_column(label: str) -> bool:
    """Such as M1, Saw (h) or Due: this heads times, and is no name for a job. A High chair may be one."""
    heading = replace(read_heading(label, min_is_unit=True), bound=None)
    if ORDER_NUMBER.fullmatch(label):
        return False
    if role_in(label) is TIME:
        return bool(SYMBOL.fullmatch(label)) or (heading.states_time and not PLAIN_LABEL.fullmatch(label))
    return role_in(label) is SETUP or is_about_jobs(label) or bool(heading.unit.time)


def has_pairs(labels: list[str]) -> bool:
    """Whether there is a minimum and a maximum for one machine, or a mean and a deviation."""
    headings = [as_moment(t) if says(t, "statistic", "mean", *SPREADS) else read_heading(t) for t in labels]
    lows = {heading.key for heading in headings if heading.bound in ("lower", "mean")}
    highs = {heading.key for heading in headings if heading.bound in ("upper", "deviation")}
    return bool(lows & highs) and sum(bool(h.bound) for h in headings) >= min(len(labels) - 1, 4)


def is_operation(label: str) -> bool:
    return says(label, "operation")


def is_machine_by_job(corner: str) -> bool:
    """As Machine/Job is. The first word is usually for the rows."""
    return says(corner, "job") and words(corner)[0].means("machine")


def names_machine(label: str) -> bool:
    return is_operation(label) or heads_column(label)


def mostly(labels: list[str], *tests: Callable[[str], object]) -> bool:
    return 2 * sum(any(test(label) for test in tests) for label in labels) > len(labels)


def are_plainly_figures(labels: list[str]) -> bool:
    """Unlike Upper arm and Lower arm, which are jobs."""
    return mostly(labels, PLAIN_BOUND.search, lambda label: says(label, "statistic", "mean", *SPREADS))


@dataclass(frozen=True)
class Edges:
    above: list[str]  # the row above the headings
    corner: list[str]  # the headings of the rows' labels
    across: list[str]
    side: list[list[str]]  # each row's labels
    down: list[str]  # those that tell something, if each row has just one in words; otherwise none
    columns: int

    @property
    def is_wide(self) -> bool:
        return len(self.side) <= self.columns

    @cached_property
    def in_full(self) -> list[str]:
        """Each row's labels as one text, with a merged first one repeated."""
        firsts = filled_down(["".join(labels[:1]) for labels in self.side])
        return [" ".join([first, *labels[1:]]) for first, labels in zip(firsts, self.side, strict=True)]


def _count_labels(titles: list[str], rows: list[list[str]]) -> int:
    """The columns before the times: words, and numbers in the first column or under Stage, Machine or No."""
    for at, title in enumerate(titles):
        may_number = says_only(title, *OF_A_STAGE) if at else not is_job(title)
        if not may_number and any(looks_like_time(cell) for cells in rows for cell in cells[at : at + 1]):
            return at
    return len(titles)


def find_edges(grid: Grid, header: Header | None) -> Edges | None:
    """None if there are too few rows of times, or too many, for them to be machines."""
    body, titles = grid.rows[header.last + 1 if header else 0 :], header.titles if header else []
    rows = [cells for cells in body[: MAX_ROWS + 1] if any(map(looks_like_time, cells[:SHOWN]))]
    if len(rows) < 2 or len(body) > MAX_ROWS:
        return None
    start = min(next(c for c, cell in enumerate(cells) if looks_like_time(cell)) for cells in rows)
    down = [" ".join(filter(None, cells[:start])) for cells in rows]
    down = down if has_pairs(down) else [label for label in down if role_in(label) not in EITHER_WAY] or down
    if not all(down[1:]) or (len(list(filter(None, rows[0][:start]))) > 1 and not has_pairs(down)):
        start, down = _count_labels(titles[:SHOWN], rows), []
    return Edges(
        above=grid.rows[header.first - 1] if header and header.first else [],
        corner=titles[:start],
        across=list(filter(None, titles[start : start + SHOWN])),
        side=[cells[:start] for cells in rows],
        down=down,
        columns=max(sum(map(bool, cells[start:])) for cells in rows),
    )
