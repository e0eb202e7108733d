"""Measure formulas, as text or LaTeX, and break them to fit a line."""

import re

from .notation import split_terms

TEXT_WIDTH = 68
LATEX_WIDTH = 48

BRACED = r"\{((?:[^{}]|\{[^{}]*\})*)\}"


def width_of(formula: str, tex: bool) -> int:
    """Estimate how many characters wide a formula is when it is shown."""
    if not tex:
        return len(formula)
    formula = re.sub(rf"\\t?frac{BRACED}{BRACED}", lambda m: max(m.groups(), key=len), formula)
    formula = re.sub(r"\\left|\\right|[{}^_ ]", "", formula)
    # A sign has space on both sides.
    return len(re.sub(r"\\[a-zA-Z]+", "x", formula)) + formula.count("+") + formula.count("-")


def fits(width: int, tex: bool) -> bool:
    return width <= (LATEX_WIDTH if tex else TEXT_WIDTH)


def _level(formula: str) -> str:
    """Write fractions with a slash, so that they can be broken."""
    formula = re.sub(rf"\\frac{BRACED}{BRACED}", _slashed, formula)
    return re.sub(r"\\left|\\right", "", formula)


def _slashed(fraction: re.Match) -> str:
    return "/".join(f"({part})" if " " in part else part for part in fraction.groups())


def wrapped(formula: str, tex: bool) -> list[str]:
    """Break a long sum between its terms."""
    lines: list[str] = []
    for term in split_terms(formula):
        whole = fits(width_of(term, tex), tex)
        for piece in [term] if whole else split_terms(_level(term), in_parentheses=True):
            if lines and fits(width_of(f"{lines[-1]} {piece}", tex), tex):
                lines[-1] += f" {piece}"
            else:
                lines.append(piece)
    return [part for line in lines for part in _break_digits(line)] if tex else lines


def _break_digits(line: str) -> list[str]:
    """Break a number that is wider than a page; a backslash says that it goes on."""
    return re.sub(r"([\d/]{40})(?=[\d/])", r"\1\\backslash\n", line).split("\n")
