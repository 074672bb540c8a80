"""Which rows hold the headings, and what each column's heading is."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from boundshop.reading.cells.grid import Grid
from boundshop.reading.table.headings import NAMING, SPREADS, Heading, read_heading, read_unit
from boundshop.reading.values.dates import is_date
from boundshop.reading.values.times import is_dash, looks_like_time
from boundshop.reading.values.units import SECONDS, Unit
from boundshop.reading.words import BOUNDS, DEMANDS, fold, says, says_only, words

LOOK_AHEAD = 100  # rows searched for headings
MAX_COLUMNS = 1000  # beyond this, a table can only be a transposed one
FIRST_CELLS = 20  # of a row, searched for telling words
OF_A_UNIT = (*SECONDS, "time", "unit", "rate", "piece", "per", "remark", "all")  # all that a caption may say
BESIDE = ("machine", "step", "parallel", "quantity", "counter", "name", "other")  # beside numbered headings
NOT_TIMES = (*NAMING, "due", "release", "start", "end", "quantity", "result", "total", "other", "money")


@dataclass(frozen=True)
class Header:
    first: int  # its rows in the grid
    last: int
    titles: list[str]
    unit: Unit  # from a line such as "Times in hours" above it


def _is_value(cell: str) -> bool:
    return bool(cell) and (looks_like_time(cell) or is_dash(cell) or is_date(cell))


def count_values(cells: list[str]) -> int:
    return sum(map(_is_value, cells[:MAX_COLUMNS]))


def numbers_steps(cells: list[str]) -> bool:
    return says_only(cells[0], "step") and count_values(cells) > 1


def _width(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _names_jobs(cells: list[str]) -> bool:
    return any(says_only(cell, *NAMING) for cell in cells[:FIRST_CELLS])


def _may_head_times(heading: Heading) -> bool:
    return heading.names_machine or not heading.has(*NOT_TIMES)


def _names_machines(cells: list[str]) -> bool:
    headings = [read_heading(cell) for cell in cells[:FIRST_CELLS] if not cell.isdecimal()]
    return any(_may_head_times(h) and (h.states_time or h.is_operation) for h in headings)


def _has_corner(cells: list[str]) -> bool:
    """Whether the row starts with Job, Machine or Job/Machine."""
    return says_only(next(filter(None, cells)), *NAMING, "machine", "step", "per")


def _may_be_headings(cells: list[str]) -> bool:
    """Numbers are headings only as in "Job, 1, 2, 3"."""
    numbers = [cell for cell in cells[:MAX_COLUMNS] if _is_value(cell)]
    if not numbers:
        return _width(cells) >= 2 or (not cells[0] and any(read_unit(cell).time for cell in cells))
    if len(numbers) == 1:
        has_room = says_only(cells[0], "job") and _width(cells) > 2
        return _names_jobs(cells) and (has_room or _names_machines(cells))
    is_counting = any(numbers == [str(first + i) for i in range(len(numbers))] for first in (0, 1))
    if _has_corner(cells):
        others = [cell for cell in cells[:MAX_COLUMNS] if cell and not _is_value(cell)]
        return is_counting or all(says(c, "total", "statistic") or says_only(c, *BESIDE) for c in others[1:])
    return (is_counting and cells[0] in ("", "i")) or all(
        re.fullmatch(r"0\d\d+", number) for number in numbers
    )


def _continues(upper: list[str], lower: list[str]) -> bool:
    """Whether the lower row goes on with the upper one's headings, as a row of units does."""
    first = next(column for column, cell in enumerate(upper) if cell)
    below = lower[first] if first < len(lower) else ""
    sides = list(filter(None, lower[first + 1 : FIRST_CELLS]))
    are_sides = len(sides) > 1 and all(
        says_only(side, *BOUNDS, "mean", "statistic", *SPREADS) for side in sides
    )
    return _may_be_headings(lower) and (below in ("", upper[first]) or says_only(below, "unit") or are_sides)


def _undashed(cells: list[str]) -> list[str]:
    """In a row of units, a dash is none."""
    has_units = any(read_unit(cell).time for cell in cells[:FIRST_CELLS] if not cell[:1].isdigit())
    return ["" if is_dash(cell) else cell for cell in cells] if has_units else cells


