"""Witnesses of rows that hold no job: remarks, and rows about the machines."""

import re

import numpy as np

from boundshop.core.arrays import Floats
from boundshop.core.shop.jobs import MAX_MACHINES
from boundshop.reading.roles.patterns import are_whole
from boundshop.reading.roles.sums import PADDING, in_a_series
from boundshop.reading.roles.totals import label_of
from boundshop.reading.roles.vocabulary import COUNTS, REMARK, STEP, TIME, counts_machines, is_about_jobs
from boundshop.reading.table import DOUBTFUL, Table, Weight
from boundshop.reading.table.headings import NAMING, read_heading
from boundshop.reading.values.times import looks_like_time
from boundshop.reading.words import says, says_only, tokens, words

PLAIN_REMARK = re.compile(r"(?i)# |\*|//|\(|(notes?|source):")
LABELLED = re.compile(r".{2,30}(:( |$)|：)")
COUNTING = re.compile(r"(?i)(number|no\.?|#) of |how many |n[úu]mero d[ei] |nombre de |anzahl |liczba ")
SENTENCE = 6  # words
NOT_JOBS = ("setup", "step", "other", "quantity", "result", "due", "release", "upkeep")
FEW = 12  # machines at a stage
MAY_COUNT = "may count the machines"


def is_remark(text: str) -> bool:
    found = words(text)
    is_prose = len(found) >= SENTENCE or (len(found) > 1 and found[0].means("remark"))
    return is_prose or bool(PLAIN_REMARK.match(text) or LABELLED.match(text))


def lists_dates(remark: str) -> bool:
    """As "Due dates: 40 30 70" does."""
    label, _, listing = remark.partition(":")
    return is_about_jobs(label) and len(re.findall(r"\d[\d.:/-]*", listing)) > 1


def _heads_group(name: str) -> bool:
    """Such as "Week 2" or "Customer Acme"."""
    return len(words(name)) > 1 and words(name)[0].means("other", "place")


def _describes(name: str) -> bool:
    """Such as a row called Description, below the machines' names."""
    return says_only(name, "other", "name", "remark")


def _holds_no_job(table: Table, position: int, name: str) -> bool:
    """For a row without a time. With a name it is a mistake, unless that is a remark or heads a group."""
    cells = list(filter(None, table.grid.rows[table.rows[position]]))
    if any(column.cells[position] for column in table.having(TIME)):  # a sentence, split at its commas
        return (is_remark(cells[0]) or _describes(cells[0])) and not any(map(looks_like_time, cells))
    if table.machine and table.machine.typed[position]:
        return says(table.machine.typed[position], "total")
    return not name or is_remark(name) or says(name, "total") or (len(cells) == 1 and _heads_group(name))


def by_blanks(table: Table) -> None:
    """Amid the jobs, what looks like a remark may be a job whose times were forgotten."""
    is_unread = np.logical_and.reduce([np.isnan(column.spans.low) for column in table.having(TIME)])
    last_job, names = np.flatnonzero(~is_unread).max(initial=0), table.name.typed if table.name else None
    has_groups = names and is_unread[0] and _heads_group(names[0])
    for at in np.flatnonzero(is_unread).tolist():
        if _holds_no_job(table, at, name := names[at] if names else ""):
            is_plain = not name or PLAIN_REMARK.match(name) or says(name, "total") or at > last_job
            is_plain = is_plain or (has_groups and _heads_group(name)) or (not at and _describes(name))
            is_plain = is_plain and not lists_dates(" ".join(table.grid.rows[table.rows[at]]).strip())
            table.row(at).suggest(REMARK, Weight.PLAIN if is_plain else Weight.LIKELIER, "has no times")


