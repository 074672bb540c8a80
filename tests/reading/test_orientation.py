"""Whether the jobs are the rows or the columns is never got wrong in silence."""

from itertools import product

import numpy as np
import pytest

from boundshop import InputError
from tests.reading.tables import brief, examined, read

JOBS = ["J1 J2 J3 J4", "A B C D", "1 2 3 4", "Table Chair Desk Stool", "P1 P2 P3 P4"]
MACHINES = ["M1 M2 M3", "Saw Oven Pack", "1 2 3", "Haas Okuma Mazak"]
TIMES = np.array([[21, 34, 13], [17, 52, 29], [46, 11, 38], [25, 19, 57]])
NUMBERS, TENS, DESCRIPTIONS = list("1234"), ["10", "20", "30", "40"], ["red", "blue", "green", "grey"]
PLAN = "J1 J2 J3 | Saw,Oven | 10 5"
NUMBERED = "J1 J2 J3 | Machine 1,Machine 2 | 10 5"


def tables(heading, down, across, times):
    """With the rows' names alone, after a running number, and before a description."""
    names = [heading, *down.split()]
    numbers = [["No", *NUMBERS], ["", *NUMBERS], ["Op" if heading in ("Machine", "Stage") else "Pos", *TENS]]
    for labels in [
        [names],
        *([number, names] for number in numbers),
        [names, ["Description", *DESCRIPTIONS]],
    ]:
        rows = zip(zip(*labels, strict=False), [across.split(), *times.astype(str)], strict=False)
        yield " // ".join(",".join([*side, *cells]) for side, cells in rows)


@pytest.mark.parametrize("heading", ["Machine", "Stage", "Job", "Task", "Activity"])
def test_it_is_right_or_asked_about_and_then_an_answer_is_right(heading):
    is_turned = heading in ("Machine", "Stage")
    for jobs, machines in [names for names in product(JOBS, MACHINES) if names[0][0] != names[1][0]]:
        sides = (machines, jobs, TIMES.T) if is_turned else (jobs, machines, TIMES)
        for content in tables(heading, *sides):
            found, record = examined(content)
            if not np.array_equal(found.upper, TIMES):
                answers = [change for question in record.questions for change in question.advice.values()]
                plans = [examined(content, **change)[0] for change in answers]
                assert any(plan and np.array_equal(plan.upper, TIMES) for plan in plans), content


