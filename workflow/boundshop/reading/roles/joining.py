"""Each further block or sheet is joined to the table by the jobs' names, or else named as left out."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from boundshop.reading.cells.grid import Grid
from boundshop.reading.roles import vocabulary as roles
from boundshop.reading.roles.blocks import filled_cells, has_no_times, says_counts
from boundshop.reading.roles.rows import FEW
from boundshop.reading.roles.vocabulary import JOB, OF_A_JOB, TIME, is_about_jobs, role_in
from boundshop.reading.table import Column, Content, Role, Table, Weight
from boundshop.reading.table.header_rows import LOOK_AHEAD, count_values
from boundshop.reading.table.headings import read_heading
from boundshop.reading.words import loose, says, says_only

ELSEWHERE = "stands in another table"
CHANGEOVERS = "starts a matrix of changeovers, which needs a sheet of its own or --changeovers FILE"
PART = Role("ignore", "part of another table")
KEYS_WITHIN = 5  # columns
Match = tuple[int, list[int | None]]  # a block's column of names, or -1, and its row for each job


def _unit(title: str) -> str | None:
    return read_heading(title, min_is_unit=True).unit.time


def _names_for(table: Table, title: str) -> Iterator[list[str]]:
    """The columns that may name these jobs, likeliest first. 1, 2, 3 may also number rows or machines."""

    def rank(column: Column) -> tuple[bool, bool]:
        return not title or loose(column.title) != loose(title), role_in(column.title) is not JOB

    return (list(map(loose, column.typed)) for column in sorted(table.columns[:KEYS_WITHIN], key=rank))


def _rows_of_jobs(table: Table, block: Grid, titles: dict[int, str], rows: list[int]) -> Match | None:
    """By name, or within one sheet in order."""
    left = min(titles)
    cells = {index: [loose(block.cell(row, index)) for row in rows] for index in titles}
    texts = [index for index in titles if role_in(titles[index]) is JOB or not count_values(cells[index])]
    for key in [*texts[:KEYS_WITHIN], *([] if block.sheet or texts else [left])]:
        row_of = dict(zip(cells[key], rows, strict=True))
        for names in _names_for(table, titles[key]):
            is_known = 2 * len(row_of.keys() & names) > len(rows) == len(row_of)
            if is_known and len(titles) > 1 and not is_about_jobs(titles[key]):
                return key, [row_of.get(name) for name in names]
    is_counted = len(titles) > 1 and cells[left] == [str(at + 1) for at in range(len(rows))]
    key = left if is_counted and not is_about_jobs(titles[left]) else -1
    return None if block.sheet or len(rows) != len(table.rows) or set(texts) - {key} else (key, list(rows))


def _join(table: Table, block: Grid, title: str) -> bool:
    """If the block has a row for each job, add its columns to the table."""
    top, *rows = [row for row, cells in enumerate(block.rows) if any(cells)]
    is_headed = not count_values(block.rows[top])
    rows = rows if is_headed else [top, *rows]
    filled = [index for index in range(block.width) if any(block.cell(row, index) for row in rows)]
    headings = {index: block.cell(top, index) * is_headed for index in filled}
    if not rows or not (match := _rows_of_jobs(table, block, headings, rows)):
        return False
    key, found = match
    used = [index for index in filled if index != key]
    titles = [headings[index] for index in used]
    titles = [title] if len(used) == 1 and role_in(titles[0]) not in OF_A_JOB else titles
    if are_spreads := len(used) > 1 and all(titles) and says(title, "deviation", "variance"):
        titles = [f"{own} {'sd' if says(title, 'deviation') else 'variance'}" for own in titles]
    elif not any(role_in(own) in OF_A_JOB for own in titles):
        return False
    unit = _unit(title)
    for index, own in zip(used, titles, strict=True):
        place = block.column_name(index)
        place += f" from {block.row_name(0)}" if block.sheet or not block.flipped else ""
        own += f" ({unit})" if unit and role_in(own) in (roles.DUE, roles.RELEASE) and not _unit(own) else ""
        column = table.add(place, own, ["" if row is None else block.cell(row, index) for row in found])
        column.row_places = {at: block.row_name(row or 0) for at, row in zip(table.rows, found, strict=True)}
        wanted = set(OF_A_JOB).difference(roles.TAGS if block.sheet else ())
        is_open = role_in(own) is TIME and column.content is Content.NUMBERS and not block.sheet
        if role_in(own) not in wanted and not are_spreads:
            column.suggest(PART, Weight.LIKELY if is_open else Weight.PLAIN, ELSEWHERE)
    spare = sorted(set(rows).difference(found))
    if block.sheet and spare and None in found:
        finding = f"{block.row_name(spare[0])} is of no job, while some jobs have no row there"
        table.record.ask(f"{finding}; check their names", {})
    for row in spare:
        weight = Weight.PLAIN if block.sheet or says(block.cell(row, key), "total") else Weight.LIKELY
        table.record.set_aside(block.row_name(row), "of no job in the table", weight)
    return True


def _take_counts(table: Table, block: list[list[str]], place: str) -> bool:
    """If the block has the numbers of the stages' machines: by their names, or else in order."""
    titles, *rows = filter(None, map(filled_cells, block))
    names = {loose(name) for c in table.columns for name in (c.heading.name, *c.typed[:LOOK_AHEAD])}
    counted = [row for row in rows if len(row) == len(titles) and re.fullmatch(r"\d{1,3}", row[-1])]
    counts: dict[str | int, int] = {at: int(row[0]) for at, row in enumerate(counted) if len(row) == 1}
    counts |= {row[0]: int(row[1]) for row in counted if len(row) == 2 and loose(row[0]) in names}
    is_called_so = says_only(titles[-1], "stages") or says_counts(titles[-1]) or says_counts(" ".join(titles))
    if is_used := 0 < len(counts) == len(rows) and is_called_so:
        table.counts |= counts
        table.record.note(f"Counts of machines: {place}.")
    return is_used


