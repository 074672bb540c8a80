"""Where one block of numbers in a sheet ends, and the next begins."""

from itertools import pairwise

from boundshop.reading.cells.grid import Grid
from boundshop.reading.roles import vocabulary as roles
from boundshop.reading.roles.vocabulary import is_about_jobs, role_in
from boundshop.reading.table.header_rows import LOOK_AHEAD, Header, count_values, numbers_steps
from boundshop.reading.table.headings import NAMING, read_heading
from boundshop.reading.words import says, says_only


def filled_cells(cells: list[str]) -> list[str]:
    return list(filter(None, cells))


def says_counts(title: str) -> bool:
    return roles.counts_machines(read_heading(title))


def _is_telling(cells: list[str]) -> bool:
    """But "Machines, 3" counts the stages."""
    counts = any(map(says_counts, cells[:3])) and not (len(cells) == 2 and count_values(cells))
    return counts or numbers_steps(cells) or any(map(is_about_jobs, cells[:3]))


def _starts_block(grid: Grid, row: int, header: Header | None) -> bool:
    """New headings with numbers below them, or a title such as "Due dates" above rows unlike the jobs'."""
    (above, own, below), cells = grid.rows[row - 1 : row + 2], filled_cells(grid.rows[row])
    has_other_times = says(above[0], "setup", *roles.VARIATION)
    is_apart = grid.numbers[row] > grid.numbers[row - 1] + 1 or is_about_jobs(above[0]) or has_other_times
    is_repeated = header and cells == filled_cells(grid.rows[header.last]) and not has_other_times
    if is_apart and says_only(cells[0], *NAMING) and has_no_times(grid.rows[row : row + 3]):
        return True
    if not count_values(below) or is_repeated:
        return False
    names_again = bool(below[0]) and below[0] in (near[0] for near in grid.rows[: min(row, LOOK_AHEAD)])
    if len(cells) == 1:
        shapes = {(len(filled_cells(near)), count_values(filled_cells(near)[:1])) for near in (above, below)}
        return grid.is_instance or (is_about_jobs(cells[0]) and (len(shapes) > 1 or names_again))
    is_corner = says_only(cells[0], *NAMING, "machine", "step", "from_to", "per", "time")
    is_corner = is_corner or bool(header and own[0] == header.titles[0]) or all(map(is_about_jobs, cells))
    if count_values(cells):  # the jobs' numbers, across
        return is_corner and is_about_jobs(below[0])
    is_titled = any(map(is_about_jobs, [*cells, below[0]]))
    return (is_corner or names_again or not own[0]) and (is_apart or is_titled)


def has_no_times(rows: list[list[str]]) -> bool:
    """Whether its headings, across or down, only name the jobs and their due dates, weights and the like."""
    rows = [cells for cells in map(filled_cells, rows[:LOOK_AHEAD]) if len(cells) > 1]
    edges = [rows[0][:LOOK_AHEAD], [cells[0] for cells in rows]] if len(rows) > 1 else []
    others = [[title for title in edge if role_in(title) not in (roles.JOB, *roles.CODES)] for edge in edges]
    return any(titles and all(map(is_about_jobs, titles)) for titles in others)


def split_leading(grid: Grid) -> list[Grid]:
    """Such a block may stand first, apart from times that have their own headings."""
    rows, start = grid.rows, 0
    for end in (row for row in range(1, len(rows) - 1) if grid.numbers[row] > grid.numbers[row - 1] + 1):
        if any(map(count_values, rows[start:end])):
            corner = next((cells[0] for cells in rows[end : end + 3] if len(filled_cells(cells)) > 1), "-")
            is_headed = not corner or says_only(corner, *NAMING, "machine", "step", "per")
            if is_headed and has_no_times(rows[start:end]) and not has_no_times(rows[end:]):
                kept = zip(grid.numbers[:start] + grid.numbers[end:], rows[:start] + rows[end:], strict=True)
                return [grid.with_rows(kept), grid.part(start, end)]
            break
        start = end
    return [grid]


def _split_top(grid: Grid, end: int) -> list[Grid]:
    """Above the headings there may be a block of due dates, or a row that counts the machines."""
    top = next((row for row in range(end) if _is_telling(filled_cells(grid.rows[row]))), end)
    last = max((row for row in range(top, end) if count_values(grid.rows[row])), default=-1)
    is_of_machines = last == top and (says_counts(grid.rows[top][0]) or numbers_steps(grid.rows[top]))
    if last < top or (last == top and not is_of_machines and count_values(grid.rows[top]) < 3):
        return [grid]
    rows = list(zip(grid.numbers, grid.rows, strict=True))
    if is_of_machines:  # among the jobs, it will be known
        return [grid.with_rows([*rows[:top], *rows[top + 1 :], rows[top]])]
    return [grid.with_rows(rows[:top] + rows[last + 1 :]), grid.part(top, last + 1)]


def split_blocks(grid: Grid, header: Header | None) -> list[Grid]:
    """The table, and then any others."""
    rows, starts = grid.rows, []
    for row in range(header.last + 2 if header else 2, len(rows) - 1):
        are_words = not rows[row][-1][:1].isdigit() and not any(cell[:1].isdigit() for cell in rows[row])
        if (are_words or grid.numbers[row] > grid.numbers[row - 1] + 1) and _starts_block(grid, row, header):
            starts.append(row - (len(filled_cells(rows[row - 1])) == 1 and not count_values(rows[row - 1])))
    table, *others = (grid.part(*span) for span in pairwise([0, *starts, len(rows)]))
    return _split_top(table, header.first) + others if header else [table, *others]


def split_closing_rows(grid: Grid) -> list[Grid]:
    """Below a row for each job, "Due, 40, 30, 70" lists the jobs' due dates."""
    end = len(grid.rows)
    while end > 2 and is_about_jobs(label := grid.rows[end - 1][0]) and role_in(label) is not roles.QUANTITY:
        end -= 1
    has_lists = any(count_values(cells) > 1 for cells in grid.rows[end:])
    return [grid.part(0, end), grid.part(end)] if has_lists else [grid]
