"""Lines of text such as "Due dates: 40 50 60". Wherever one stands, it is a block of its own."""

import re

from boundshop.reading.cells.grid import Grid
from boundshop.reading.words import DEMANDS, says, says_only, tokens

LISTING = r"(?m)^[#%/ ,;\t]*([^\W\d][^\d\n:=,;\t|]{{0,40}})[{}][ \[]*(\d[\d. ,;\t]*)\]?[,;]*(?=\r?$)"
ABOUT_JOBS = (*DEMANDS, "job", "order", "time", "date", "per", "s", "min", "h", "d")
ABOUT_STAGES = ("parallel", "machine", "step", "stages", "per", "quantity", "counter")


def are_counts(label: str, numbers: list[int]) -> bool:
    """Of each stage's machines. But "machines: 1, 2, 3" or "101, 205" names them."""
    is_called_so = len(tokens(label)) > 1
    is_about_stages = says(label, "machine", "parallel", "stages") and says_only(label, *ABOUT_STAGES)
    return is_about_stages and min(numbers) > 0 and (is_called_so or numbers != sorted(set(numbers)))


def take_listings(text: str, signs: str = ":=") -> tuple[str, list[Grid]]:
    """The text with those lines blank, and a row for each. One of the signs stands after the label."""
    found: list[Grid] = []

    def take(line: re.Match[str]) -> str:
        label, numbers = line[1].strip(), line[2].strip(" ,;\t")
        has_spaces = re.search("[ ;\t]", numbers) or numbers.count(",") == 1  # 1,5 is one number
        cells = re.split(r",?[ ;\t]+" if has_spaces else ",", numbers)
        is_of_jobs = says(label, *DEMANDS) and says_only(label, *ABOUT_JOBS)
        is_of_stages = all(re.fullmatch(r"\d\d?", cell) for cell in cells) and are_counts(
            label, list(map(int, cells))
        )
        if len(cells) < 2 or not (is_of_jobs or is_of_stages):
            return line[0]
        found.append(Grid([[label, *cells]], [text.count("\n", 0, line.start()) + 1]))
        return ""

    has_sign = any(sign in text for sign in signs)
    return re.sub(LISTING.format(signs), take, text) if has_sign else text, found
