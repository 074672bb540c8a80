"""A JSON object whose keys each hold a part of the jobs, such as "times" and "due"."""

from dataclasses import replace
from itertools import zip_longest
from typing import Any

from boundshop.reading.advice import Question, Refusal
from boundshop.reading.cells.grid import Grid, to_text
from boundshop.reading.cells.json_line import OF_THE_LINE, Stages, read_stages
from boundshop.reading.cells.records import (
    NAMING,
    Record,
    from_records,
    has_figures,
    has_pairs,
    is_list_of,
    name_key,
)
from boundshop.reading.words import OF_AN_ORDER, says, says_only, words


def is_nested(value: Any) -> bool:
    return is_list_of(list(value.values()) if isinstance(value, dict) else value, list | dict)


def _names(records: list[Record]) -> list[str]:
    key = name_key(records[0])
    return [str(record.get(key)) for record in records] if key else []


def _matrix_by_job(matrix: list[list[Any]], machines: int, sizes: set[int]) -> list[Any]:
    """`sizes` are those of the other lists, which have an item for each job."""
    height, width = len(matrix), len(matrix[0])
    is_turned = 1 < height != width and (height == machines if machines else sizes == {width})
    rows = list(map(list, zip_longest(*matrix))) if is_turned else matrix
    if machines and any(len(row) != machines for row in rows):
        raise Refusal(f"each job must have {machines} times in the JSON, one for each machine")
    return rows


def _map_by_job(named: Record, stages: Stages) -> Record | list[Record]:
    """Its keys may be the machines."""
    values = list(named.values())
    are_machines = all(name in stages.names or says(name, "machine", "m", "operation") for name in named)
    if are_machines and is_list_of(values, list):
        return [dict(zip(named, row, strict=True)) for row in zip_longest(*values)]
    if are_machines and is_list_of(values, dict):
        jobs = dict.fromkeys(job for times in values for job in times)
        return {job: {name: named[name].get(job) for name in named} for job in jobs}
    return named


def _part(key: str, value: Any, stages: Stages, sizes: set[int]) -> list[Record]:
    """What this key says of each job."""

    def record(item: Any) -> Record:
        if says(key, *NAMING) and isinstance(item, list | dict):
            return item if isinstance(item, dict) else {"times": item}
        return {key: item}

    if is_list_of(value, dict) and (names := _names(value)):
        if len(set(names)) < len(names):  # one for each operation
            return list(value)
        name = name_key(value[0])
        return [{name: each.get(name)} | record({k: each[k] for k in each if k != name}) for each in value]
    if isinstance(value, dict) and isinstance(value := _map_by_job(value, stages), dict):
        return [{"job": name} | record(item) for name, item in value.items()]
    return list(map(record, _matrix_by_job(value, stages.size, sizes) if is_list_of(value, list) else value))


def _joined(jobs: list[Record], more: list[Record]) -> list[Record]:
    """By their names, or in order where one has none. None if they do not fit."""
    own, others = _names(jobs), _names(more)
    if not (own and others):
        return list(map(dict.__or__, jobs, more)) if len(jobs) == len(more) else []
    if len(set(others)) < len(others):
        return _joined(more, jobs) if len(set(own)) == len(own) and set(own) == set(others) else []
    key, named = name_key(more[0]), dict(zip(others, more, strict=True))
    extras = ({k: cell for k, cell in named.get(name, {}).items() if k != key} for name in own)
    do_fit = set(own) <= set(others) or set(others) <= set(own)
    return [job | extra | job for job, extra in zip(jobs, extras, strict=True)] if do_fit else []


def _is_wanted(key: str, value: Any, has_records: bool) -> bool:
    """Beside records, a key must show that it is about the jobs. Beside a matrix, most lists are."""
    if is_list_of(value, dict):
        return not has_records or says(key, *NAMING, "step") or says(" ".join(value[0]), *OF_AN_ORDER)
    if says(key, *OF_AN_ORDER) or says_only(key, *NAMING) or (has_figures(key) and is_nested(value)):
        return True
    is_of_one_machine = any(word.is_label for word in words(key))
    is_other = says(key, "step", "result", *OF_THE_LINE) and not is_of_one_machine
    return isinstance(value, list) and not (has_records or is_other)


def _on_the_line(jobs: list[Record], parts: Record, stages: Stages) -> Grid:
    """With the stages' names in the headings, their route in a column, and their counts in a block."""
    names = list(map(str, stages.names))
    by_machine = [key for key in jobs[0] if has_figures(key) or (key in parts and key not in names)]
    for key in [key for key in by_machine if names and not has_pairs(jobs, key)]:
        for job in [job for job in jobs if isinstance(job.get(key), list) and not is_list_of(job[key], dict)]:
            job[key] = dict(zip(names, job[key], strict=True)) if len(job[key]) == len(names) else job[key]
    grid = from_records(jobs)
    titles = [f" {title} " for cells in grid.rows[:1] for title in cells]
    route = list(map(str, stages.route))
    columns = [next((at for at, title in enumerate(titles) if f" {name} " in title), -1) for name in route]
    if route and -1 not in columns and (columns != sorted(columns) or says(" ".join(stages.keys), "route")):
        grid = from_records([job | {"route": " > ".join(route)} for job in jobs])
    rows = [["stage", *names]] * bool(names) + [["machines", *map(to_text, stages.counts)]]
    counts = Grid().with_rows(enumerate(rows, len(grid.rows) + 2))
    return replace(grid, blocks=(counts,)) if stages.counts else grid


def from_parts(content: Record) -> tuple[Grid, list[str]]:
    """The table, and the keys that it came from."""
    stages = read_stages(content)
    parts = {k: v for k, v in content.items() if v and isinstance(v, list | dict) and k not in stages.keys}
    lists = [key for key in parts if is_list_of(parts[key], dict)]
    is_sole = len(lists) == 1 and not says(lists[0], *OF_AN_ORDER)
    read = [key for key in lists if says(key, *NAMING) or is_sole][:1]
    jobs, has_records = [job for key in read for job in parts[key]], bool(read)
    stage = {key: v for key, v in content.items() if isinstance(v, str) and says_only(key, "machine", "step")}
    jobs = [stage | job for job in jobs]  # as that of some changeovers or shifts
    wanted = [key for key in parts if key not in read and _is_wanted(key, parts[key], has_records)]
    # A list of names comes first, and then what goes by its order.
    wanted.sort(key=lambda key: (not says_only(key, *NAMING), key in lists or isinstance(parts[key], dict)))
    sizes = {len(parts[key]) for key in read + wanted if not is_list_of(parts[key], list)}
    for key in wanted:
        more = _part(key, parts[key], stages, sizes)
        if joined := _joined(jobs, more) if jobs and more else more:
            jobs, read = joined, [*read, key]
        elif not has_records and isinstance(parts[key], list):
            raise Refusal(f"the JSON's lists {', '.join(map(repr, [*read, key]))} are not of one length")
    if not jobs:
        raise Refusal(f"the JSON holds no jobs in its keys {', '.join(content)}")
    grid = _on_the_line(jobs, parts, stages)
    is_told = any(has_figures(key) or says(key, *NAMING, "operation", "machine", "m") for key in read)
    if len(read) > 1 and not (is_told or stages.names) and all(is_list_of(parts[key], list) for key in read):
        finding = 'each key was read as a machine. If they are the jobs, put them inside {"jobs": {...}}'
        grid = replace(grid, questions=(Question(finding, {}),))
    return grid, [*read, *stages.keys, *stage]
