"""The warnings of a report: those of its points, and its own about fonts."""
import json
import os
import re
import shutil
import subprocess
from html import unescape
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from cli import generate, run, sets, write

FEW = ["--events", 40, *sets("analysis.observables=[n_partons]")]
# Also shows what the plotter hides from users.
LOUD = {**os.environ, "PYTHONWARNINGS": "default::UserWarning"}


def test_every_warning_of_every_point_is_shown_and_none_for_each_point():
    stored = generate(*FEW)
    for i in range(20):
        texts = ["all have <b>this</b>", f"{i + 1} of 300 strings failed", *["two have this"] * (i in (3, 4))]
        texts += ["code 13 is odd", "code 15 is odd"] * (i == 11)
        write(f"p{i}/result.json", json.dumps({**stored, "warnings": texts}))
    said = run("report", *(f"p{i}" for i in range(20)), "--out", "report").stderr
    expected = [
        "all have <b>this</b>",
        "p0 and 19 more points, with their own numbers: 1 of 300 strings failed",
        "p3 and 1 more point: two have this",
        "p11: code 13 is odd",
        "p11: code 15 is odd",
    ]
    assert re.findall("warning: (.*)", said) == expected
    page = Path("report/index.html").read_text()
    assert [unescape(text) for text in re.findall(r'"warning">Warning: (.*?)\.</p>', page)] == expected
    assert "<b>" not in page and page.count("all have") == 1
    assert all(f"<td>p{i}</td><td>{i + 1} of 300 strings failed</td>" in page for i in range(20))


def labelled_report(label, **environment):
    generate(*FEW, *sets(f"run.label={label}", "theory.nf=13"), out="labelled")
    generate(*FEW)
    said = run("report", "labelled", "out", "--out", "report", env={**LOUD, **environment}).stderr
    page = Path("report/index.html").read_text()
    assert label in page and not re.search("(?i)glyph|UserWarning", said)
    return re.findall("warning: (.*)", said), page


def is_installed(character):
    fonts = (FT2Font(path) for path in font_manager.findSystemFonts() if "emoji" not in path.lower())
    return any(font.get_char_index(ord(character)) for font in fonts)


def test_a_label_that_no_font_has_gets_one_warning():
    character = next(c for c in "暗\U00030000\U00030EDD\U0002CEB0" if not is_installed(c))
    (warning,), page = labelled_report(f"dark {character}")
    assert f"no installed font has {character}" in warning and warning in unescape(page)


def write_font(path, characters):
    """Each character is a triangle."""
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0)), pen.lineTo((500, 800)), pen.lineTo((900, 0)), pen.closePath()
    names, triangle = [".notdef", *(f"uni{ord(c):04X}" for c in characters)], pen.glyph()
    font = FontBuilder(1000)
    font.setupGlyphOrder(names)
    font.setupCharacterMap(dict(zip(map(ord, characters), names[1:])))
    font.setupGlyf(dict.fromkeys(names, triangle))
    font.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangles", "styleName": "Regular", "psName": "Triangles"})
    font.setupOS2()
    font.setupPost()
    font.save(write(path, b""))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler-utils is not installed")
def test_a_japanese_label_is_drawn_in_an_installed_font_beside_formulas():
    write_font("data/fonts/triangles.ttf", "暗黒")
    assert labelled_report("暗黒 QCD", XDG_DATA_HOME=str(Path("data").resolve()))[0] == []
    text = subprocess.check_output(["pdftotext", "-raw", "report/figures/distribution_n_partons.pdf", "-"], text=True)
    assert "暗黒QCD,N" in re.sub(r"\s", "", text)
