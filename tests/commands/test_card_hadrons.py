"""import-pythia --hadrons, for the fragmentation keys of Pythia 8.312 and of 8.313."""
import json

import pytest

from cards import CARD, CLAIM, imported
from cli import refused, run, write

MESONS = "HiddenValley:fragment = on\n4900111:m0 = 8\n4900211:m0 = 6\n4900113:m0 = 15.5\n4900213:m0 = 14\n"
BASE = CARD + MESONS + "HiddenValley:nFlav = 2\n"
SEPARATE = "HiddenValley:separateFlav = on\n4900102:m0 = 2.5\n4900221:m0 = 9\n4900223:m0 = 7.75\n"


def valley(**values):
    return "".join(f"HiddenValley:{key} = {value}\n" for key, value in values.items())


def string_of(card):
    """a, b, the power of 1/z for each flavour, sigma and the stop mass, as a run of the imported card has them."""
    write("run.yaml", imported(card, "--hadrons")[1])
    found = json.loads(run("describe", "run.yaml", "--json").stdout)["hadrons"]
    r, masses = (found[key] if isinstance(found[key], list) else [found[key]] * 2 for key in ("r", "constituent_mass"))
    powers = [1 + x * found["b"] * min(masses) ** 2 for x in r]
    return [found["a"], found["b"], *powers, found["sigma"], found["stop_mass"]]


def test_the_section_comes_only_with_the_flag():
    card = BASE + valley(probVector=0.4, probKeepEta1=0.5, probFlav="{1, 0.3,\n 1,1,1,1,1,1} ! a comment")
    assert "hadrons:" not in imported(card)[1] and "probVector" in imported(card)[2]
    values, text, warnings = imported(card, "--hadrons")
    assert CLAIM in text and warnings == ""
    assert [values[key] for key in ("pion_mass", "rho_mass", "constituent_mass", "flavour_weights")] == [
        "[8, 6]",
        "[15.5, 14]",
        "5",
        "[1, 0.3]",
    ]
    assert [values["vector_probability"], values["eta_probability"], values["tune"]] == ["0.4", "0.5", "constituent"]
    assert not {"a", "b", "r", "sigma"} & set(values)
    assert imported(BASE + SEPARATE, "--hadrons")[0]["pion_mass"] == "[8, 6, 9]"


@pytest.mark.parametrize(
    "lines, expected",
    [
        ("", [0.3, 0.8 / 25, 1.8, 1.8, 2.5, 12]),
        (valley(aLund=0.5, bmqv2=1.5, rFactqv=0.4, sigmamqv=0.2), [0.5, 1.5 / 25, 1.6, 1.6, 1, 12]),
        (SEPARATE, [0.3, 0.8 / 25, 1.8, 1.8, 2.5, 12]),
        (valley(setabsigma=0), [0.68, 0.98 / 400, 1, 1, 6.7, 16]),
        (SEPARATE + valley(setabsigma=0), [0.68, 0.98 / 100, 1, 1, 3.35, 8]),
        (
            valley(setabsigma=1, LambdaNPHV=2, LambdaNPQCD=0.4) + "StringZ:aLund = 0.5\nStringPT:sigma = 0.3\n",
            [0.5, 0.98 / 25, 1, 1, 1.5, 16],
        ),
        (
            SEPARATE + valley(setabsigma=2, aLund=0.2, bLund=0.04, sigmaLund=3, rFact="{1.,2.,0,0,0,0,0,0}"),
            [0.2, 0.04, 2, 1.5, 3, 8],
        ),
    ],
)
def test_the_string_is_the_one_that_pythia_would_use(lines, expected):
    assert string_of(BASE + lines) == pytest.approx(expected)


def test_a_list_is_read_from_a_program():
    lines = [*BASE.splitlines(), "HiddenValley:probFlav = {1.,0.5}"]
    program = "int main() {\n" + "".join(f'  pythia.readString("{line}");\n' for line in lines) + "}\n"
    assert imported(program, "--hadrons")[0]["flavour_weights"] == "[1, 0.5]"


@pytest.mark.parametrize(
    "card, saying",
    [
        (BASE + valley(fragment="off"), "fragment is off"),
        (BASE + valley(probDiquark=0.1), "no baryons"),
        (BASE + "4900113:mWidth = 1\n", "4900113:mWidth"),
        (BASE + valley(aLund=3), "Pythia stops at HiddenValley:aLund = 2"),
        (BASE + valley(setabsigma=0, bmqv2=1, aLund=1), "'HiddenValley:bmqv2 = 1', 'HiddenValley:aLund = 1'"),
        (BASE + valley(setabsigma=0) + "Tune:ee = 3\n", "Tune:ee"),
        (CARD + valley(fragment="on"), "4900111:m0 is not set"),
    ],
)
def test_what_is_not_carried_over_is_named(card, saying):
    assert saying in imported(card, "--hadrons")[2]


@pytest.mark.parametrize(
    "lines, saying",
    [
        ("4900211:m0 = 0\n", "card.txt:15: 4900211:m0: is 0"),
        ("4900101:m0 = 0\n", "card.txt:15: 4900101:m0: is 0"),
        (valley(probFlav="{1}"), "has 1 values for 2 flavours"),
        (valley(probFlav="{1, x}"), "'x' is not a number"),
        (valley(probFlav="{0, 0}"), "are all 0"),
        (valley(probVector=2), "probVector: 2 is out of the range"),
        (valley(setabsigma=2, aLund=0.3, bLund=0.1), "--set 'HiddenValley:sigmaLund = VALUE'"),
        (valley(separateFlav="on") + "HiddenValley:nFlav force= 9\n", "codes for 8 flavours"),
    ],
)
def test_a_bad_card_is_refused_by_its_key(lines, saying):
    refused("import-pythia", write("card.txt", BASE + lines), "--hadrons", saying=saying)
