"""Stages with several machines: those that the table counts, and those that it lists one by one."""

import re
from itertools import pairwise

import numpy as np

from boundshop.core.arrays import Floats
from boundshop.core.shop.jobs import MAX_MACHINES
from boundshop.core.wording import listed
from boundshop.reading.advice import Advice, Refusal
from boundshop.reading.jobs.visits import SKIPPED, Stage, name_stages, stage_called, step_number
from boundshop.reading.roles.vocabulary import COUNTS, MACHINE, STEP
from boundshop.reading.table import Column, Table
from boundshop.reading.words import says, says_only, without, words

GENERAL = ("machine", "step", "time", "product")
# What a stage of alternatives takes, from their times.
EITHER = {"lower": "min", "upper": "max", "likely": "mean", "setup_lower": "min", "setup_upper": "max"}
Groups = dict[str, list[Stage]]


def side_by_side(stages: list[Stage]) -> dict[str, Floats]:
    """Their times, with a column for each stage. One that has no setups, say, gets zeros."""

    def part(times: dict[str, Floats], name: str) -> Floats:
        if name in times:
            return times[name]
        if name == "likely":
            return (times["lower"] + times["upper"]) / 2
        return np.full(len(times["lower"]), 0 if "setup" in name else np.nan)

    names = {name for stage in stages for name in stage.times}
    return {name: np.column_stack([part(stage.times, name) for stage in stages]) for name in names}


def _stem(name: str) -> str:
    """EAF for EAF-1, and Saw for "Saw left". But M1 and Machine 2 are numbered along the line."""
    labels = [word for word in words(name) if word.is_label or word.means("trait")]
    stem = " ".join(re.sub("[#号]", "", without(name, labels[-1:])).split()).strip(" -_.")
    return "" if not labels or re.fullmatch("[A-Za-z]?", stem) or says_only(stem, *GENERAL) else stem


def _own_cells(column: Column, stages: list[Stage]) -> list[str] | None:
    """In a long table, each stage's cell, if it has the same in all its rows."""
    cells = [{column.typed[at] for at in stage.rows.tolist() if at != SKIPPED} - {""} for stage in stages]
    return [own.pop() for own in cells] if all(len(own) == 1 for own in cells) else None


def _steps(table: Table, machines: list[Stage]) -> list[str] | None:
    """Each machine's step: from a column, from a row, or from its name."""
    ways = [_own_cells(column, machines) for column in table.having(STEP) if table.machine]
    ways.append([f"{machine.step:g}" for machine in machines if machine.step])
    ways.append([number[-1].text for machine in machines if (number := step_number(machine.name))])
    steps = next((steps for steps in ways if steps and len(steps) == len(machines)), None)
    return steps and [f"Stage {step}" if step.isdecimal() else step for step in steps]


def _machines_used(group: list[Stage]) -> Floats:
    return np.asarray(sum(machine.times["upper"] > 0 for machine in group))


def _is_series(group: list[Stage], machines: list[Stage], groups: Groups) -> bool:
    """As in Dip 1, Sand, Dip 2, or in Side A, Side B."""
    between = set(machines[machines.index(group[0]) : machines.index(group[-1])]).difference(*groups.values())
    is_again = says(group[0].name, "again") or len({machine.name for machine in group}) == 1
    return (bool(between) or is_again) and _machines_used(group).min() == len(group)


def _named_counts(table: Table) -> dict[str, float]:
    stated = {name: count for name, count in table.counts.items() if isinstance(name, str)}
    return stated | dict(table.options.parallel or {})


def _question_one_kind(table: Table, machines: list[Stage]) -> None:
    """As for EAF-1 and EAF-2 alone. A stem that is not known may only be a word for machine."""
    stem, *others = {_stem(machine.name) for machine in machines}
    is_open = not (others or table.options.machines or table.is_in_order or says(stem, "again"))
    if is_open and says(stem, "operation") and len(machines) > 1:
        finding = (
            f"the machines {listed([machine.name for machine in machines])} may be alternatives, which "
            "cannot be planned without a second stage, and were read as one after the other"
        )
        table.record.ask(finding, {"a job passes through all": {"machines": [m.shown for m in machines]}})


