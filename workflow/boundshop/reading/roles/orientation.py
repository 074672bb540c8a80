"""Whether the jobs are the rows or the columns. They are the rows, unless the labels show otherwise."""

import re

from boundshop.reading.advice import Change, Refusal
from boundshop.reading.cells.grid import Grid
from boundshop.reading.roles.edges import (
    OF_A_STAGE,
    PLAIN_LABEL,
    Edges,
    are_plainly_figures,
    find_edges,
    has_pairs,
    heads_column,
    is_job,
    is_machine_by_job,
    is_operation,
    mostly,
    names_machine,
)
from boundshop.reading.roles.vocabulary import DUE, JOB, MOMENT, OTHER, TIME, is_about_jobs, role_in
from boundshop.reading.table import Record, Role, Weight
from boundshop.reading.table.deciding import Clue, weigh
from boundshop.reading.table.header_rows import LOOK_AHEAD, Header, count_values
from boundshop.reading.table.headings import NAMING, as_moment, read_heading
from boundshop.reading.words import says, says_only

ROW, COLUMN = Role("row", "row"), Role("column", "column")
FEW_MACHINES, MANY_JOBS = 4, 30  # in a textbook
TASK = re.compile(r"[A-Z]|P\d+")  # under Activity or Process, as often a job as a machine
Signs = list[tuple[Role, Weight, object]]  # what each job is, if the condition holds


def as_rows(grid: Grid) -> Change:
    return {"roles": {grid.column_name(0): "job"}}


def _by_names(edges: Edges) -> Signs:
    """For rows that each have one label, in words."""
    corner, across, down = " ".join(edges.corner), edges.across, edges.down
    rows, columns = len(edges.side), edges.columns
    headings = sum(map(names_machine, across))
    are_bolts = says(corner, "product") and mostly(down, re.compile(r"M\d+").fullmatch) and "M1" not in down
    are_jobs = 2 * headings >= max(len(across), 1) or mostly(down, is_job) or are_bolts
    are_plain = mostly(across, PLAIN_LABEL.fullmatch)
    are_figures = mostly(across, lambda title: role_in(title) is not TIME)
    heads_machines = says_only(corner, "machine", "step") and not are_figures
    heads_machines = heads_machines and (are_plain or not says(corner, *NAMING))
    may_head_jobs = says(corner, "product") or mostly(down, TASK.fullmatch) or not edges.is_wide
    may_head_jobs = may_head_jobs and not says(corner, "machine")
    may_be_tasks = columns == 2 or says(corner, "product")  # Design and Test, by two people
    are_operations = mostly(down, names_machine)
    are_operations = are_operations and (are_plain or any(map(heads_column, down)) or not may_be_tasks)
    like_a_textbook = are_plain and rows <= FEW_MACHINES and rows + 2 <= columns <= MANY_JOBS
    like_a_textbook = like_a_textbook and not any(is_about_jobs(t) or t in ("r", "w") for t in across)
    like_operations = mostly(down, lambda label: says(label, "operation", "process")) and columns > rows
    have_units = mostly(down, lambda label: read_heading(label).unknown_unit)
    have_units = have_units and not any(read_heading(title).unknown_unit for title in across)
    may_be_names = says(corner, *NAMING) and not (are_plain or are_plainly_figures(down))
    are_paired = has_pairs(down)
    has_dues = any(is_about_jobs(title) and role_in(title) is DUE for title in across)
    return [
        (ROW, Weight.GIVEN, has_pairs(across) or headings == len(across) > 1),
        (ROW, Weight.CERTAIN, has_dues or (are_jobs and not are_paired)),
        (COLUMN, Weight.LIKELY if may_be_names else Weight.PLAIN, are_paired),
        (COLUMN, Weight.PLAIN, mostly(down, heads_column) or mostly(across, is_job)),
        (COLUMN, Weight.PLAIN, (heads_machines and not may_head_jobs) or are_operations),
        (COLUMN, Weight.LIKELY, heads_machines or like_a_textbook or like_operations or have_units),
        (COLUMN, Weight.POSSIBLE, mostly(down, is_operation)),
    ]