def _top_cells(grid: Grid) -> list[str]:
    return [cell for cells in grid.rows[:2] for cell in cells[:10]]


def adds_to_the_times(sheet: str, grid: Grid) -> bool:
    return is_about_jobs(sheet) or says_only(sheet, "deviation", "variance") or has_no_times(grid.rows)


def telling_sheets(grids: dict[str, Grid]) -> list[Grid]:
    """Other sheets whose name or headings show that they say more of the jobs."""
    tops = {name: [name, *_top_cells(grid)] for name, grid in grids.items()}
    found = [
        name for name in grids if adds_to_the_times(name, grids[name]) or any(map(is_about_jobs, tops[name]))
    ]
    return [replace(grids[name], sheet=name) for name in found]


def _leave_out(table: Table, block: Grid) -> None:
    has_dates = any(says(text, "due", "release", "deviation") for text in (block.sheet, *_top_cells(block)))
    if not block.sheet:
        for row in range(len(block.rows)):
            table.record.set_aside(block.row_name(row), PART.noun, Weight.LIKELY)
    elif has_dates and any(map(count_values, block.rows[1:LOOK_AHEAD])):
        finding = f"sheet {block.sheet!r} may say more of the jobs, but does not list them by their names"
        table.record.ask(finding, {"it is not needed": {"sheet": table.record.sheet}})
    else:
        table.record.note(f"Sheet {block.sheet!r} was not read.")


def _is_of_no_use(column: Column) -> bool:
    """Such as totals or costs. But small numbers under Available may count machines."""
    role = role_in(column.title)
    return role in (roles.SUMMARY, roles.MONEY) or (role is roles.OTHER and bool((column.values > FEW).any()))


def _leave_out_side_tables(table: Table) -> None:
    """Beyond a blank column, rows that are named like columns are about machines or changeovers."""
    titles = {loose(name) for column in table.columns for name in (column.title, column.heading.name)} - {""}
    for gap, names in pairwise(table.columns[2:]):
        if gap.sample or gap.title or len(names.sample) < 2 or set(map(loose, names.sample)) - titles:
            continue
        side = list(takewhile(lambda column: column.sample, table.columns[names.index :]))
        rows = [list(cells) for cells in zip(*([c.title, *c.typed] for c in side), strict=True)]
        numbers = [column for column in side if column.content is Content.NUMBERS]
        is_plain = _take_counts(table, rows, str(side[-1])) or all(map(_is_of_no_use, numbers))
        why = CHANGEOVERS if names.sample[-1] == side[-1].title else "starts another table"
        for at, column in enumerate(numbers):
            column.suggest(PART, Weight.CERTAIN if at or is_plain else Weight.LIKELIER, why)


def join_blocks(table: Table, blocks: list[Grid]) -> None:
    """To the right of the table, a second list may have the same jobs in another order, or other jobs."""
    lists = [column for column in table.columns if role_in(column.title) is JOB]
    for keys in [column for column in lists[1:] if column.title.casefold() == lists[0].title.casefold()]:
        names, position_of = lists[0].typed, {name: at for at, name in enumerate(keys.typed) if name}
        are_the_same = keys.is_unique and set() < position_of.keys() <= set(names)
        for column in table.columns[keys.index :] if keys.typed != names else []:
            if are_the_same:
                column.typed, column.cells = [*column.typed, ""], [*column.cells, ""]
                column.keep([position_of.get(name, -1) for name in names])
            elif column.content is Content.NUMBERS and not table.columns[keys.index - 1].sample:
                column.suggest(PART, Weight.LIKELY, ELSEWHERE)
    _leave_out_side_tables(table)
    for block in blocks:
        title, *more = filled_cells(block.rows[0])
        is_title = not more and not count_values(block.rows[0])
        title, body = (title, block.part(1)) if is_title else (block.sheet, block)
        ways = [body, body.flip(0)] if body.rows else []
        if not any(
            _take_counts(table, way.rows, f"from {block.row_name(0)} on") or _join(table, way, title)
            for way in ways
        ):
            _leave_out(table, block)
