"""Data frames and lists of records, laid out as a sheet with the headings in row 1."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from boundshop.reading.cells.grid import Grid, check_size, to_text
from boundshop.reading.words import BOUNDS, says, says_only

Record = dict[str, Any]
POINTS = {2: ("min", "max"), 3: ("min", "likely", "max")}
NAMING = ("job", "name", "product", "order", "code")
MOMENTS = ("statistic", "mean", "deviation", "maybe_deviation", "variance")
FIGURES = ("time", *BOUNDS, "setup", "rate", "piece", "per", "s", "min", "h", "d", *MOMENTS)
SURE_PAIRS = 6  # fewer, such as [1, 5] and [2, 9], may well be bounds


def as_grid(rows: Iterable[Iterable[object]]) -> Grid:
    return Grid().with_rows(enumerate((list(map(to_text, row)) for row in rows), 1))


def read_frame(frame: Any) -> Grid:
    if (index := getattr(frame, "index", None)) is None:
        return as_grid([frame.columns, *zip(*(frame[title] for title in frame.columns), strict=True)])
    if any(index.names) or index.dtype.kind not in "iu":  # pandas keeps names there
        frame = frame.reset_index(names=[name or "job" for name in index.names])
    titles = [" ".join(map(str, title)) if isinstance(title, tuple) else title for title in frame.columns]
    if titles == list(range(len(titles))):  # they have none
        titles = [f"time {title + 1}" for title in titles]
    return as_grid([titles, *frame.itertuples(index=False, name=None)])


def is_list_of(value: Any, kind: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, kind) for item in value)


def name_key(record: Record) -> str:
    return next((key for key in record if says_only(key, *NAMING)), "")


@lru_cache(maxsize=4096)
def has_figures(key: str) -> bool:
    """For each machine, as "times" has. But `"cut": [10, 20]` is one machine's minimum and maximum."""
    is_name = len(key) == 1 and key.isupper()
    return not is_name and says_only(re.sub(r"^[pt](_ij)?(_|$)", "time ", key), *FIGURES, "machine", "step")


def _cells(key: str, value: Any, machines: int = 0) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for inner, item in value.items():
            yield from _cells(f"{key} {inner}".strip(), item, machines)
    elif is_list_of(value, str) and all(item[:1].isalpha() for item in value):
        yield key, ", ".join(value)
    elif isinstance(value, list):
        points = None if has_figures(key) or len(value) == machines else POINTS.get(len(value))
        for label, item in zip(points or range(1, len(value) + 1), value, strict=True):
            yield from _cells(f"{key} {label}", item)
    else:
        yield key, value


def has_pairs(records: list[Record], key: str) -> bool:
    """Whether each job's list is like [["Saw", 12], ["Oven", 20]] or [[0, 12], [1, 20]]."""
    lists: list[Any] = [record.get(key) for record in records]
    if not all(is_list_of(own, list) and {len(pair) for pair in own} == {2} for own in lists):
        return False
    stops = [[str(machine) for machine, _ in own] for own in lists]
    machines, count = set().union(*stops), max(map(len, stops))
    firsts = (0, 1) if sum(map(len, stops)) >= SURE_PAIRS else (0,)
    are_numbered = machines in [set(map(str, range(first, first + count))) for first in firsts]
    are_named = all(name[:1].isalpha() for name in machines)
    return count > 1 and (are_numbered or are_named) and all(len(set(own)) == len(own) for own in stops)


def _visits(machines: Iterable[Any], figures: Record) -> list[Record]:
    return [
        {"step": at + 1, "machine": machine} | {key: values[at] for key, values in figures.items()}
        for at, machine in enumerate(machines)
    ]


def _with_visits(record: Record, paired: list[str]) -> Record:
    """Pairs, or a list of machines beside one of times, become a list of operations."""
    for key in paired:
        machines, times = zip(*record[key], strict=True)
        return record | {key: _visits(machines, {"time": times})}
    lists = {key: value for key, value in record.items() if isinstance(value, list)}
    for key in [
        key for key in lists if says_only(key, "machine", "step") and is_list_of(lists[key], int | str)
    ]:
        figures = {
            own: values for own, values in lists.items() if own != key and len(values) == len(lists[key])
        }
        if any(has_figures(own) and not says(own, "setup") for own in figures):
            return {own: record[own] for own in record if own not in figures} | {
                key: _visits(lists[key], figures)
            }
        if says(key, "route"):
            return record | {key: " > ".join(map(str, lists[key]))}
    return record


def _operation(step: Record, listed_as: str, job: Record) -> Record:
    """Its bare "name" is that of its machine."""
    cells = dict(_cells("", step))
    has_machine = any(says_only(key, "machine") and not says(key, "parallel") for key in (*cells, *job))
    names = (
        [] if has_machine or says(listed_as, *NAMING) else [key for key in cells if says_only(key, "name")]
    )
    return {
        "machine" if key in names[:1] else f"{listed_as} {key}" if key in job else key: cells[key]
        for key in cells
    }


def _flat(record: Record, number: int, paired: list[str]) -> list[Record]:
    """One row, or one for each of the job's operations if it lists them."""
    if not any(isinstance(value, dict | list) for value in record.values()):
        return [record]
    record = _with_visits(record, paired)
    steps = next((key for key, value in record.items() if is_list_of(value, dict)), None)
    times = [value for key, value in record.items() if isinstance(value, list) and says_only(key, "time")]
    own = dict(
        _cells("", {key: record[key] for key in record if key != steps}, len(times[0]) if times else 0)
    )
    if steps is None:
        return [own]
    rows = [own | _operation(step, steps, own) for step in record[steps]]
    is_named = any(says(key, *NAMING) for key in rows[0]) or any(
        isinstance(cell, str) for cell in own.values()
    )
    return rows if is_named else [{"job": number} | row for row in rows]


def from_records(records: list[Record]) -> Grid:
    paired = [key for key in records[0] if has_pairs(records, key)]
    rows = [row for number, record in enumerate(records, 1) for row in _flat(record, number, paired)]
    keys = list({key: None for row in rows for key in row})
    check_size(len(rows), len(rows) * len(keys))
    return as_grid([keys, *([row.get(key) for key in keys] for row in rows)])