def _by_name(table: Table, at: int, series: set[int], own: Floats, others: Floats) -> None:
    """By its label and its numbers together, since a job may be called Machines.

    `series` has the rows that are named alike, as J1, J2 and J3 are.
    """
    heading, most = read_heading(label := label_of(table, at)), own.max(initial=0)
    is_odd = len(series) > 2 and at not in series
    routes = [set(range(step, step * len(set(own)) + 1, step)) for step in (1, 10) if len(set(own)) > 1]
    is_numbering = heading.has("step") or (not at and (np.diff(own) > 0).all())
    is_route = is_numbering and heading.only("step", "counter") and set(own) in routes
    is_at_edge, typical = at in (0, len(table.rows) - 1), np.median(others) if others.size else np.inf
    first, *rest = cells = [column.cells[at] for column in table.having(TIME)]
    is_short, is_single = "" in cells and not table.options.skips, bool(first and rest) and not any(rest)
    are_counts = are_whole(own) and 0 < most <= MAX_MACHINES and not is_single  # that may count the stages
    is_called_so, is_apart = are_counts and counts_machines(heading), is_at_edge or most < typical
    are_few = are_counts and most <= FEW
    is_plain = len(tokens(label)) > 1 or (are_few and is_apart)
    is_amount = heading.only("machine", "quantity") and len(set(own)) > 1
    may_count = is_amount or heading.has("parallel", "capacity") or COUNTING.match(label)
    are_least = others.size >= 3 * own.size and (most < others).all() and 4 * most <= typical and 1 in own
    looks_so = are_few and 1 < most <= FEW / 2 and (are_least or (is_odd and 3 * most <= typical))
    is_no_job = says(label, *NOT_JOBS) and (is_odd or says_only(label, *NOT_JOBS, *PADDING, "money"))
    is_tag = heading.has("machine") and heading.has("code", "counter") and len(heading.words) == 2
    is_no_job = is_no_job or is_tag or heading.has("deviation") or (is_single and counts_machines(heading))
    is_no_job = is_no_job or (heading.only("relative") and not are_whole(own))
    is_job = at in series or heading.has(*NAMING)
    signs = [
        (is_route, STEP, Weight.CERTAIN, "is called so, and numbers the machines"),
        (is_called_so and is_plain, COUNTS, Weight.CERTAIN, "is called so, and has whole numbers"),
        (is_called_so and is_apart, COUNTS, Weight.POSSIBLE, MAY_COUNT),
        (are_few and may_count and not is_short, COUNTS, Weight.LIKELY, MAY_COUNT),
        (looks_so and is_at_edge and not (is_job or is_short), COUNTS, Weight.POSSIBLE, MAY_COUNT),
        (is_no_job, DOUBTFUL, Weight.LIKELY if is_short else Weight.POSSIBLE, "is named unlike a job"),
    ]
    if any(holds for holds, *_ in signs):
        table.row(at).consider(*signs)


def by_names(table: Table) -> None:
    """A row called Machines counts them, and one called Sequence, with 20, 10, 30, gives the route."""
    positions = range(len(table.rows))
    ends = sorted({*positions[:3], *positions[-5:]})
    numbers = np.column_stack([column.spans.low[ends] for column in table.having(TIME)])
    series = {ends[line] for line in in_a_series([label_of(table, at) for at in ends])}
    for line, at in enumerate(ends):
        own, others = (part[part > 0] for part in (numbers[line], np.delete(numbers, line, axis=0)))
        _by_name(table, at, series, own, others)
    marked = [
        at
        for at, name in enumerate(table.name.typed if table.name else [])
        if name.startswith("#") and not name[1:].strip()[:1].isdigit()
    ]
    for at in marked if 2 * len(marked) < len(positions) else []:
        table.row(at).suggest(DOUBTFUL, Weight.POSSIBLE, "starts with #, as a comment does")
    gaps = np.diff([] if table.grid.flipped else [table.grid.numbers[row] for row in table.rows[-4:]]) > 1
    if list(gaps) in ([0, 1], [0, 0, 1]) and table.name and table.name.typed[-1].isdecimal():
        table.row(positions[-1]).suggest(DOUBTFUL, Weight.POSSIBLE, "stands apart from the jobs")
