"""The roles in a table of jobs, and the headings that announce them."""

from functools import lru_cache

from boundshop.reading.table import DATES, Content, Role
from boundshop.reading.table.deciding import FILLED, Vocabulary
from boundshop.reading.table.headings import NAMING, Heading, read_heading
from boundshop.reading.words import OF_AN_ORDER

VARIATION = ("spread", "deviation", "variance")
AMOUNTS = (Content.NUMBERS, Content.MIXED)  # a column with many mistakes keeps its role


def _is_other(h: Heading) -> bool:
    is_of_work = not h.unit.rate or h.has("rate")  # unlike "Oven cost per hour"
    times_a_step = h.is_rate_of_pieces or (h.is_timed and h.names_machine and is_of_work)
    may_be_a_step = h.is_timed or h.is_operation or h.only("namesake")
    is_size = h.has("size") and not (h.has("place", "quantity") or may_be_a_step)
    return h.has_other_unit or h.only("place") or is_size or (h.has("other") and not times_a_step)


def _sums_up(h: Heading) -> bool:
    """As Total does, and Min(M1, M2)."""
    is_of_several = sum(word.text == "m" or word.means("machine") for word in h.words) > 1
    is_extreme = bool(h.bound) and is_of_several and not h.has("time")
    return is_extreme or (h.has("total", "statistic") and not h.names_machine)


def _is_code(h: Heading) -> bool:
    return h.is_plain and h.has("code", "counter") and not (h.numbered or any(map(str.isdecimal, h.key)))


def _lists(meaning: str, h: Heading) -> bool:
    """As "Machine" and "Machine no" do for machines."""
    return h.is_plain and h.has(meaning) and h.only(meaning, *NAMING)


def counts_machines(h: Heading) -> bool:
    is_count = h.has("parallel") or (h.has("machine") and h.has("quantity"))
    return h.is_plain and is_count and h.only("parallel", "machine", "quantity", "counter", "step", "piece")


MONEY = Role("ignore", "not times", lambda h: h.has("money"))
RESULT = Role("ignore", "results of a plan", lambda h: h.has("result"))
DUE = Role("due", "due dates", lambda h: h.has("due") or h.only("delivery"), FILLED)
RELEASE = Role("release", "release times", lambda h: h.has("release"), (*AMOUNTS, Content.DATES))
WEIGHT = Role("weight", "weights", lambda h: _lists("weight", h) and not h.has_other_unit)
FAMILY = Role("family", "families", lambda h: _lists("family", h), FILLED)
KIND = Role("kind", "kinds", lambda h: _lists("kind", h), FILLED)
STATUS = Role("status", "marks of progress", lambda h: _lists("status", h), FILLED)
COUNTER = Role("ignore", "running numbers or codes", lambda h: h.is_plain and h.only("counter"), FILLED)
JOB = Role("job", "names of jobs", lambda h: h.is_plain and h.only(*NAMING) and not h.counts, FILLED)
COUNTS = Role("machines", "counts of machines", lambda h: counts_machines(h) and not h.only("machine"))
MACHINE = Role("machine", "names of machines", lambda h: _lists("machine", h), FILLED)
STEP = Role("sequence", "names or numbers of steps", lambda h: _lists("step", h), FILLED)
UNIT = Role("unit", "units", lambda h: not h.unit.time and h.has("unit") and h.only("unit", "time"), FILLED)
MOMENT = Role("ignore", DATES.noun, lambda h: h.has("start", "end") or h.only("from_to"))
UNPLANNED = Role("ignore", "outside the model", lambda h: h.has("unplanned", *VARIATION))
OTHER = Role("ignore", "not times", _is_other)
SETUP = Role("setup", "setups", lambda h: h.has("setup") and not h.counts, AMOUNTS)
QUANTITY = Role("quantity", "quantities", lambda h: h.counts and not h.is_timed, AMOUNTS)
SUMMARY = Role("ignore", "totals or averages", _sums_up)
CODE = Role("ignore", COUNTER.noun, _is_code)
LABEL = Role("ignore", "not times", lambda h: h.is_plain and h.has(*NAMING) and not h.names_machine)
TIME = Role("time", "a machine", lambda h: h.names_machine)

A_JOB = Role("job", "a job")
REMARK = Role("ignore", "holding no job")
CODES, TAGS = (COUNTER, CODE), (FAMILY, KIND, STATUS)
OF_A_JOB = (DUE, RELEASE, WEIGHT, QUANTITY, *TAGS)
LABELS = (MONEY, OTHER, LABEL, *CODES, *TAGS)  # none of these holds times

JOBS = Vocabulary(
    columns=(
        *(MONEY, RESULT, DUE, RELEASE, WEIGHT, FAMILY, KIND, STATUS, COUNTER, JOB, COUNTS, MACHINE, STEP),
        *(UNIT, MOMENT, UNPLANNED, OTHER, SETUP, QUANTITY, SUMMARY, CODE, LABEL, TIME),
    ),
    numbers=TIME,
    rows=(A_JOB, COUNTS, STEP),
)


@lru_cache(maxsize=4096)
def role_in(text: str) -> Role:
    return JOBS.role_of(read_heading(text, min_is_unit=True))


def is_about_jobs(label: str) -> bool:
    """Such as "Due dates" or "Qty". But "Release 2" and "Delivery" may be jobs."""
    heading = read_heading(label, min_is_unit=True)
    return heading.has(*OF_AN_ORDER) and heading.only(*OF_AN_ORDER, "time", "date", "other", *NAMING)


def rate_in(unit: str) -> Role:
    return Role(f"time (pcs/{unit})", f"in pcs/{unit}")


def marks_times(heading: Heading) -> bool:
    """Whether the words alone show a machine's times."""
    return JOBS.role_of(heading) is TIME and (heading.states_time or heading.is_operation)
