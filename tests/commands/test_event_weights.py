"""The nominal and the optional weights of Les Houches and HepMC files."""
from pathlib import Path

import pytest

from cli import refused, result, run, sets, write
from test_hepmc_input import version_2, version_3
from test_lhe_fields import BY_NAME, DECLARED, LISTED, lhe
from test_odd_events import FAULTS, collision, command, pair, shower


def weighted(more="", weight=2):
    return collision(*pair(200, quark=5), weight=weight, more=more)


def names():
    line = next(line for line in Path("out.hepmc").read_text().splitlines() if line.startswith("W "))
    return line[2:].split("\\|")[1:]


def test_nan_variation():
    stored, warnings, records = shower("nan_variation.lhe")
    assert [record["weights"] for record in records] == [[1, 1.1, 0.9], [1, 1.1, 1]]
    assert stored["odd_events"] == {"missing_weights": 1} and "(event 2: 'pdf7')" in warnings


def test_extra_weight_list():
    stored, warnings, records = shower("extra_weight_list.lhe")
    assert [record["weights"] for record in records] == [[1, 1.1, 0.9]] * 2 and names() == ["up", "down"]
    assert stored["odd_events"] == {"extra_weights": 1} and "1 of 2 events have optional weights" in warnings


MISSING, EXTRA = {"missing_weights": 1}, {"extra_weights": 1}
ODD = {
    "none": ("", [2, 2], MISSING),
    "one": ("<wgt id='mur05'>0.8</wgt>", [2, 0.8], MISSING),
    "infinite": (BY_NAME.replace("1.2", "-Infinity"), [2, 0.8], MISSING),
    "too large": (BY_NAME.replace("1.2", "1e999"), [2, 0.8], MISSING),
    "stars": (LISTED.replace("0.8", "*******"), [1.2, 2], MISSING),
    "empty": (BY_NAME.replace("0.8", ""), [1.2, 2], MISSING),
    "short list": ("<weights>0.8</weights>", [2, 2], {**MISSING, **EXTRA}),
    "twice": (BY_NAME + "<wgt id='mur2'>7</wgt>", [1.2, 0.8], EXTRA),
    "open quote": (BY_NAME.replace("05'", "05"), [2, 2], {**MISSING, "damaged_tags": 1}),
    "Fortran": (LISTED.replace("1.2", "0.12D+01"), [1.2, 0.8], None),
}


@pytest.mark.parametrize("place", [0, 2])
@pytest.mark.parametrize("name", ODD)
def test_the_nominal_weight_stands_in_for_a_bad_one(name, place):
    more, expected, counts = ODD[name]
    stored, _, records = shower(lhe(*(weighted(more if i == place else BY_NAME) for i in range(3)), header=DECLARED))
    assert names() == ["mur2", "mur05"] and stored.get("odd_events") == counts and stored["weights"]["sum"] == 6
    assert [record["weights"][1:] for record in records] == [expected if i == place else [1.2, 0.8] for i in range(3)]


def test_weights_that_are_not_declared_go_by_their_names_in_any_order():
    stored, _, records = shower(lhe(weighted(BY_NAME), weighted("<wgt id='mur05'>0.8</wgt><wgt id='mur2'>1.2</wgt>")))
    assert [record["weights"] for record in records] == [[2, 1.2, 0.8]] * 2 and "odd_events" not in stored


def test_an_extended_event_file_has_the_same_weights_throughout():
    source = lhe(weighted(), weighted(BY_NAME), weighted(BY_NAME))
    shower(source, out="whole")
    for events in (1, 3):
        run(*command(source, "--events", events, "--extend", "--hepmc", "out.hepmc"))
    assert Path("out.hepmc").read_text() == Path("whole.hepmc").read_text()


LABELS = {
    '<weight id="1" MUR="0.5" MUF="2.0" PDF="247000" > MUR=0.5 MUF=2.0 </weight>': "MUR=0.5__MUF=2__LHAPDF=247000",
    '<weight MUF="1" DYN_SCALE="3" id="2" PDF="7" MUR="1"> HT/2 </weight>': "MUR=1__MUF=1__LHAPDF=7__DYN_SCALE=3",
    "<weight id='3'> dyn=  -1 muR=0.20000E+01 muF=0.10000E+01 </weight>": "MUR=2__MUF=1__DYN_SCALE=-1",
    "<weight id='4'> renscfact=2d0 facscfact=0.5d0 </weight>": "MUR=2__MUF=0.5",
    "<weight id='5'> PDF set = 260001 </weight>": "LHAPDF=260001",
    "<weight id='6'> lhapdf=260001 </weight>": "LHAPDF=260001__ID=6",
    '<weightinfo name="7" mur="4" muf="4"/>': "MUR=4__MUF=4",
    "<weight id='8'>Member [3] of a/b\\|c</weight>": "Member_3_of_a_b_c",
    "<weight id='9'> </weight>": "9",
    "<weight id='rwgt_10'> hdamp=272.5 </weight>": "HDAMP=272.5",
    "<weight id='scale_up'> muR=2 muF=2 </weight>": "scale_up",
}


