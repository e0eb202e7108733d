"""What ``latex`` gives fits the page of an article, as pdflatex itself says."""

import re
import shutil
import subprocess

import pytest
from sage.all import channels, latex

from sage_skewrs import (
    LinearizedRSCode,
    SkewBCHCode,
    SkewCyclicCodes,
    SkewRSCode,
    examples,
    simulate,
)
from sage_skewrs.simulation.result import Row, SimulationResult
from tests import zoo

pytestmark = pytest.mark.skipif(not shutil.which("pdflatex"), reason="there is no pdflatex")


def complaints(pieces, folder, packages="amsmath"):
    body = "\n\\newpage\nText.\n".join(pieces)
    (folder / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{{packages}}}"
        rf"\begin{{document}}Text.{body}\end{{document}}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "a.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    assert "Output written" in log
    return re.findall(r"(?m)^(?:Overfull|!).*", log)


def display(value):
    return rf"\[{latex(value)}\]"


@pytest.mark.slow
def test_traces(tmp_path, rng):
    traces = [C.decoder().trace(y) for _, C, y in examples.received_words()]
    assert ["too long" in latex(T) for T in traces] == [False, False, True, False]
    for C in [
        *(zoo.code(name, 5) for name in ("ntl", "pari", "GF(7)(z)", "cyclotomic 11", "Frac Q")),
        SkewRSCode(zoo.frobenius(2**32), 5).shortened(range(24)),
        SkewBCHCode(zoo.frobenius(32), 10, 5),
        LinearizedRSCode(zoo.frobenius(256, 4), 30, 10),
    ]:
        t = C.decoder().decoding_radius()
        for weight, rank in [(t, None), (t, 1), (t + 1, None)]:
            traces.append(C.decoder("PGZ").trace(C.gen() + zoo.error(C, rng, weight, rank)))
    assert complaints(map(display, traces), tmp_path) == []
    assert not any("too long" in T.latex_in_full() for T in traces)
    assert complaints([T.latex_in_full() for T in traces], tmp_path) == []


def test_a_long_number_keeps_its_digits():
    C = zoo.code("cyclotomic 11", 3)
    text = C.decoder().trace(7**150 * C.ambient_space().gen()).latex_in_full()
    assert str(7**150) not in text
    assert str(7**150) in text.replace("\\backslash \\\\\n&\\quad {} ", "")


def test_tables(tmp_path):
    C = examples.block_code()
    channel = channels.ErrorErasureChannel(C.ambient_space(), 2, 2)
    rows = [Row(channel, 9998766, 1111, 123)]
    tables = [SimulationResult("", rows * number, 0, False, {}) for number in (1, 19, 20, 40)]
    assert complaints(map(display, [simulate(C, [channel], 5), *tables]), tmp_path) == []


def test_the_result_of_a_search(tmp_path):
    result = SkewCyclicCodes(zoo.frobenius(9), 30, 4, -1).search(trials=1, seed=1)
    assert "[30, 4]" in latex(result) and "x^{30}" in latex(result)
    assert complaints([display(result)], tmp_path, "amsmath,amssymb") == []


def test_an_overfull_page_is_noticed(tmp_path):
    assert len(complaints([r"\[\rule{400pt}{1pt}\]", r"\[\rule{1pt}{600pt}\]"], tmp_path)) == 2