# fmt: off
CLEAN = [
    *((f"{corner},J1,J2,J3 // 1,10,20,30 // 2,5,9,4", NUMBERED) for corner in ["Machine", "Stage", "Maschine", "i", ""]),
    *((f"{corner},J1,J2,J3 // 1,Saw,10,20,30 // 2,Oven,5,9,4", PLAN) for corner in ["No,Machine", "Stage,Machine", "Op,Description", ",Máquina"]),
    ("Step,Machine,J1,J2,J3 // 20,Oven,5,9,4 // 10,Saw,10,20,30", PLAN),
    ("Machine,4711,4714,4717 // Saw,10,20,30 // Oven,5,9,4", "4711 4714 4717 | Saw,Oven | 10 5"),
    ("No,Machine,4711,4714,Number of machines // 1,Saw,10,20,1 // 2,Oven,5,9,2", "4711 4714 | Saw,Oven | 10 5 | parallel 1 2"),
    ("Machine,Job,Description,Time // Saw,1,red,42 // Saw,2,blue,49 // Oven,1,red,28 // Oven,2,blue,24", "1 2 | Saw,Oven | 42 28"),
    ("Machine,Job,Min,Max // Saw,1,42,44 // Saw,2,49,50 // Oven,1,28,30 // Oven,2,24,25", "1 2 | Saw,Oven | 42-44 28-30"),
    ("No,Machine,A,B // 1,M1 mean,10,20 // 2,M1 sd,1,2 // 3,M2 mean,5,9 // 4,M2 sd,1,1", "A B | M1,M2 | 8-12 3-7 | mean 10 5 sd 1 1"),
    ("Job,Sample,Gate,Rail // Cut,11,9,8 // Weld,13,20,16 // Paint,12,14,30", "Sample Gate Rail | Cut,Weld,Paint | 11 13 12"),
    ("Machine,No,J1,J2,J3 // Saw,1,10,20,30 // Oven,2,5,9,4", PLAN),
    ("Machine,Description,J1,J2,J3 // Saw,big one,10,20,30 // Oven,small one,5,9,4", PLAN),
    ("Machine,Unit,J1,J2,J3 // Saw,min,10,20,30 // Oven,h,5,9,4", "J1 J2 J3 | Saw,Oven | 10 300 min"),
    ("No,Machine,Machines,J1,J2,J3 // 1,Saw,1,10,20,30 // 2,Oven,2,5,9,4", f"{PLAN} | parallel 1 2"),
    ("No,Machine,J1,J2,J3 // 1,Saw,10,20,30 // 2,Oven,5,9,4 // ,Due date,40,50,60", f"{PLAN} | due 40 50 60"),
    ("Machine,Stat,J1,J2 // Saw,mean,10,20 // Saw,sd,1,2 // Oven,mean,5,9 // Oven,sd,1,1", "J1 J2 | Saw,Oven | 8-12 3-7 | mean 10 5 sd 1 1"),
    (",Jobs,, // ,1,2,3 // 1,10,20,30 // 2,5,9,4", "1 2 3 | Machine 1,Machine 2 | 10 5"),
    (",,Jobs,, // ,,1,2,3 // Machines,1,10,20,30 // ,2,5,9,4", "1 2 3 | Machine 1,Machine 2 | 10 5"),
    (",,Machines,, // ,,A,B,C // Jobs,1,10,20,30 // ,2,5,9,4", "1 2 | A,B,C | 10 20 30"),
    (",Jobs, // Job,A,B // Desk,10,20 // Stool,5,9", "Desk Stool | A,B | 10 20"),
    ("Job,Job 1,Job 2 // Haas min,10,20 // Haas max,11,22 // Okuma min,5,9 // Okuma max,7,10", "Job 1 Job 2 | Haas,Okuma | 10-11 5-7"),
    ("Job,Saw,Oven // Upper arm,10,20 // Lower arm,11,22", "Upper arm Lower arm | Saw,Oven | 10 20"),
    ("Pieza,Corte,Pintura // Tapa superior,10,20 // Tapa inferior,11,22", "Tapa superior Tapa inferior | Corte,Pintura | 10 20"),
]
OPEN = [
    "Machine/Job,1,2,3 // 1,10,20,30 // 2,5,9,4",
    "Machine/Job,Table,Chair,Desk // Haas,10,20,30 // Okuma,5,9,4",
    "Job,Haas,Okuma // Lower arm,10,20 // Upper arm,11,22 // Lower leg,5,9 // Upper leg,7,10",
]
PAIRED_BY_JOB = [
    "Machine,J1 min,J1 max,J2 min,J2 max // Saw,10,12,20,22 // Oven,5,9,4,6",
    "Machine,J1,,J2, // ,mean,sd,mean,sd // M1,10,2,20,2 // M2,5,1,4,1",
    "Job,Saw,Oven // A min,10,20 // A max,11,22 // B min,5,9 // B max,7,10",
    "Job,Stat,Saw,Oven // A,mean,10,20 // ,sd,1,2 // B,mean,5,9 // ,sd,1,1",
    "Task,Stat,Value // Desk,mean,10 // Desk,sd,2 // Stool,mean,7 // Stool,sd,1",
    "Job,Machine,Time // A,Saw min,10 // A,Saw max,12 // A,Oven min,5 // A,Oven max,7",
]
# fmt: on


@pytest.mark.parametrize(("content", "wanted"), CLEAN)
def test_where_the_labels_show_it_there_is_no_warning(content, wanted):
    jobs = read(content)
    assert (brief(jobs), jobs.warnings) == (wanted, ())


@pytest.mark.parametrize("content", OPEN)
def test_otherwise_both_ways_are_offered(content):
    (question,) = examined(content)[1].questions
    columns, rows = (read(content, **change) for change in question.advice.values())
    assert len(rows) == content.count(" // ")
    assert len(columns) == len(rows.machines)


@pytest.mark.parametrize("content", PAIRED_BY_JOB)
def test_a_jobs_bounds_are_not_taken_for_jobs_or_machines(content):
    with pytest.raises(InputError, match="each job seems to have several"):
        read(content)
