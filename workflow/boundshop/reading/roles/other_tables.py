"""Witnesses of tables that list something else than jobs to plan: changeovers, a log, or a timetable."""

import re
from itertools import combinations

import numpy as np

from boundshop.core.wording import listed
from boundshop.reading.advice import NotATable, Refusal
from boundshop.reading.cells.grid import Grid
from boundshop.reading.roles.machines import Estimate
from boundshop.reading.roles.orientation import as_rows
from boundshop.reading.roles.patterns import are_chained
from boundshop.reading.roles.vocabulary import MOMENT, TIME
from boundshop.reading.table import DATES, IGNORED, Column, Content, Table, giving
from boundshop.reading.table.header_rows import Header
from boundshop.reading.words import fold, says, words

LOOKED_AT = 10  # columns
NO_TIME = "0.,xX-–—"
WORKING_DAY = (5 * 60, 24 * 60)  # in minutes
CHANGEOVERS = "Plan a table of jobs, and give this one as --changeovers FILE"
HISTORY = "Plan a table of jobs, and give this one as --history FILE; or try `boundshop backtest FILE`"


def _bare(label: str) -> str:
    """The same for "from Red" and "to Red"."""
    return " ".join(word.text for word in words(label) if not word.means("from_to", "to")) or fold(label)


def check_for_changeovers(grid: Grid, header: Header | None) -> None:
    """Rows of from and to, or a matrix. Its names may be numbers, and may follow a running number."""
    top = header.last if header else next((row for row, cells in enumerate(grid.rows) if any(cells[2:])), 0)
    titles = header.titles if header else grid.rows[top]
    body = grid.rows[top + 1 : top + 2 + len(titles)]
    sides = [at for at, title in enumerate(titles[:LOOKED_AT]) if says(title, "from_to")]
    if body and len(sides) == 2 and not any(grid.cell(top + 1, at)[:1].isdecimal() for at in sides):
        raise NotATable(f"this table goes from one family to another, as changeovers do. {CHANGEOVERS}")
    _check_for_matrix(grid, titles, body)
    if len(titles) > 3 and [cells[0] for cells in body[:2]] in (["0", "1"], ["1", "2"]):
        _check_for_matrix(grid, titles[1:], [cells[1:] for cells in body if cells[1:]])


def _check_for_matrix(grid: Grid, titles: list[str], body: list[list[str]]) -> None:
    """The same names across and down. Numbers or letters can be that by chance."""
    across = {_bare(title): at for at, title in enumerate(titles) if at and title}
    down = [(_bare(cells[0]), cells) for cells in body]
    diagonal = {name: "".join(cells[across[name] :][:1]) for name, cells in down if name in across}
    spare = max(len(across), len(down)) - len(diagonal)  # such as a row for the start
    is_blank = not "".join(diagonal.values()).strip(NO_TIME)
    is_plain = is_blank or says(titles[0], "from_to", "setup", "family")
    are_named = not all(name.isdecimal() or len(name) == 1 for name in diagonal)
    zeros = [[not cell.strip(NO_TIME) for cell in cells[1 : len(across) + 1]] for cells in body]
    is_hollow = len(body) > 2 and zeros == np.eye(len(body), dtype=bool).tolist()
    is_hollow = is_hollow and (len(body) > 3 or says(titles[0], "from_to", "setup"))  # whatever the names
    if is_hollow or (len(diagonal) >= 2 and ((is_plain and spare <= 1) or (are_named and not spare))):
        finding = f"the same things stand across and down, as in a matrix of changeovers. {CHANGEOVERS}"
        raise NotATable(finding, {} if is_plain and not spare else {"they are jobs": as_rows(grid)})


def _logged(table: Table) -> list[Column]:
    """The columns that may say when work was done, and not when it is planned."""
    return [column for column in table.having(MOMENT, DATES) if not column.heading.has("planned")]


def better_cause(table: Table, error: Refusal) -> Refusal:
    """For a table that was refused because it has no times, or several rows for one job or step."""
    finding, advice = error.question
    texts = [set(c.typed) - {""} for c in table.columns[:LOOKED_AT] if c.content is Content.TEXT]
    texts.append({column.title for column in table.having(TIME)})
    if not isinstance(error, NotATable) and not re.search("duplicate job|may hold the times", finding):
        return error
    if any(len(one & other) >= max(2, len(one | other) / 2) for one, other in combinations(texts, 2)):
        return Refusal(f"{finding}. The same names stand twice, as in changeovers. {CHANGEOVERS}", advice)
    if isinstance(error, NotATable):
        spans = table.having(MOMENT) if table.machine else []
        moments = [column for column in _logged(table) if column in spans or ":" in "".join(column.sample)]
        needs = ", which needs each step's start and end" if len(moments) == 1 else ""
        finding = f"{listed(moments)}: this says when work was done, like a log{needs}. {HISTORY}"
        return NotATable(finding) if moments else error
    finding += f". With its dates, this may be a log. {HISTORY}" if _logged(table) else ""
    return Refusal(finding, advice)


def question_log(table: Table) -> None:
    """For a long table that can be read as jobs too."""
    columns = [column for column in _logged(table) if column.has_stamps and table.machine]
    if len(columns) > 1 or (columns and any(column.heading.only("lot") for column in table.columns)):
        finding = f"by {listed(columns)}, this may be a log, but it was read as jobs. {HISTORY}"
        table.record.ask(finding, {"these are the jobs to plan": giving(columns, IGNORED)}, about=columns)


def check_for_timetable(table: Table, times: list[Estimate]) -> None:
    """08:00-08:10 and then 08:10-08:40 are moments, and not the bounds of two times."""
    columns = [column for estimate in times for column in estimate.columns]
    starts = np.column_stack([estimate.first.spans.low for estimate in times])
    ends = np.column_stack([estimate.parts.get("upper", estimate.first).spans.high for estimate in times])
    if any(column.given for column in columns) or not (starts[:, 1:] >= ends[:, :-1]).all():
        return
    is_clock = all(":" in estimate.first.cells[0] for estimate in times)
    subject, advice = listed(columns[:4]), {"they are durations after all": giving(columns, TIME)}
    if table.machine:  # the first job's steps follow each other
        chained = len(ends) > 1 and starts[0, 0] < ends[0, 0] == starts[1, 0] < ends[1, 0] and is_clock
    else:
        from_zero = starts[0, 0] == 0 and (not times[0].first.heading.bound or times[0].first.is_doubtful)
        chained = are_chained(starts[:, 0], ends[:, 0]) and starts[0, 1] == ends[0, 0]
        chained = chained and (starts[1:] >= ends[:-1]).all() and (is_clock or from_zero)
    if chained:
        finding = f"{subject}: these are starts and ends; give how long each job takes"
        raise Refusal(finding, {} if is_clock else advice)
    by_day = is_clock and WORKING_DAY[0] <= starts.min() and ends.max() <= WORKING_DAY[1]
    if by_day and len(ends) > 1 and (ends[:, 1:] > ends[:, :-1]).all():
        table.record.ask(f"{subject} look like times of day, but were read as durations", advice, columns)
