"""The witnesses to a table of jobs, in rounds. After each round, the table decides."""

from collections.abc import Callable, Sequence

from boundshop.core.shop.jobs import MAX_MACHINES
from boundshop.core.wording import listed
from boundshop.reading.advice import NotATable, Refusal
from boundshop.reading.cells.grid import Grid, is_plan
from boundshop.reading.options import Options
from boundshop.reading.roles import blocks, dismissed, labels, machines, patterns, peers, rows, totals
from boundshop.reading.roles.joining import join_blocks
from boundshop.reading.roles.listed import by_listing, header_for
from boundshop.reading.roles.margins import without_margins
from boundshop.reading.roles.orientation import flipped, reads_downward
from boundshop.reading.roles.other_tables import check_for_changeovers, check_for_timetable, question_log
from boundshop.reading.roles.plans import by_saved_plan
from boundshop.reading.roles.spreads import by_deviations
from boundshop.reading.roles.vocabulary import JOBS, KIND, TIME, rate_in, role_in
from boundshop.reading.roles.worded import by_cells, by_letters, by_maximums
from boundshop.reading.table import Content, Record, Table, giving
from boundshop.reading.table.given import by_the_user, given_or_found_header, places_given
from boundshop.reading.table.header_rows import Header, find_header
from boundshop.reading.table.table import by_headings
from boundshop.reading.words import says


def _header(grid: Grid, options: Options) -> Header | None:
    if (options.columns or options.deviations) and not places_given(options, "headings"):
        return header_for(grid, options.columns)
    return given_or_found_header(grid, options)


def open_table(grid: Grid, options: Options, record: Record, sheets: Sequence[Grid] = ()) -> Table:
    """With a row for each job, and with the columns of any further blocks and sheets."""
    if options.deviations:
        return Table(grid, _header(grid, options), options, record)
    grid = without_margins(grid, options, record)
    grid, *leading = blocks.split_leading(grid)
    grid, *others = [grid] if is_plan(grid.rows[0]) else blocks.split_blocks(grid, _header(grid, options))
    others += [*leading, *grid.blocks]
    header = _header(grid, options)
    is_named = grid.column_name(0) in places_given(options, "job")
    is_open = not (is_named or is_plan(grid.rows[0]) or grid.is_instance)
    if is_open and not (options.transposed or options.columns):
        check_for_changeovers(grid, header)
    if (options.transposed and not grid.is_instance) or (is_open and reads_downward(grid, header, record)):
        header = _header(grid := flipped(grid, find_header(grid), record), options)
    else:
        grid, *closing = blocks.split_closing_rows(grid)
        others += closing
    table = Table(grid, header, options, record)
    table.check_widths()
    join_blocks(table, [*others, *sheets])
    return table


def _too_few(table: Table) -> NotATable:
    times = table.having(TIME)
    found = f"times for one machine only, in {listed(times)}" if times else "no columns of times"
    message = f"found {found}" if table.machine else f"found {found}, and a line has at least two machines"
    numbers = [column for column in table.having(*JOBS.columns) if column.content is Content.NUMBERS]
    if aside := [column for column in numbers if not (column in times or column.given)]:
        message += f". Set aside: {listed([f'{column} as {column.role.noun}' for column in aside])}"
    if table.having(KIND):
        message += ". To learn the times from a log, add --history FILE"
    needed = 1 if table.machine else 2
    if len(rates := [c for c in aside if says(c.title, "rate", "capacity", "per", "piece")]) >= needed:
        hourly = [column for column in rates if column.heading.has("rate") and not says(column.title, "per")]
        advice = {"these are pieces an hour": giving(hourly, rate_in("h"))} if len(hourly) >= needed else {}
        return NotATable(f"{message}. A rate needs a unit such as pcs/h or pcs/min in its heading", advice)
    # Where a known word has set a column aside, a plan with it as a machine would be wrong.
    chosen = [c for c in aside if c.heading.is_operation or role_in(c.title) is TIME]
    is_enough = len(chosen) >= (1 if table.machine or times else 2)
    advice = {"these are times after all": giving(chosen[: 1 if table.machine else None], TIME)}
    return NotATable(message, advice if is_enough else {})


def hear(table: Table, *witnesses: Callable[[Table], None]) -> None:
    for witness in witnesses:
        witness(table)
    table.decide()
    if not table.rows:
        raise NotATable("the table has no jobs")


def hear_of_headings(table: Table) -> None:
    hear(table, by_the_user, by_saved_plan, by_letters, by_maximums, by_deviations, by_headings, by_cells)


def _hear_of_rows(table: Table) -> None:
    if not table.having(TIME):
        raise _too_few(table)
    hear(table, rows.by_blanks, *([] if table.machine else [rows.by_names]))
    if (name := table.name) and (machine := table.machine):
        hear(table, lambda table: totals.by_subtotals(table, name, machine))
        name.typed = labels.filled_down(name.typed)
        hear(table, lambda table: totals.by_sums_of_groups(table, name, machine))
        hear(table, lambda table: totals.by_sums_of_groups(table, machine, name))
        hear(table, lambda table: labels.by_steps(table, name, machine))
    else:
        hear(table, totals.by_sums_down)


def _hear_of_numbers(table: Table) -> None:
    if not table.machine:
        machines.by_like_groups(table)
    hear(table, patterns.by_chains, patterns.by_codes)
    if not table.machine:
        hear(table, totals.by_sums_across, peers.by_repeats)
        hear(table, peers.by_company, peers.by_units)
    units = [column.heading.unit.time or "min" for column in table.having(TIME) if column.has_unit]
    for column in table.columns if units else []:
        if column.content is Content.NUMBERS and not (column.heading.bound or column.has_unit):
            column.unit_of_others = units[0]


def find_times(table: Table) -> list[machines.Estimate]:
    """One for each machine, or in a long table one for all. Words come first, then rows, then numbers."""
    is_listed = table.options.deviations or table.options.columns
    hear_of_headings(table)
    of_labels = [labels.by_corner, labels.by_stops, labels.by_labels, dismissed.by_need]
    for witness in [by_listing] if is_listed else of_labels:
        hear(table, witness)
    _hear_of_rows(table)
    _hear_of_numbers(table)
    times = machines.find_estimates(table, TIME)
    if len(times) < (1 if table.machine else 2):
        raise _too_few(table)
    if table.name and table.machine:
        times = [machines.only_time(table, table.name, times)]
    elif len(times) > MAX_MACHINES:
        advice = {} if table.grid.flipped else {"each job is a column": {"transposed": True}}
        raise Refusal(f"found times for {len(times)} machines, over the limit of {MAX_MACHINES}", advice)
    else:
        peers.question_the_whole(table)
    check_for_timetable(table, times)
    question_log(table)
    machines.add_setups(table, times)
    if not is_listed:
        hear(table, labels.by_first_column, dismissed.by_what_is_lost)
    return times
