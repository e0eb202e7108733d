"""Lay out named values under headings, as text or LaTeX, within a page's width."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from typing import Any

from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.structure.element import Matrix, RingElement

from .._common.notation import Notation, split_terms

# A heading, and values with their names as text and as LaTeX. None is left out.
Section = tuple[str, list[tuple[str, str, Any]]]

_TEXT_WIDTH = 68
_LATEX_WIDTH = 54

_BRACED = r"\{((?:[^{}]|\{[^{}]*\})*)\}"


def _width(formula: str, tex: bool) -> int:
    """Estimate how many characters wide a formula is when it is shown."""
    if not tex:
        return len(formula)
    formula = re.sub(rf"\\frac{_BRACED}{_BRACED}", lambda m: max(m.groups(), key=len), formula)
    formula = re.sub(r"\\left|\\right|[{}^_ ]", "", formula)
    # A sign has space on both sides.
    return len(re.sub(r"\\[a-zA-Z]+", "x", formula)) + formula.count("+") + formula.count("-")


def _fits(width: int, tex: bool) -> bool:
    return width <= (_LATEX_WIDTH if tex else _TEXT_WIDTH)


def _wrap(formula: str, tex: bool) -> list[str]:
    """Break a long sum between its terms."""
    lines: list[str] = []
    for term in split_terms(formula):
        whole = _fits(_width(term, tex), tex)
        for piece in [term] if whole else split_terms(term, in_parentheses=True):
            if lines and _fits(_width(f"{lines[-1]} {piece}", tex), tex):
                lines[-1] += f" {piece}"
            else:
                lines.append(piece)
    return lines


def _grid(rows: list[list[str]], tex: bool) -> list[str] | None:
    """Return the lines of a matrix, unless it is too wide."""
    widths = [max(_width(entry, tex) for entry in column) for column in zip(*rows)]
    if not _fits(sum(widths) + len(widths) * (2 if tex else 1), tex):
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
        lines = [rf"\{{{inside}\}}" if tex else f"{{{inside}}}"]
    elif isinstance(value, OrePolynomial):
        lines = _wrap(notation.polynomial(value), tex)
    elif isinstance(value, Matrix):
        rows = [[notation.element(u) for u in row] for row in value.rows()]
        entries = {f"{i},{j}": u for i, row in enumerate(rows) for j, u in enumerate(row)}
        lines = _grid(rows, tex)
    elif isinstance(value, RingElement):
        lines = _wrap(notation.element(value), tex)
    else:
        entries = {str(i): notation.element(u) for i, u in enumerate(value)}
        inside = (r",\ " if tex else ", ").join(entries.values())
        if _fits(_width(inside, tex), tex):
            lines = [rf"\left({inside}\right)" if tex else f"({inside})"]
    if lines is not None:
        yield name, lines
        return
    for index, entry in entries.items():
        if entry != "0" or not isinstance(value, Matrix):
            yield f"{name}[{index}]", _wrap(entry, tex)
    if isinstance(value, Matrix) and "0" in entries.values():
        yield (r"\text{the others}" if tex else "the others"), ["0"]


def _shown(
    sections: list[Section], notation: Notation
) -> Iterator[tuple[str, list[tuple[str, list[str]]]]]:
    for heading, values in sections:
        equations = [
            equation
            for text_name, latex_name, value in values
            if value is not None
            for equation in _equations(latex_name if notation.tex else text_name, value, notation)
        ]
        if equations:
            yield heading, equations


def as_text(sections: list[Section], notation: Notation, failure: str | None) -> str:
    output = []
    for heading, equations in _shown(sections, notation):
        output.append(heading)
        for name, (first, *rest) in equations:
            output.append(f"  {name} = {first}")
            output += [" " * (len(name) + 5) + line for line in rest]
    if failure:
        output += ["Failure", *(f"  {line}" for line in textwrap.wrap(failure, _TEXT_WIDTH))]
    return "\n".join(output)


def _heading(text: str) -> str:
    # MathJax 2, in Debian's Jupyter, refuses macros such as \textbf in a formula above 5 kB.
    return rf"&\underline{{\text{{{text}}}}}"


def as_latex(sections: list[Section], notation: Notation, failure: str | None) -> str:
    output = []
    for heading, equations in _shown(sections, notation):
        output.append(_heading(heading))
        for name, (first, *rest) in equations:
            output.append(f"{name} &= {first}")
            output += [rf"&\qquad {{}} {line}" for line in rest]
    if failure:
        output.append(_heading("Failure"))
        output += [rf"&\text{{{line}}}" for line in textwrap.wrap(failure, _LATEX_WIDTH)]
    return "\\begin{aligned}\n" + " \\\\\n".join(output) + "\n\\end{aligned}"