def _join(upper: list[str], lower: list[str], belong_together: bool) -> list[str]:
    """A merged cell above serves all the columns below it. A title above is kept out of the headings."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    repeats = Counter(cell.casefold() for cell in lower)
    one_each = all(top for top, own in pairs if own)
    are_units = belong_together and one_each and not any(read_heading(own).bound == "upper" for own in lower)
    titles, above = [], ""
    for column, (top, own) in enumerate(pairs):
        above = top or (above if column > 1 else "")
        group, heading = read_heading(above), read_heading(own)
        qualifies = not group.key and (group.states_time or group.has("setup"))
        are_times = column > 0 and _may_head_times(group) and _may_head_times(heading)
        is_said = own == top or (are_units and (group.unit.time or f"({own})" in fold(top)))
        is_repeated = repeats[own.casefold()] > 1 and not says_only(own, *NAMING)
        is_of_a_stage = group.names_machine and heading.numbered and 1 < _width(upper[1:]) < _width(lower[1:])
        if not own or is_said or (belong_together and column == 0):
            titles.append(top or own)
        elif are_units and not own.isdecimal():
            titles.append(f"{top} ({own.strip('()[]')})")
        elif is_repeated or (are_times and (qualifies or is_of_a_stage or not heading.name)):
            titles.append(f"{above} {own}".strip())
        else:
            titles.append(f"{top} {own}" if belong_together and top and not are_times else own)
    return titles


def _shared_unit(grid: Grid, row: int) -> Unit:
    """From a line such as "Times in hours" or "Plan (hours)", but not from "Times for the day shift"."""
    titles = [
        cells[:FIRST_CELLS] for cells in reversed(grid.rows[max(row - 3, 0) : row]) if not count_values(cells)
    ]
    captions = [[text] for text in grid.captions if says_only(text, *OF_A_UNIT) or text.startswith("time (")]
    for cells in titles + captions:
        text = " ".join(filter(None, cells))
        heading, ending = read_heading(text, min_is_unit=True), words(text)[-1:]
        ends_in_unit = any(word.means(*SECONDS, "piece") for word in ending) or text.endswith(")")
        is_about_times = heading.has("time", "unit") or heading.is_rate_of_pieces
        is_about_times |= any(text.endswith(f"({word.typed})") and len(word.text) > 1 for word in ending)
        if ends_in_unit and is_about_times and heading.unit != Unit():
            return heading.unit
    return Unit()


def header_at(grid: Grid, row: int) -> Header:
    """The headings in this row, with those above and below that belong to them."""
    first, last, titles = row, row, grid.rows[row]
    while last + 2 < len(grid.rows) and _continues(grid.rows[row], lower := _undashed(grid.rows[last + 1])):
        if count_values(lower) and all(titles[1:]):
            break  # a job without a name
        last, titles = last + 1, _join(titles, lower, belong_together=True)
    adjoins = row > 0 and (grid.flipped or grid.numbers[row - 1] + 1 == grid.numbers[row])
    above = grid.rows[row - 1] if adjoins else []
    if any(above[1:]) and not count_values(above):
        joined = _join(above, titles, belong_together=False)
        first, titles = (first if joined == titles else row - 1), joined
    return Header(first, last, titles, _shared_unit(grid, first))


def _main_row(grid: Grid, block: list[int], width: int) -> int:
    """Among rows of words there may be titles above the headings, and units or a mistyped job below."""

    def merit(row: int) -> tuple[bool, ...]:
        cells, is_last = grid.rows[row], row == block[-1]
        is_continued = not is_last and _continues(cells, grid.rows[row + 1])
        is_whole = is_last or is_continued or _width(cells) >= width
        names_jobs = _names_jobs(cells) and not (says_only(cells[0], "counter") and count_values(cells))
        return is_whole, names_jobs, is_continued and bool(cells[0]), _names_machines(cells[1:])

    return max(reversed(block), key=merit)


def _candidates(grid: Grid) -> Iterator[int]:
    """The main row of each block of words that has numbers below it."""
    block: list[int] = []
    rows_of_times = 0
    for row, cells in enumerate(grid.rows[:LOOK_AHEAD]):
        above, count = grid.rows[block[-1]] if block else [], count_values(cells := _undashed(cells))
        # Below headings or other jobs, "Part, 1, 2" is a job.
        is_headed = bool(above) and _width(above[1:]) >= _width(cells[1:]) and not _continues(above, cells)
        is_job = count and (rows_of_times or is_headed)
        if _may_be_headings(cells) and not is_job:
            block.append(row)
        elif count:
            if block:
                main = _main_row(grid, block, _width(cells))
                # After rows of times, only plain headings count: else a bad row could hide the jobs above it.
                is_plain = _names_jobs(grid.rows[main]) or _has_corner(grid.rows[main])
                if is_plain or (rows_of_times < 2 and (count >= 2 or _width(cells) >= 3)):
                    yield main
            rows_of_times += count >= 2
            block = []
    if block and not rows_of_times:
        yield _main_row(grid, block, 0)


def find_header(grid: Grid) -> Header | None:
    """The first headings, unless only later ones have words for the jobs or the machines."""

    def merit(row: int) -> tuple[bool, ...]:
        cells, below = grid.rows[row], grid.rows[row + 1 : row + 2]
        heads_dates = any(says_only(other[0], *DEMANDS, "time", "date") for other in below)
        heads_dates = heads_dates or all(
            says(cell, *DEMANDS) or says_only(cell, *NAMING) for cell in cells if cell
        )
        return not heads_dates, _names_jobs(cells) and _width(cells) > 2, _names_machines(cells)

    best = max(_candidates(grid), key=merit, default=None)
    return None if best is None else header_at(grid, best)
