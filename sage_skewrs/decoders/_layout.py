"""Lay out named values under headings, as text or LaTeX, to fit a page."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from typing import Any

from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.structure.element import Matrix, RingElement

from .._common.notation import Notation
from .._common.wrapping import BRACED, LATEX_WIDTH, TEXT_WIDTH, fits, width_of, wrapped

# A heading, and values with their names as text and as LaTeX. None is left out.
Section = tuple[str, list[tuple[str, str, Any]]]

# The text of LaTeX's article class is 550 points high; some are kept for the space around.
_PAGE_HEIGHT = 520


def _grid(rows: list[list[str]], tex: bool) -> list[str] | None:
    """Return the lines of a matrix, unless it is too wide."""
    widths = [max(width_of(entry, tex) for entry in column) for column in zip(*rows)]
    if not fits(sum(widths) + len(widths) * (2 if tex else 1), tex):
        return None
    if tex:
        body = r" \\ ".join(" & ".join(row) for row in rows)
        return [rf"\left(\begin{{array}}{{{'c' * len(widths)}}} {body} \end{{array}}\right)"]
    return [f"[{' '.join(map(str.rjust, row, widths))}]" for row in rows]


def _equations(name: str, value: Any, notation: Notation) -> Iterator[tuple[str, list[str]]]:
    """Yield left sides with the lines of their right sides; what is too wide goes by entries."""
    tex, lines = notation.tex, None
    entries: dict[str, str] = {}
    if isinstance(value, int):
        lines = [str(value)]
    elif isinstance(value, set):
        inside = ", ".join(map(str, sorted(value)))
        lines = textwrap.wrap(rf"\{{{inside}\}}" if tex else f"{{{inside}}}", LATEX_WIDTH + 10)
    elif isinstance(value, OrePolynomial):
        lines = wrapped(notation.polynomial(value), tex)
    elif isinstance(value, Matrix):
        rows = [[notation.element(u) for u in row] for row in value.rows()]
        entries = {f"{i},{j}": u for i, row in enumerate(rows) for j, u in enumerate(row)}
        lines = _grid(rows, tex)
    elif isinstance(value, RingElement):
        lines = wrapped(notation.element(value), tex)
    else:
        entries = {str(i): notation.element(u) for i, u in enumerate(value)}
        inside = (r",\ " if tex else ", ").join(entries.values())
        if fits(width_of(inside, tex), tex):
            lines = [rf"\left({inside}\right)" if tex else f"({inside})"]
    if lines is not None:
        yield name, lines
        return
    for index, entry in entries.items():
        if entry != "0" or not isinstance(value, Matrix):
            yield f"{name}[{index}]", wrapped(entry, tex)
    if isinstance(value, Matrix) and "0" in entries.values():
        yield (r"\text{the others}" if tex else "the others"), ["0"]


def as_text(sections: list[Section], notation: Notation, failure: str | None) -> str:
    output = []
    for heading, items in sections:
        shown = [(name, u) for name, _, u in items if u is not None]
        output += [heading] if shown else []
        for name, (first, *rest) in (e for item in shown for e in _equations(*item, notation)):
            output.append(f"  {name} = {first}")
            output += [" " * (len(name) + 5) + line for line in rest]
    if failure:
        output += ["Failure", *(f"  {line}" for line in textwrap.wrap(failure, TEXT_WIDTH))]
    return "\n".join(output)


def _heading(text: str) -> str:
    # MathJax 2, in Debian's Jupyter, refuses macros such as \textbf in a formula above 5 kB.
    return rf"&\underline{{\text{{{text}}}}}"


def _rows(name: str, value: Any, notation: Notation) -> list[str]:
    rows = []
    for left, (first, *rest) in _equations(name, value, notation):
        rows += [f"{left} &= {first}", *(rf"&\quad {{}} {line}" for line in rest)]
    return rows


def _line_height(line: str) -> float:
    """Estimate the points that one line takes in a matrix; a row of the alignment adds three."""
    if any("frac" in "".join(parts) for parts in re.findall(rf"frac{BRACED}{BRACED}", line)):
        return 32
    return 18 if "frac" in line else 12.4


def _height(rows: list[str]) -> float:
    """Estimate the points that rows take; one that is too wide for a page counts as too high."""
    total = 0.0
    for row in rows:
        if r"\begin{array}" in row:
            total += 3 + sum(map(_line_height, row.split(r"\\")))
        elif width_of(row.partition("&")[2], True) > LATEX_WIDTH + 4:
            total += _PAGE_HEIGHT
        else:
            total += 3.4 + _line_height(row) + (8 if r"\frac" in row else 0)
    return total


def _fit(values: list[tuple[str, list[str]]]) -> list[tuple[str, list[str]]]:
    """Make the fractions small, and then leave the largest values out, until all fits a page."""
    if sum(_height(rows) for _, rows in values) <= _PAGE_HEIGHT:
        return values
    values = [(name, [row.replace(r"\frac", r"\tfrac") for row in rows]) for name, rows in values]
    for i in sorted(range(len(values)), key=lambda i: -_height(values[i][1])):
        if (name := values[i][0]) and sum(_height(rows) for _, rows in values) > _PAGE_HEIGHT:
            values[i] = name, [rf"{name} &= \ldots \quad \text{{(too long: see latex\_in\_full)}}"]
    return values


def as_latex(
    sections: list[Section], notation: Notation, failure: str | None, one_page: bool = False
) -> str:
    """Return the rows of an alignment."""
    # Each is a name with its rows; a heading has no name.
    values: list[tuple[str, list[str]]] = []
    for heading, items in sections:
        shown = [(name, _rows(name, u, notation)) for _, name, u in items if u is not None]
        values += [("", [_heading(heading)]), *shown] if shown else []
    if failure:
        lines = (rf"&\text{{{line}}}" for line in textwrap.wrap(failure, LATEX_WIDTH))
        values.append(("", [_heading("Failure"), *lines]))
    return " \\\\\n".join(row for _, rows in (_fit(values) if one_page else values) for row in rows)