def _alternatives(table: Table, machines: list[Stage]) -> Groups:
    """Machines of one step, or with one name, if the user or the table shows that a job needs only one."""
    steps, options = _steps(table, machines), table.options
    labels = dict(zip(machines, steps or [_stem(m.name) or m.name for m in machines], strict=True))
    groups = {label: [m for m in machines if labels[m] == label] for label in labels.values() if label}
    groups = {label: group for label, group in groups.items() if 1 < len(group) < len(machines)}
    if not steps:
        _question_one_kind(table, machines)
    asked = {name.strip().casefold() for name in _named_counts(table)}
    merged = {label: group for label, group in groups.items() if label.casefold() in asked}
    if not steps and (not table.machine or _machines_used(machines).min() == len(machines)):
        groups = {label: group for label, group in groups.items() if not _is_series(group, machines, groups)}
    else:  # the rows need not show the route
        machines = list(dict.fromkeys(m for first in machines for m in groups.get(labels[first], [first])))
    if options.machines or table.is_in_order or merged or not groups:
        return merged
    is_one_each = all(_machines_used(group).max() == 1 for group in groups.values())
    in_series = {"machines": [m.shown for m in machines], **({"skips": True} if is_one_each else {})}
    advice: Advice = {
        "a job needs only one of them": {"parallel": {label: len(group) for label, group in groups.items()}},
        "it passes through all, in this order": in_series,
    }
    subject = "; ".join(listed([machine.name for machine in group]) for group in groups.values())
    outcome = "so" if is_one_each and table.machine else "as one after the other"
    table.record.ask(f"the machines {subject} may be alternatives, and were read {outcome}", advice)
    return groups if outcome == "so" else {}


def _as_one(label: str, group: list[Stage]) -> Stage:
    """It takes from the least to the greatest of the times that its machines have for a job."""
    tables, rows = side_by_side(group), np.max([machine.rows for machine in group], axis=0)
    stage = Stage(label, rows, step=group[0].step, count=sum(machine.count for machine in group))
    for name in tables.keys() & EITHER:
        possible = np.ma.array(tables[name], mask=tables["upper"] == 0)
        stage.times[name] = getattr(possible, EITHER[name])(axis=1).filled(0)
    return stage


def as_stages(table: Table, machines: list[Stage]) -> list[Stage]:
    """A stage of alternatives takes the place of its first machine."""
    name_stages(table, machines)
    stage_of: dict[Stage, Stage] = {}
    for label, group in _alternatives(table, machines).items():
        stage_of |= dict.fromkeys(group, _as_one(label, group))
    name_stages(table, stages := list(dict.fromkeys(stage_of.get(machine, machine) for machine in machines)))
    return stages


def _stated_count(title: str) -> int:
    """As in "Oven (3 machines)" and "Oven x3"."""
    counted = (int(a.text) for a, b in pairwise(words(title)) if a.text.isdecimal() and b.means("parallel"))
    return int(found[1]) if (found := re.search(r"[ (][x×] ?(\d\d?)\b", title)) else next(counted, 1)


def count_machines(table: Table, stages: list[Stage]) -> list[int]:
    """For each stage: by --parallel, by a column or a row that counts them, or by its heading."""
    counts = [max(stage.count, _stated_count(stage.title or stage.name)) for stage in stages]
    for column in [c for c in table.having(COUNTS, MACHINE) if c.role is COUNTS or c.heading.has("parallel")]:
        if table.machine and (cells := _own_cells(column, stages)) and all(map(str.isdecimal, cells)):
            table.use(column, "Counts of machines")
            counts = list(map(float, cells))
    names = [stage.shown for stage in stages]
    in_order = [count for at, count in table.counts.items() if isinstance(at, int)]
    if in_order and len(in_order) != len(stages):
        raise Refusal(
            f"the machines are counted for {len(in_order)} stages, but there are times for {listed(names)}"
        )
    counts = list(map(float, in_order)) or counts
    for name, count in _named_counts(table).items():
        if not (stage := stage_called(name, stages)):
            raise Refusal(f"--parallel: there is no stage {name!r}; the stages are {listed(names, 20)}")
        counts[stages.index(stage)] = count
    for name, count in zip(names, counts, strict=True):
        if count not in range(1, MAX_MACHINES + 1):
            raise Refusal(f"{name} must have from 1 to {MAX_MACHINES} machines, and not {count!r}")
    if several := [f"{name} {count:g}" for name, count in zip(names, counts, strict=True) if count > 1]:
        table.record.note(f"Stages with several machines: {listed(several)}.")
    return list(map(int, counts))
