"""Witnesses of the columns that say which job a row is, and in a long table which machine and step."""

from collections.abc import Callable
from itertools import pairwise, product

from boundshop.reading.advice import NotATable, together
from boundshop.reading.roles import vocabulary as roles
from boundshop.reading.roles.patterns import are_codes, are_running, is_evident
from boundshop.reading.roles.vocabulary import CODES, JOB, LABELS, MACHINE, STEP, TIME, marks_times
from boundshop.reading.table import DOUBTFUL, TEXT, Column, Content, Table, Weight, giving
from boundshop.reading.table.headings import NAMING, read_heading

LOOKED_AT = 20  # columns tried as that of the machines, and names looked at in one
CROSSING = 0.625  # of all pairs of a job and a machine, a long table lists at least this share


def filled_down(cells: list[str]) -> list[str]:
    """A blank cell is merged with the one above."""
    last = ""
    return [last := cell or last for cell in cells]


def numbered(labels: list[str], key: Callable[[str], str] = str) -> tuple[list[str], list[int]]:
    """The labels with distinct keys, in order of appearance, and the index among them of each label."""
    firsts: dict[str, str] = {}
    meant = {label: firsts.setdefault(key(label), label) for label in dict.fromkeys(labels)}
    index = {label: at for at, label in enumerate(firsts.values())}
    return list(index), [index[meant[label]] for label in labels]


def by_stops(table: Table) -> None:
    """In "Machine 1, Time 1, Machine 2, Time 2", each machine is named in a column of its own."""
    pairs = [
        (stop, time)
        for stop, time in pairwise(table.columns)
        if stop.heading.has("machine", "step") and stop.heading.is_plain and not stop.given
        if time.role is TIME and time.heading.has("time") and time.heading.key == stop.heading.key
    ]
    for stop, time in pairs if len(pairs) >= 2 else []:
        stop.suggest(MACHINE, Weight.CERTAIN, "names the machine of the next column")
        time.stop, table.is_in_order = stop, True


def _preference(column: Column) -> tuple[int, bool]:
    """ "Job name" comes before "Job", and "Name" before "Product name"."""
    kinds = [rank for rank, meaning in enumerate(NAMING) if column.heading.has(meaning) and meaning != "name"]
    return min(kinds, default=NAMING.index("name")), not column.heading.has("name")


def _name_candidates(table: Table) -> list[Column]:
    """Those of the best kind there is. A running number is a last resort."""
    texts = [
        column
        for column in table.having(TEXT, STEP, MACHINE, *CODES, *roles.TAGS)
        if column.content in (Content.TEXT, Content.MIXED) and not column.given
        if column.index == 0 or not (marks_times(column.heading) or column.heading.has("remark"))
    ]
    if found := sorted(table.best(JOB), key=_preference) or texts or table.having(*CODES):
        return found
    first, *others = table.having(TIME) or [table.columns[0]]
    is_first = all(column.content is Content.EMPTY for column in table.columns[: first.index])
    is_index = (not first.title and first.is_unique) or (len(others) >= 2 and are_running(first.values))
    if not (table.header and is_first and is_index) or is_evident(first):
        return []
    has_codes = len(others) > 2 and are_codes(others[0], others[1:2]) and not is_evident(others[0])
    return [others[0], first] if has_codes and first.cells[0] in "01" else [first]


def _repeats(column: Column) -> bool:
    """Whether most of its names have several rows."""
    return len(set(filled_down(column.typed))) <= 0.75 * len(column.typed)


def _coverage(jobs: Column, machines: Column) -> float:
    """The share of the combinations of their values that the two columns list, or 0 if any twice."""
    pairs = [pair for pair in zip(filled_down(jobs.typed), machines.typed, strict=True) if pair[1]]
    n, m = len({job for job, _ in pairs}), len({machine for _, machine in pairs})
    return len(pairs) / (n * m) if len(set(pairs)) == len(pairs) and min(n, m) >= 2 and _repeats(jobs) else 0


def _lists_machines(column: Column) -> bool:
    names = list(dict.fromkeys(filter(None, column.typed)))[:LOOKED_AT]
    return 2 * sum(marks_times(read_heading(name)) and not name.isdecimal() for name in names) > len(names)


def _may_label(column: Column) -> bool:
    return column.role is not TIME or not is_evident(column)


