"""Files that start with the numbers of jobs and machines: Taillard's, OR-Library's and VRF."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from boundshop.core.wording import listed
from boundshop.reading.advice import Advice, Question, Refusal
from boundshop.reading.cells.grid import Grid, Number
from boundshop.reading.cells.listings import take_listings
from boundshop.reading.options import Options
from boundshop.reading.words import DEMANDS, says, says_only

NUMBERS = re.compile(r"[\s,;]*-?\d[-\d.\s,;]*")
# Taillard's line goes on with a seed and two bounds.
COUNTS = re.compile(r"\s*([1-9]\d{0,5})[\s,;]+([1-9]\d{0,2})(\s+\d{5,}\s+\d+\s+\d+)?[\s,;]*")
NAME = re.compile(r"(?i)\s*instance\s+(\S+)\s*")
OPENING = 1 << 14


@dataclass
class Instance:
    name: str
    line: int
    jobs: int
    machines: int
    by_machine: bool  # known to have a row for each machine
    titles: tuple[str, ...] = ()  # the words before its counts, and before its times
    rows: list[list[str]] = field(default_factory=list)
    below: list[tuple[int, list[str]]] = field(default_factory=list)  # later lines, by their numbers

    def has_shape(self, rows: int, width: int) -> bool:
        return len(self.rows) == rows and all(len(row) == width for row in self.rows)

    def is_whole(self) -> bool:
        n, m = self.jobs, self.machines
        return self.has_shape(n, m) or self.has_shape(m, n) or self.has_shape(n, 2 * m)


def _heads_a_list(title: str) -> bool:
    """Below "Job, Due date", two numbers are no counts."""
    return says(title, *DEMANDS) and says_only(title, *DEMANDS, "job", "order", "product", "time", "date")


def _instances(text: str) -> list[Instance]:
    """None unless the first line of numbers can be counts. A later instance follows a line of words."""
    found: list[Instance] = []
    name, title, after_words = "", "", True
    for number, line in enumerate(text.splitlines(), 1):
        counts = COUNTS.fullmatch(line)
        is_below = found and (found[-1].below or (after_words and found[-1].is_whole()))
        may_start = not found or (after_words and found[-1].rows and not says(title, "due"))
        if counts and may_start and not _heads_a_list(title):
            found.append(Instance(name, number, int(counts[1]), int(counts[2]), bool(counts[3]), (title,)))
            name, after_words = "", False
        elif is_below and NUMBERS.fullmatch(line):
            if after_words:
                found[-1].below.append((number - 1, [title]))
            found[-1].below.append((number, re.findall(r"-?[\d.]+", line)))
            after_words = False
        elif NUMBERS.fullmatch(line) and "-" not in line:
            if not found:
                break
            found[-1].by_machine |= after_words and not found[-1].rows  # "processing times :"
            found[-1].titles += (title,) * after_words
            found[-1].rows.append(re.findall(r"[\d.]+", line))
            after_words = False
        elif line.strip():
            name = named[1] if (named := NAME.fullmatch(line)) else name
            title, after_words = line.strip(), True
    return found


def _is_ordinary_table(text: str, first: Instance) -> bool:
    """In a table of two columns, the first job can look like counts."""
    if first.by_machine or not first.rows or any(len(row) != 2 for row in first.rows):
        return not first.rows
    above = " ".join(text[:OPENING].splitlines()[: first.line - 1])
    announced = above.split() in ([], ["n", "m"], ["n,m"]) or (says(above, "job") and says(above, "machine"))
    return not (announced and first.is_whole())


def _choose(instances: list[Instance], wanted: int | str | None) -> int:
    for position, instance in enumerate(instances):
        if wanted is None or str(wanted).casefold() in (str(position + 1), instance.name.casefold()):
            return position
    names = [instance.name for instance in instances if instance.name]
    choices = f"1 to {len(instances)}" + (f", or {listed(names, 40)}" if names else "")
    raise Refusal(f"there is no instance {wanted!r}; --instance takes {choices}")


def _times_by_job(instance: Instance, transposed: bool) -> list[list[str]]:
    n, m, rows = instance.jobs, instance.machines, instance.rows
    lists_machines = m > 1 and all(row[::2] == list(map(str, range(m))) for row in rows)
    if not instance.is_whole() or (lists_machines and len(rows[0]) == 2 * m and len(rows) != n):
        widths = " or ".join(map(str, sorted({len(row) for row in rows}))) or "no"
        announced = f"row {instance.line} announces {n} jobs and {m} machines"
        raise Refusal(f"{announced}, but {len(rows)} rows of {widths} numbers follow")
    if instance.has_shape(m, n) and (n != m or instance.by_machine or transposed):
        return [list(times) for times in zip(*rows, strict=True)]
    if instance.has_shape(n, m):
        return rows
    for job, row in enumerate(rows, 1):  # pairs of a machine and a time
        if len(set(row[::2])) < m or set(row[::2]) - set(map(str, range(m + 1))):
            raise Refusal(f"job {job} has {2 * m} numbers, but they are not pairs of a machine and a time")
        if row[::2] != rows[0][::2]:
            raise Refusal(f"jobs 1 and {job} take different routes: this is a job shop, not a flow shop")
    return [row[1::2] for row in rows]


def _rows(instance: Instance, transposed: bool) -> Iterator[tuple[int, list[str]]]:
    yield instance.line, ["job", *(f"time {machine + 1}" for machine in range(instance.machines))]
    for job, times in enumerate(_times_by_job(instance, transposed), 1):
        yield instance.line + job, [str(job), *map(Number, times)]
    for number, cells in instance.below:
        is_reldue = cells[0].casefold() == "reldue"  # Vallada, Ruiz and Minella's, with -1 for none
        cells = ["release", "due", "", "weight"] if is_reldue else cells
        yield number, ["" if cell == "-1" else cell for cell in cells]


def read_benchmark(text: str, options: Options) -> Grid | None:
    """The chosen instance as a plain table, or None if the text is no such file."""
    if not _instances(text[:OPENING]):
        return None
    text, listings = take_listings(text, signs=":= ")
    if not (instances := _instances(text)) or _is_ordinary_table(text, instances[0]):
        return None
    chosen, count, questions = instances[position := _choose(instances, options.instance)], len(instances), []
    n, m = chosen.jobs, chosen.machines
    if count > 1 and options.instance is None:
        advice: Advice = {"that is right": {"instance": 1}, "it is the last, say": {"instance": count}}
        questions.append(Question(f"the file holds {count} instances, and the first was read", advice))
    if n == m and chosen.has_shape(n, m) and not (chosen.by_machine or options.transposed or options.roles):
        advice = {"so": {"roles": {"A": "job"}}, "each is a machine": {"transposed": True}}
        questions.append(Question("with as many jobs as machines, each row was read as a job", advice))
    label = f"Instance {position + 1} of {count}" + (f" ({chosen.name})" if chosen.name else "")
    note = f"{label}: {n} jobs and {m} machines, as row {chosen.line} says."
    first, last = [0, *(instance.line for instance in instances[1:]), len(text)][position:][:2]
    blocks = tuple(listing for listing in listings if first < listing.numbers[0] < last)
    grid = Grid(
        notes=(note,),
        questions=tuple(questions),
        captions=tuple(title.strip("#%/ :") for title in chosen.titles),
        blocks=blocks,
        is_instance=True,
    )
    return grid.with_rows(_rows(chosen, options.transposed))
