"""Jobs from a file or a data frame."""

import os
from dataclasses import replace
from typing import TYPE_CHECKING, Any, BinaryIO

from boundshop.core.shop.jobs import Jobs
from boundshop.core.wording import listed
from boundshop.errors import InputError
from boundshop.reading.advice import NotATable, Question, Refusal, only_sheet, question_of
from boundshop.reading.cells.files import read_bytes, read_grids
from boundshop.reading.cells.grid import Grid, is_plan
from boundshop.reading.cells.mending import mended
from boundshop.reading.jobs.build import build_jobs
from boundshop.reading.line.kinds import kind_by_name, split_sheets
from boundshop.reading.line.line import with_line
from boundshop.reading.logs.history import lists_of_jobs, read_history, with_own_log
from boundshop.reading.options import NAMES, Options, as_keywords
from boundshop.reading.roles.joining import adds_to_the_times, telling_sheets
from boundshop.reading.roles.layout import find_times, open_table
from boundshop.reading.roles.other_tables import better_cause
from boundshop.reading.roles.vocabulary import JOBS
from boundshop.reading.table import Record
from boundshop.reading.table.given import without_ignored

if TYPE_CHECKING:
    from boundshop.history.log import Log


def _jobs(options: Options, record: Record, others: dict[str, Grid], log: "Log | None") -> Jobs:
    record.grid = mended(record.grid, options.cells) if options.cells else record.grid
    if options.instance is not None and not record.grid.is_instance:
        raise Refusal("--instance is for benchmark files, which start with the numbers of jobs and machines")
    grid = without_ignored(record.grid, options, record)
    sheets = [] if is_plan(grid.rows[0]) else telling_sheets(others)
    if unread := [repr(name) for name in others if name not in {sheet.sheet for sheet in sheets}]:
        record.note(f"Other sheets, not read: {listed(unread)}.")
    if log:
        from boundshop.reading.logs.listing import jobs_beside  # a plain table needs no model of a history

        return jobs_beside(log, grid, options, record, sheets)
    table = open_table(grid, options, record, sheets)
    try:
        return build_jobs(table, find_times(table))
    except Refusal as error:
        raise better_cause(table, error) from None


def _merit(grid: Grid, options: Options) -> int:
    """A table with a mistake in it counts, or another sheet would silently be read in its place."""
    roles = {key: role for key, role in (options.roles or {}).items() if " of sheet " not in str(key)}
    try:
        record, options = Record(JOBS, grid), replace(options, roles=roles)
        find_times(table := open_table(without_ignored(grid, options, record), options, record))
    except Refusal as error:
        if isinstance(error, NotATable) or options.columns:
            return 0
        return 1 if str(error).startswith("--role") else 2  # that may be meant for another sheet
    return 2 if table.header else 1


def _only_table(grids: dict[str, Grid], options: Options) -> str:
    if len(grids) == 1 or is_plan(next(iter(grids.values())).rows[0]):  # its other sheets show the same jobs
        return next(iter(grids))
    merits = {
        name: (_merit(grid, options), not adds_to_the_times(name, grid)) for name, grid in grids.items()
    }
    return only_sheet(merits)


def examine(data: Any, options: Options) -> tuple[Jobs | None, Record]:
    """From bytes or a frame. With a refusal in the record, there are no jobs, but what was decided so far."""
    record, jobs = Record(JOBS), None
    try:
        grids, sheets = split_sheets(read_grids(data, options, also=kind_by_name), options.sheet)
        options = with_own_log(options, data, grids)
        if options.history is None and options.log:
            raise Refusal("the flags that start with --log are for the log that --history names")
        log = None if options.history is None else read_history(options, sheets)
        record.sheet = _only_table(lists_of_jobs(grids) if log else grids, options)
        record.grid = grids.pop(record.sheet)
        jobs = _jobs(options, record, grids, log)
        jobs = with_line(jobs, sheets, options, record)
        if options.strict and jobs.warnings:
            raise Refusal("--strict allows no warning. " + " ".join(jobs.warnings).removesuffix("."))
        return jobs, record
    except InputError as error:
        finding, advice = question_of(error)
        guessed = "".join(f". {note}" for note in record.grid.notes if "--encoding" in note).removesuffix(".")
        if jobs is None:  # later errors name their own places
            finding = f"sheet {record.sheet!r}, {finding}" if record.sheet else finding + guessed
        record.refusal = Question(finding, advice)
        return None, record


def _read(table: Any, options: Options) -> Jobs:
    jobs, record = examine(table, options)
    if jobs is None:
        raise Refusal(*record.refusal or ("", {}))
    return jobs


@as_keywords(Options, NAMES)
def read_jobs(source: str | os.PathLike[str] | BinaryIO, options: Options) -> Jobs:
    """Read a table from text, JSON, a workbook or a benchmark file.

    The options are the flags of `boundshop schedule`; see docs/tables.md and docs/lines.md. `changeovers` and
    `shifts` are paths, open files or frames. Raises InputError, naming the row and column, for anything
    wrong. Where the table could be read otherwise, the jobs have `warnings`.

    The times that the table lacks are learned from `history`: a log, or anything that `read_log` takes, with
    its keywords in `log`. See docs/logs.md.
    """
    return _read(read_bytes(source), options)


@as_keywords(Options, NAMES - {"sheet", "encoding", "deviations", "instance", "hidden", "cells"})
def jobs_from_frame(frame: Any, options: Options) -> Jobs:
    """Read a Polars or pandas data frame as if it were a sheet, with its column names in row 1."""
    return _read(frame, options)
