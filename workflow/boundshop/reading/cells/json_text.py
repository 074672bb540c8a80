"""JSON, laid out as a sheet. Each key of an object is read, or named as unread."""

import json
import re
from collections import Counter
from dataclasses import replace
from itertools import filterfalse
from typing import Any

from boundshop.reading.advice import Question, Refusal
from boundshop.reading.cells.grid import Grid
from boundshop.reading.cells.json_parts import from_parts, is_nested
from boundshop.reading.cells.json_shapes import FACTS, holds_jobs, in_usual_shape
from boundshop.reading.cells.records import (
    NAMING,
    Record,
    as_grid,
    from_records,
    is_list_of,
)
from boundshop.reading.words import BOUNDS, OF_AN_ORDER, says, says_only

NOT_BLANK = re.compile(r"\S")
TELLING = ("due", "time", "setup", "deviation", "relative")  # whatever such a key holds
CHANGEOVERS = "--changeovers takes a table with the families' names across and down"


def _without_repeats(pairs: list[tuple[str, Any]]) -> Record:
    if len(record := dict(pairs)) < len(pairs):
        ((repeated, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise Refusal(f"a record has the key {repeated!r} twice")
    return record


def _parse(text: str) -> Any:
    """One value, or one on each line."""
    decoder, values, end = json.JSONDecoder(object_pairs_hook=_without_repeats), [], 0
    try:
        while start := NOT_BLANK.search(text, end):
            value, end = decoder.raw_decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise Refusal(f"line {error.lineno}, column {error.colno} is not valid JSON: {error.msg}") from None
    except ValueError as error:  # a repeated key, or a number of thousands of digits
        raise Refusal(str(error)) from None
    return values[0] if len(values) == 1 else values


def _is_hollow(value: Any) -> bool:
    """Whether it is a square with nothing on its diagonal, or has one for each machine."""
    if not is_nested(value):
        return False
    rows = value if isinstance(value, dict) else dict(enumerate(value))
    if all(map(is_nested, rows.values())):
        return all(map(_is_hollow, rows.values()))
    cells = {at: row if isinstance(row, dict) else dict(enumerate(row)) for at, row in rows.items()}
    return all(row.keys() | {at} == rows.keys() and not row.get(at) for at, row in cells.items())


def _from_object(content: Record) -> tuple[Grid, list[str]]:
    """The table, and the keys that it came from."""
    for key in [key for key in ("data", "rows", "values") if is_list_of(content.get(key), list)]:
        titles = [own for own in ("columns", "headers") if isinstance(content.get(own), list)][:1]
        table = [*map(content.__getitem__, titles), *content[key]]
        if is_list_of(content.get("index"), str) and len(content["index"]) == len(table) - 1:
            table = [[*row, name] for row, name in zip(table, ["job", *content["index"]], strict=True)]
        if titles or is_list_of(table[0], str):
            return as_grid(table), [*titles, key, "index"]
    if any(holds_jobs(key, value) for key, value in content.items()):
        return from_parts(content)
    lists = {key: value for key, value in content.items() if isinstance(value, list)}
    maps = {key: value for key, value in content.items() if isinstance(value, dict)}
    if any(says_only(key, *NAMING) for key in lists):
        if len(set(map(len, lists.values()))) > 1:
            raise Refusal(f"the JSON's lists {', '.join(map(repr, lists))} are not of one length")
        return as_grid([lists, *zip(*lists.values(), strict=True)]), list(lists)
    if lists:  # the next stage finds which way round they are
        return as_grid([key, *values] for key, values in lists.items()), list(lists)
    if rows := next((maps[key] for key in maps if says_only(key, *NAMING)), None):  # as pandas writes them
        return from_records([{key: maps[key].get(row) for key in maps} for row in rows]), list(maps)
    if maps:
        return from_records([{"job": name} | maps[name] for name in maps]), list(maps)
    return from_records([content]), list(content)


def _may_matter(key: str, value: Any) -> bool:
    if is_list_of(value, dict) and not says(key, *TELLING, *OF_AN_ORDER):
        return says(" ".join(value[0]), *FACTS, "capacity")
    is_more_than_a_size = (bool(value) and isinstance(value, list | dict)) or says(key, "per")
    return says(key, *TELLING) or (is_more_than_a_size and says(key, *FACTS, "machine", *BOUNDS))


def _table(content: Any) -> Grid:
    if is_list_of(content, dict):
        return from_records(content)
    if is_list_of(content, list):
        return as_grid(content)
    if not isinstance(content, dict) or not content:
        raise Refusal('the JSON holds no jobs; write records such as [{"job": "A", "cut": 1, "weld": 3}]')
    content = in_usual_shape(content)
    changeovers = [key for key in content if says(key, "setup") and _is_hollow(content[key])]
    rest = {key: value for key, value in content.items() if key not in changeovers}
    if changeovers and not any(map(is_nested, rest.values())):
        raise Refusal(f"the JSON holds no jobs, but changeovers in {changeovers[0]}; {CHANGEOVERS}")
    grid, read = _from_object(rest)
    unread = list(filterfalse(set(read).__contains__, content))
    if unit := next((key for key in unread if says(key, "unit") and isinstance(content[key], str)), None):
        grid = replace(grid, captions=(f"time ({content[unit]})",))
        unread.remove(unit)
    finding = f"these keys of the JSON were not read: {', '.join(unread)}"
    question = Question(f"{finding}; {CHANGEOVERS}" if changeovers else finding, {})
    if any(_may_matter(key, content[key]) for key in unread):
        return replace(grid, questions=(*grid.questions, question))
    return replace(grid, notes=(question.sentence(),) if unread else ())


def read_json(text: str) -> Grid:
    try:
        grid = _table(_parse(text))
    except RecursionError:
        raise Refusal("the JSON is nested too deeply to be a table") from None
    return replace(grid, notes=("JSON, read as a table with the keys in row 1.", *grid.notes))
