"""What surrounds a table goes first, so that no witness need allow for it."""

from dataclasses import replace
from itertools import islice

from boundshop.reading.cells.grid import Grid
from boundshop.reading.options import Options
from boundshop.reading.roles.rows import PLAIN_REMARK, is_remark, lists_dates
from boundshop.reading.roles.vocabulary import REMARK
from boundshop.reading.table import Record
from boundshop.reading.table.given import places_given
from boundshop.reading.table.header_rows import OF_A_UNIT, count_values, find_header
from boundshop.reading.values.times import looks_like_time
from boundshop.reading.words import says, says_only


def _without_footnotes(grid: Grid, record: Record) -> Grid:
    """The first stands apart or is plainly one, since a job with a long name may lack its times."""
    end = len(grid.rows)
    for row in reversed(range(1, end)):
        text, *others = filter(None, grid.rows[row])
        is_signed = says_only(text, "remark") and not any(map(looks_like_time, others))  # Prepared by, AB
        is_of_units = says(text, "time") and says_only(text, *OF_A_UNIT)  # All times in minutes
        if not (is_signed if others else is_remark(text) or is_of_units) or lists_dates(text):
            break
        end = row if PLAIN_REMARK.match(text) or grid.numbers[row] > grid.numbers[row - 1] + 1 else end
    for row in range(end, len(grid.rows)):
        record.set_aside(grid.row_name(row), REMARK.noun)
    return replace(
        grid.part(0, end),
        captions=(*grid.captions, *(next(filter(None, cells)) for cells in grid.rows[end:])),
    )


def _without_side_title(grid: Grid, top: int) -> Grid:
    """The word Jobs or Machines, merged down the left of the rows' labels, becomes their heading."""
    filled = list(islice((row for row in range(top, len(grid.rows)) if grid.rows[row][0]), 2))
    if len(filled) != 1 or (row := filled[0]) == top or any(grid.rows[top][:2] + grid.rows[row - 1][:2]):
        return grid
    title, *cells = grid.rows[row]
    if not says_only(title, "job", "machine") or count_values(cells) < 2:
        return grid
    moved = [["", title, *grid.rows[row - 1][2:]], ["", *cells]]
    return replace(grid, rows=grid.rows[: row - 1] + moved + grid.rows[row + 1 :])


def without_margins(grid: Grid, options: Options, record: Record) -> Grid:
    """Nor blank columns on the left, though a title may stand in them. --columns counts those too."""
    grid = _without_footnotes(grid, record)
    top = next((row for row, cells in enumerate(grid.rows) if sum(map(bool, cells)) > 1), 0)
    if grid.rows[top][0] or options.columns or "column A" in places_given(options, "ignore"):
        return grid
    grid = _without_side_title(grid, top)
    margin = min(cells.index(next(filter(None, cells))) for cells in grid.rows[top:])
    titles = [
        list(filter(None, cells)) if any(cells[:margin]) else cells[margin:] for cells in grid.rows[:top]
    ]
    trimmed = replace(grid, rows=titles + [cells[margin:] for cells in grid.rows[top:]], margin=margin)
    # Only a blank corner may show that 1, 2, 3 are headings.
    return trimmed if find_header(trimmed) or not find_header(grid) else grid
