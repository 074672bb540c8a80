"""A table's rows and columns, while their roles are being found."""

from itertools import islice, zip_longest

import numpy as np
from numpy.typing import ArrayLike

from boundshop.reading.advice import Advice, NotATable, Refusal
from boundshop.reading.cells.grid import Grid, check_size
from boundshop.reading.options import Options
from boundshop.reading.table.column import Column
from boundshop.reading.table.deciding import DATES, EMPTY, TEXT, Content, Line, Role, Weight, weigh
from boundshop.reading.table.header_rows import LOOK_AHEAD, MAX_COLUMNS, Header, count_values, numbers_steps
from boundshop.reading.table.record import Record, giving, question_about
from boundshop.reading.values.numbers import NumberReader
from boundshop.reading.values.times import Spans, TimeReader, looks_like_time

QUOTES = "Put quotes around any name or decimal number that contains the separator"
BY_CONTENT = {Content.EMPTY: EMPTY, Content.TEXT: TEXT, Content.MIXED: TEXT, Content.DATES: DATES}


class Table:
    """A "position" counts the rows that are left. Each column has a cell for each of them."""

    def __init__(self, grid: Grid, header: Header | None, options: Options, record: Record) -> None:
        self.grid, self.header, self.options, self.record = grid, header, options, record
        self.rows = self._body()  # in the grid
        self.marked: dict[int, Line] = {}  # the grid's rows for which there are clues
        self.sure_rows: set[int] = set()  # those known to be ordinary ones
        self.name: Column | None = None  # it names the rows
        self.machine: Column | None = None  # in a long table, which has a row for each job and machine
        self.is_in_order = False  # the machines work from left to right, whatever their numbers
        # Of machines, from other blocks, by a stage's name or position.
        self.counts: dict[str | int, int] = {}
        self.numbers = NumberReader(
            options.decimal,
            lambda: (cell for c in self.columns if c.role.name in ("time", "setup") for cell in c.cells),
            point_is_usual=options.deviations or grid.separator not in (";", "\t"),
        )
        self.columns: list[Column] = []
        lines = [header.titles if header else [], *(grid.rows[row] for row in self.rows)]
        titles = {title.casefold() for title in lines[0]}
        columns = islice(zip_longest(*lines, fillvalue=""), self._width(lines))
        for index, (title, *cells) in enumerate(columns):
            column = self.add(grid.column_name(index), title, cells)
            letters = column.place.removeprefix("column ")
            column.key = "" if letters.casefold() in titles else letters

    def _body(self) -> list[int]:
        """The rows below the headings. Without headings, they start at the first row of times."""
        grid, header = self.grid, self.header
        counts = [count_values(cells) for cells in grid.rows[:LOOK_AHEAD]]
        if header:
            above, first = header.first, header.last + 1
        else:
            above = first = next(row for row, count in enumerate(counts) if count >= min(max(counts), 2))
        self.record.headings = list(map(grid.row_name, range(above, first)))
        if first == len(grid.rows):
            raise NotATable(f"there are no jobs below the headings in {grid.row_name(first - 1)}")
        steps = [row for row in range(above) if grid.flipped and numbers_steps(grid.rows[row])]
        for row in [row for row, count in enumerate(counts[:above]) if count and row not in steps]:
            self.record.set_aside(grid.row_name(row), "standing above the table")
        is_given = "headings" in (self.options.roles or {}).values()
        if sum(count >= 2 for count in counts[:above]) >= 2 and not is_given:
            place = grid.row_name(first - 1)
            finding = f"the rows of numbers above the headings in {place} were left out"
            self.record.ask(finding, {"that is right": {"roles": {place: "headings"}}})
        headings = grid.rows[above:first]
        repeats = {row for row in range(first, len(grid.rows)) if grid.rows[row] in headings}
        for row in sorted(repeats):
            self.record.set_aside(grid.row_name(row), "repeated headings")
        return [row for row in range(first, len(grid.rows)) if row not in repeats] + steps

    def _width(self, lines: list[list[str]]) -> int:
        width = max(map(len, lines))
        if width > MAX_COLUMNS:  # it may only be padded with blank cells
            width = max(index + 1 for cells in lines for index, cell in enumerate(cells) if cell)
        if width > MAX_COLUMNS:
            advice = {} if self.grid.flipped else {"each job is a column": {"transposed": True}}
            raise Refusal(f"the table has over {MAX_COLUMNS:,} columns", advice)
        check_size(cells=width * (len(lines) - 1))
        return width

    def add(self, place: str, title: str, cells: list[str]) -> Column:
        column = Column(len(self.columns), place, title, cells, self.numbers, self.options.clock)
        self.columns.append(column)
        self.record.lines.append(column)
        return column

    def having(self, *roles: Role) -> list[Column]:
        return [c for c in self.columns if c.role in roles and c not in (self.name, self.machine)]

    def best(self, role: Role) -> list[Column]:
        """Those that the user has given this role, or else all that have it."""
        return [column for column in self.having(role) if column.given] or self.having(role)

    def first(self, role: Role) -> Column | None:
        return next(iter(self.best(role)), None)

    def pick(self, role: Role, equals: list[Column]) -> Column | None:
        """The first of several that may have this role, with a question."""
        if len(equals) > 1:
            finding = f"several columns may be the {role.noun}, and the first was used"
            self.record.ask(finding, {f"they are in {c}": giving([c], role) for c in equals[:4]}, equals)
        for column in equals[:1]:
            column.is_used = True
        return next(iter(equals), None)

    def use(self, column: Column, purpose: str = "", remark: str = "") -> None:
        column.is_used = True
        self.record.note(f"{purpose or column.role.noun.capitalize()}: {column}{remark}.")

    def row(self, position: int) -> Line:
        """To add a clue to, or to speak of."""
        if (row := self.rows[position]) not in self.marked:
            self.marked[row] = line = Line(row, self.grid.row_name(row), "")
            weight = Weight.GIVEN if row in self.sure_rows else Weight.USUAL
            line.suggest(self.record.vocabulary.rows[0], weight, "is a row like the others")
            self.record.lines.append(line)
        self.marked[row].title = self.name.typed[position][:40] if self.name else ""
        return self.marked[row]

    def decide(self) -> None:
        """Give each row and column the role that its clues support. Only ordinary rows stay."""
        ordinary = self.record.vocabulary.rows[0]
        lines = [line for line in (*self.columns, *self.marked.values()) if line.clues]
        for line in lines:
            line.verdict = weigh(line.clues)
        for line in self.marked.values():
            line.is_used = line.role.name != "ignore"
        if tied := [line for line in lines if line.verdict.is_tied]:
            raise Refusal(*question_about(tied[:1]))
        gone = {row for row, line in self.marked.items() if line.role is not ordinary}
        if gone and not gone.isdisjoint(self.rows):
            kept = [position for position, row in enumerate(self.rows) if row not in gone]
            self.rows = [self.rows[position] for position in kept]
            for column in self.columns:
                column.keep(kept)

    def error(self, position: int, column: Column, problem: str, advice: Advice | None = None) -> Refusal:
        row, column.is_asked_about = self.rows[position], True
        parts = [column.row_places.get(row) or self.grid.row_name(row), str(column)]
        return Refusal(f"{', '.join(parts[::-1] if self.grid.flipped else parts)}: {problem}", advice)

    def refuse(self, is_wrong: ArrayLike, column: Column, problem: str, advice: Advice | None = None) -> None:
        """The first wrong cell, if there is one. Its text takes the place of any {} in the problem."""
        for at in np.flatnonzero(is_wrong)[:1].tolist():
            raise self.error(at, column, problem.replace("{}", repr(column.cells[at])), advice)

    def read(self, column: Column, cells: list[str], reader: TimeReader, noun: str) -> Spans:
        """Single numbers, with NaN for a blank."""
        spans = reader.read_all(cells)
        for at in [at for at in np.flatnonzero(spans.low != spans.high).tolist() if cells[at]][:1]:
            why = reader.objection(cells[at]) if looks_like_time(cells[at]) else None
            raise self.error(at, column, *why or (f"{cells[at]!r} is not {noun}", {}))
        return spans

    def check_widths(self) -> None:
        """A separator inside a name or a number would shift the cells after it."""
        grid = self.grid
        if not grid.separator or grid.flipped or not self.rows:
            return
        titled = max((column.index + 1 for column in self.columns if column.title), default=0)
        width = max(len(grid.rows[self.rows[0] if self.header is None else self.header.last]), titled)
        for row in self.rows:
            if any(grid.rows[row][width:]) and any(map(looks_like_time, grid.rows[row])):
                finding = f"{grid.row_name(row)} has {len(grid.rows[row])} cells, but the first has {width}"
                is_bare = grid.separator.isspace() and count_values(grid.rows[row]) == len(grid.rows[row])
                raise Refusal(finding if is_bare else f"{finding}. {QUOTES}")


def by_headings(table: Table) -> None:
    """The first witness in any table: a heading's words, where the cells can be what they announce."""
    vocabulary = table.record.vocabulary
    for column in [column for column in table.columns if not column.clues]:
        role = vocabulary.role_of(column.heading)
        if role.says(column.heading) and column.content in role.holds:
            column.suggest(role, Weight.PLAIN, "is headed so")
        else:
            role = BY_CONTENT.get(column.content, vocabulary.numbers)
            column.suggest(role, Weight.USUAL, "is empty" if role is EMPTY else "has such cells")