def _long_by_heading(table: Table, names: list[Column], is_wide: bool) -> tuple[Column, Column] | None:
    def rank(column: Column) -> tuple[bool, ...]:
        counts = column.content is Content.NUMBERS and (column.role is STEP or column.heading.has("parallel"))
        return not column.given, counts, column.role is STEP

    machines = [*table.having(MACHINE), *(column for column in table.having(STEP) if not column.given)]
    if not (machine := min(machines, key=rank, default=None)):
        return None
    jobs = [column for column in names or table.columns[:2] if column is not machine and _may_label(column)]
    if not jobs and not is_wide and machine.content is Content.TEXT and not machine.is_unique:
        raise NotATable(f"{machine} names machines, but no column names the jobs")
    job = next((column for column in jobs if _coverage(column, machine)), jobs[0] if jobs else None)
    is_like_it = job and not is_wide and _repeats(job) and (job.role is JOB or not machine.is_unique)
    is_long = job and (machine.given or is_like_it or _coverage(job, machine) >= CROSSING)
    return (job, machine) if job and is_long else None


def _long_by_structure(table: Table, names: list[Column]) -> tuple[Column, Column] | None:
    firsts = names if table.having(JOB) else table.columns[:1] + names
    jobs = [column for column in firsts if _may_label(column) and _repeats(column)]
    free = table.having(TEXT, JOB, TIME, roles.UNIT, *LABELS)[:LOOKED_AT] if jobs else []
    free.sort(key=lambda column: (not _lists_machines(column), column.content is Content.NUMBERS))
    for job, machine in product(jobs, filter(_may_label, free)):
        if set(table.having(TIME)) - {job, machine} and _coverage(job, machine) >= CROSSING:
            if (job.role is JOB and not job.heading.only("name")) or _lists_machines(machine):
                return job, machine
            if _lists_machines(job):
                return machine, job
            if job.role is JOB:
                return job, machine
            ways = {"so": (job, machine), "it is the other way round": (machine, job)}
            advice = {way: together(giving([a], JOB), giving([b], MACHINE)) for way, (a, b) in ways.items()}
            finding = f"{job} was read as the jobs and {machine} as the machines"
            table.record.ask(finding, advice, about=[job, machine])
            return job, machine
    return None


def by_corner(table: Table) -> None:
    """In a table that was turned, the corner headed the machines, and the jobs' names stand under it."""
    first = table.columns[0]
    if table.grid.flipped and first.role in (MACHINE, STEP) and not first.given and first.is_unique:
        first.suggest(JOB, Weight.CERTAIN, "heads the columns")


def by_labels(table: Table) -> None:
    names, headings = _name_candidates(table), [column.heading for column in table.having(TIME)]
    is_wide = len({h.key for h in headings if h.names_machine or h.bound == "upper"} - {()}) > 1
    if long := _long_by_heading(table, names, is_wide) or (not is_wide and _long_by_structure(table, names)):
        table.name, table.machine = long
        table.machine.suggest(MACHINE, Weight.CERTAIN, "has a row for each job and machine")
        if table.machine.is_unique and all(table.name.typed):  # each machine is named once, above its jobs
            table.machine.typed = filled_down(table.machine.typed)
    elif best := next((column for column in names if column.is_unique), names[0] if names else None):
        is_telling = best.role is JOB or best.index == 0 or (best.is_unique and any(best.typed[:2]))
        table.name = best if is_telling else None
    if table.name:
        table.name.suggest(JOB, Weight.CERTAIN, "tells the jobs apart")


def by_first_column(table: Table) -> None:
    """Without other names, a first column that is no machine will do, such as one of batch numbers."""
    first = table.columns[0]
    is_free = first.role in (*LABELS, STEP, DOUBTFUL) and not first.given
    if table.name is None and is_free and first.is_unique and all(first.typed):
        table.name = first
        first.suggest(JOB, Weight.LIKELIER if first.is_doubtful else Weight.CERTAIN, "tells the jobs apart")


def _counts_steps(column: Column, jobs: Column, machines: Column) -> bool:
    """Whether each job's rows are numbered 1, 2, 3 or 10, 20, 30, in some order."""
    steps = column.values.tolist()
    count, n = len(distinct := set(steps)), len(set(jobs.typed))
    series = [set(range(first, first + count * step, step)) for first, step in ((0, 1), (1, 1), (10, 10))]
    if distinct not in series or n < 2 or len(set(zip(jobs.typed, steps, strict=True))) < len(steps):
        return False
    return n * count == len(steps) or len(set(zip(machines.typed, steps, strict=True))) == count


def by_steps(table: Table, jobs: Column, machines: Column) -> None:
    """Under any heading, such numbers give a long table's route."""
    spare = list(filter(_may_label, times)) if len(times := table.having(TIME)) > 1 else []
    free = table.having(STEP) + table.having(JOB, *CODES) + spare
    free = [column for column in free if column.content is Content.NUMBERS]
    for column in [column for column in free if column.role is free[0].role or free[0].role is not STEP]:
        if _counts_steps(column, jobs, machines):
            column.suggest(STEP, Weight.CERTAIN, "numbers each job's rows")
            break
