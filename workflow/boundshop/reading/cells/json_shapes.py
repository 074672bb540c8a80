"""A JSON object is brought into the usual shape, with a key for each part and the times by job."""

import re
from collections import Counter
from typing import Any

from boundshop.reading.cells.json_line import OF_THE_LINE
from boundshop.reading.cells.json_parts import is_nested
from boundshop.reading.cells.records import NAMING, Record, has_figures, is_list_of, name_key
from boundshop.reading.words import BOUNDS, OF_AN_ORDER, says, says_only

FACTS = (*OF_AN_ORDER, "parallel", "stages")
JOB = re.compile(r"(?i)j(ob)?[ _-]?\d+")


def holds_jobs(key: str, value: Any) -> bool:
    return is_nested(value) and (isinstance(value, list) or says_only(key, *NAMING) or has_figures(key))


def _is_wrapper(name: str, inner: Record) -> bool:
    """As in {"instance": {...}}, {"parameters": {...}} and {"times": {"min": ..., "max": ...}}."""
    if holds_jobs(name, inner):
        return all(says_only(key, *BOUNDS) for key in inner)
    has_table = any(is_nested(inner[key]) for key in inner if says(key, *NAMING) or has_figures(key))
    has_facts = any(isinstance(inner[key], list | dict) for key in inner if says(key, *FACTS))
    return has_table or has_facts or isinstance(inner.get("unit"), str)


def _unwrapped(content: Record) -> Record:
    """Objects that share a key are jobs or machines, and no wrappers."""
    objects = {key: value for key, value in content.items() if isinstance(value, dict)}
    owners = Counter(key for each in (content, *objects.values()) for key in each)
    for name, inner in objects.items():
        if all(owners[key] == 1 for key in inner) and _is_wrapper(name, inner):
            content = {key: content[key] for key in content if key != name} | inner
    return content


def _lists_for_a_stage(key: str, value: Any) -> bool:
    """Its changeovers or its shifts."""
    return is_list_of(value, dict) and "from" in value[0] and says(key, "operation", "machine", "m")


def in_usual_shape(content: Record) -> Record:
    content = _unwrapped(content)
    if all(JOB.fullmatch(key) and is_list_of(value, list) for key, value in content.items()):
        return {"jobs": content}
    if all(_lists_for_a_stage(key, value) for key, value in content.items()):
        return {"rows": [{"stage": key} | row for key in content for row in content[key]]}
    for key in [key for key in content if is_list_of(content[key], dict) and says_only(key, *OF_THE_LINE)]:
        name, machines = name_key(content[key][0]), content[key]
        lists = [own for own, v in machines[0].items() if has_figures(own) and is_list_of(v, int | float)]
        if name and lists:  # each machine lists the jobs' times
            rest = [{own: v for own, v in each.items() if own not in lists} for each in machines]
            times = {own: {str(each.get(name)): each.get(own) for each in machines} for own in lists}
            return times | content | {key: rest}
    return content