def _by_headings(edges: Edges) -> Signs:
    """For rows that are numbered, or have several labels as in a long table. Such labels show less."""
    labels, across, is_wide = list(zip(edges.corner, *edges.side, strict=False)), edges.across, edges.is_wide
    distinct = [(title, down) for title, *down in labels if len(set(down)) == len(down)]
    once = [title for title, _ in distinct if says_only(title, *OF_A_STAGE)]
    heads_machines = any(says(title, "machine") for title in once)
    heads_steps = any(says(title, "step") and not says(title, "product") for title in once)
    are_headings = any(mostly(down, heads_column) or has_pairs(down) for _, down in distinct)
    are_named = are_headings or any(mostly(down, names_machine) for _, down in distinct)
    are_jobs = mostly(across, is_job)
    are_figures = mostly(across, names_machine, lambda title: role_in(title) is not TIME)
    names_jobs = any(
        says(t, "job", "product", "order", "lot") and not is_machine_by_job(t) for t in edges.corner
    )
    return [
        (ROW, Weight.CERTAIN, len(across) < 2 or has_pairs(across)),
        (ROW, Weight.CERTAIN, (are_figures or (names_jobs and not are_headings)) and not are_jobs),
        (ROW, Weight.LIKELY, names_jobs and not are_headings),
        (COLUMN, Weight.PLAIN, are_jobs or (heads_machines and are_named)),
        (COLUMN, Weight.LIKELY, (heads_steps and are_named) or (heads_machines and is_wide)),
        (COLUMN, Weight.POSSIBLE, heads_machines or are_headings or (is_wide and (heads_steps or are_named))),
    ]


def _by_the_top(edges: Edges) -> Signs:
    """The word Jobs above the columns' numbers, or a corner such as Machine/Job."""
    corner, above = " ".join(edges.corner), list(filter(None, edges.above))
    heads_jobs = len(above) == 1 and says(above[0], "job") and says_only(above[0], "job", "counter")
    heads_jobs = heads_jobs and edges.above.index(above[0]) >= max(len(edges.corner), 1)
    heads_jobs = heads_jobs and mostly(edges.across, PLAIN_LABEL.fullmatch) and not says(corner, *NAMING)
    return [
        (ROW, Weight.USUAL, True),
        (COLUMN, Weight.PLAIN if edges.is_wide else Weight.POSSIBLE, heads_jobs),
        (COLUMN, Weight.POSSIBLE, edges.is_wide and is_machine_by_job(corner)),
    ]


def _check_whose_pairs(grid: Grid, edges: Edges) -> None:
    """Minimums and maximums, or means and deviations, must go with the machines and not with the jobs."""
    corner, across, down = " ".join(edges.corner), edges.across, edges.in_full
    ways = [
        ("columns", across, down, says_only(corner, "machine", "step")),
        ("rows", down, across, says(corner, "job", "product") and are_plainly_figures(down)),
    ]
    for lines, paired, others, is_headed_so in ways:
        if not (is_headed_so and has_pairs(paired)):
            continue
        owners = [as_moment(label).name for label in paired]
        are_others_times = mostly(others, names_machine, lambda label: role_in(label) is OTHER)
        are_of_machines = mostly(owners, names_machine) and not (len(others) == 1 and are_others_times)
        if not are_of_machines and (are_others_times or mostly(owners, is_job)):
            finding = (
                f"each job seems to have several {lines}, such as {paired[0]!r} and {paired[1]!r}. Give each "
                "job one row, and each machine columns like Saw min and Saw max, or Saw mean and Saw sd"
            )
            raise Refusal(finding, {"each row is a job": as_rows(grid)} if len(edges.corner) == 1 else {})


def reads_downward(grid: Grid, header: Header | None, record: Record) -> bool:
    """Whether the first column, and not the first row, holds the headings of the times."""
    if not (edges := find_edges(grid, header)):
        return False
    roles = [role_in(title) for title in edges.across[:3]]
    if (JOB in roles or MOMENT in roles) and len(set(edges.in_full)) < len(edges.side):
        return False  # a long table, with the machine before the job's number
    _check_whose_pairs(grid, edges)
    signs = _by_the_top(edges) + (_by_names(edges) if edges.down else _by_headings(edges))
    lead, doubts = weigh([Clue(role, weight, "") for role, weight, holds in signs if holds])
    if doubts:
        finding = f"each {lead.role.noun} was read as a job, but the headings leave that open"
        record.ask(finding, {"the jobs are the columns": {"transposed": True}, "the rows": as_rows(grid)})
    return lead.role is COLUMN


def flipped(grid: Grid, header: Header | None, record: Record) -> Grid:
    """Without its title rows, which are narrower than the table."""
    widths = [sum(map(bool, cells)) for cells in grid.rows[:LOOK_AHEAD]]
    enough = max(max(widths) - 1, min(max(widths), 2))
    first = next(row for row, width in enumerate(widths) if width >= enough)
    if header and sum(map(bool, header.titles)) >= max(widths) - 2:
        first = header.first
    for row in [row for row in range(first) if count_values(grid.rows[row])]:
        record.set_aside(grid.row_name(row), "standing above the table")
    record.note("Each column is a job.")
    return grid.flip(first)