def test_numbered_weights_are_named_by_their_labels():
    header = "<initrwgt>\n<weightgroup name='a'>\n" + "\n".join(LABELS) + "\n</weightgroup>\n</initrwgt>"
    values = list(range(1, len(LABELS) + 1))
    (record,) = shower(lhe(weighted(f"<weights>{' '.join(map(str, values))}</weights>"), header=header))[2]
    assert names() == list(LABELS.values()) and record["weights"][1:] == values


def test_the_names_of_very_many_weights_fit_the_line_of_delphes():
    header = "".join(f"<weight id='{i}' MUR='1' MUF='1' PDF='{325300 + i}'/>\n" for i in range(1, 1001))
    warnings = shower(lhe(weighted(f"<weights>{' 1' * 1000}</weights>"), header=f"<initrwgt>{header}</initrwgt>"))[1]
    assert (names()[0], names()[-1]) == ("MUR=1__MUF=1__LHAPDF=325301", "1000")
    assert len("\\|".join(names())) < 16000 and "keep their numbers" in warnings


def analysis(content, *flags):
    return "analyse", write("events.hepmc", content), "--out", "out", "--force", *flags


def analysed(content, *flags):
    run(*analysis(content, *flags))
    return result("out")


@pytest.mark.parametrize(
    "chosen, name, total",
    [
        (False, "Weight_MERGING=0.000", 2),
        (True, "Weight_MERGING=0.000", 2),
        (True, "MUF=2.0_MUR=2.0_PDF=247000_MERGING=0.000", 1.4),
    ],
)
def test_nominal_is_last(chosen, name, total):
    stored = analysed((FAULTS / "nominal_is_last.hepmc2").read_text(), *sets(f"analysis.weight={name}") * chosen)
    assert (stored["weights"]["sum"], stored["nominal_weight"], stored["warnings"]) == (total, name, [])


def test_the_chosen_weight_brings_its_cross_section():
    content = version_3(r"Default\|muR = 2", "10 {}", "A 0 GenCrossSection 9 9 -1 -1 {}.5 0.25\n")
    stored = analysed(content, *sets("analysis.weight=muR = 2"))
    assert (stored["weights"]["sum"], stored["cross_section"]["value"]) == (4, 3.5)


def test_of_several_merging_scales_the_user_must_choose():
    stored = analysed(version_3(r"up\|Weight_MERGING=20\|Weight_MERGING=30", "{} 7 8"))
    assert stored["nominal_weight"] == "up" and "set analysis.weight" in stored["warnings"][0]


def test_a_weight_that_cannot_be_chosen_is_refused():
    chosen = sets("analysis.weight=x")
    refused(*analysis(version_2('"a" "b c"', "1 {}"), *chosen), saying=["analysis.weight", "'x'", "'a', 'b c'"])
    refused(*analysis(version_3("a", "{}").replace("W a\n", ""), *chosen), saying=["analysis.weight", "names none"])
    refused(*command(lhe(weighted()), *chosen), saying="analysis.weight: is for 'analyse'")
    assert not Path("out").exists()


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize(
    "second, total, count",
    [
        ("nan 3 -inf", 4, "missing_weights"),
        ("1.#QNAN 3 1e999", 4, "missing_weights"),
        ("5 3 5 5", 4, "extra_weights"),
        ("3 5", 1, "no_nominal_weight"),
        ("", 1, "no_nominal_weight"),
    ],
)
def test_a_hepmc_event_with_odd_weights_is_counted(version, second, total, count):
    if version == 2:
        content = version_2('"a" "Default" "b"', "5 {} 5").replace("3 5 3 5", f"{len(second.split())} {second}")
    else:
        content = version_3(r"a\|Default\|b", "5 {} 5").replace("W 5 3 5\n", f"W {second}\n" if second else "")
    stored = analysed(content)
    assert (stored["events"], stored["weights"]["sum"], stored["odd_events"]) == (2, total, {count: 1})
    assert "1 of 2 events" in stored["warnings"][0] and "(event 2: " in stored["warnings"][0]


def with_weights(first, second):
    hepmc = version_3("Default", "<{}>").replace("<1>", str(first)).replace("<3>", str(second))
    return command(lhe(weighted(weight=first), weighted(weight=second), strategy=-4), "--force"), analysis(hepmc)


@pytest.mark.parametrize(
    "weights, saying",
    [
        ((1e160, 1e160), ["event 1", "1e+160", "1e+60", "multiply all weights"]),
        ((-2e60, 1), ["event 1", "1e+60", "multiply all weights"]),
        ((1e-170, -2e-170), ["2e-170", "1e-60", "multiply all weights"]),
        ((0, 0), "every event has a weight of 0"),
    ],
)
def test_weights_that_no_statistic_can_take_are_refused(weights, saying):
    for words in with_weights(*weights):
        refused(*words, saying=saying)
        assert not Path("out/result.json").exists()


@pytest.mark.parametrize("weights", [(0, 1), (1e-170, 1), (1e60, 1e60), (1e-60, 1e-60)])
def test_weights_in_the_range_are_taken(weights):
    for words in with_weights(*weights):
        run(*words)
        assert result("out")["weights"]["sum"] == sum(weights)
