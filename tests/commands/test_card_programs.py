"""Cards that are kept as strings in Python or C++."""
from pathlib import Path

import pytest

from cards import CARD, CLAIM, LINES, advice, imported
from cli import refused, write

PYTHON = "# It's a job-options file.\n" + "".join(f'job.Commands += ["{line}"]\n' for line in LINES)
CPP = '#include "Pythia8/Pythia.h"\nint main() {\n' + "".join(f'  pythia.readString("{line}");\n' for line in LINES)
FOUR = "HiddenValley:nFlav = 4"
TWO = "HiddenValley:nFlav = 2"

PROGRAMS = {
    "commands": PYTHON + f'job.Commands += ["{FOUR}"]\n#job.Commands += ["{TWO}"]\nopen("made", "include all")',
    "a fragment": "p = cms.vstring(\n" + "".join(f"    '{line}',  # '{TWO}'\n" for line in [*LINES, FOUR]) + ")",
    "a docstring": PYTHON + f'add("{FOUR}")\n"""\nadd("{TWO}")\n{TWO}\n"""\n',
    "a block of text": f"card = '''\n{CARD}{FOUR}\n! {TWO}\n'''\n",
    "escapes": f'card = ("{CARD}"\n        "{FOUR}")'.replace("\n", "\\n").replace('"\\n ', '"\n '),
    "joined literals": PYTHON + 'add("HiddenValley:" "nFlav = " + "4", 7 // 2)',
    "a raw literal": PYTHON + f'add(r"{FOUR}")',
    "the same value twice": PYTHON + f'add("{FOUR}")\nadd("{FOUR}.0", "{FOUR}")',
    "messages": PYTHON + f'add("{FOUR}")\nprint("Ngauge = %d" % n, "Error: no file")',
    "a dictionary": PYTHON + 'more = {"HiddenValley:nFlav": 4}',
    "main": PYTHON + f'if __name__ == "__main__":\n    add("{FOUR}")',
    "what is not needed is computed": PYTHON + f'add("{FOUR}", "4900111:m0 = %f" % m, "Beams:eCM = " + str(e))',
    "C++": CPP
    + f'  pythia.readString("{FOUR}");  // "{TWO}"\n  /* read("{TWO}");\n  read("{TWO}"); */ char c = \'"\';\n}}',
    "#if 0": CPP + f'#if 0\n  read("{TWO}");\n#else\n  read("{FOUR}");\n#endif\n#if 0\n  read("{TWO}");\n#endif\n}}',
    "a raw string": f'auto card = R"x(\n{CARD}{FOUR}\n)x";\n',
    "a setter": CPP + '  pythia.settings.mode("HiddenValley:nFlav", 4);\n  n = settings.mode("HiddenValley:nFlav");\n}',
    "a stream": CPP + f'  card << "{FOUR}" << std::endl;\n}}',
    "a mass setter": CPP.replace("4900023:m0 = 1500", "") + f'  read("{FOUR}");\n  data.m0(4900023, 1500.);\n}}',
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_literals_of_a_program_are_its_card(name):
    assert imported(PROGRAMS[name]) == imported(CARD + FOUR)
    assert [path.name for path in Path().iterdir()] == ["card.txt"]


COMPUTED = {
    "to_string": CPP + '  pythia.readString("HiddenValley:nFlav = " + std::to_string(flavours));\n}',
    "a stream": CPP + '  card << "HiddenValley:nFlav = " << flavours;\n}',
    "sprintf": CPP + '  sprintf(line, "HiddenValley:nFlav = %d", flavours);\n}',
    "a setter": CPP + '  pythia.settings.mode("HiddenValley:nFlav", 2 * pairs);\n}',
    "an f-string": PYTHON + '\nadd(f"HiddenValley:nFlav = {2 * pairs}")',
    "format": PYTHON + '\nadd("HiddenValley:nFlav = {0}".format(flavours))',
    "more digits": PYTHON + '\nadd("HiddenValley:nFlav = 1" + digit)',
    "a key": PYTHON + '\nadd("HiddenValley:" + name + " = 4")',
    "a code": PYTHON + '\nadd(str(code) + ":m0 = 4")',
    "a template": CARD + "\n\nHiddenValley:nFlav = $FLAVOURS",
    "a Python branch": PYTHON + f'add("{FOUR}")\nif light: add("{TWO}")',
    "a C++ branch": CPP + f'  if (heavy) read("{FOUR}"); else read("{TWO}");\n}}',
}


@pytest.mark.parametrize("name", COMPUTED)
def test_a_value_that_only_running_the_file_would_give_is_asked_for(name):
    refused("import-pythia", write("card.txt", COMPUTED[name]), saying=["card.txt:11:", "--set '"])
    assert imported(COMPUTED[name], "--set", FOUR)[0] == imported(CARD + FOUR)[0]


@pytest.mark.parametrize(
    "program, warning",
    [
        (
            PYTHON + f'if heavy:\n    if more:\n        pass\n    add("{FOUR}")',
            "card.txt:13: HiddenValley:nFlav: is set only",
        ),
        (CPP + f'  if (heavy)\n  {{\n    read("{FOUR}");\n  }}\n}}', "under a condition"),
        (CPP + f'#ifdef HEAVY\n  read("{FOUR}");\n#endif\n}}', "under a condition"),
        (CPP + f'  read("{FOUR}");\n  pythia.readFile(argv[1]);\n}}', "card.txt:12: the card that readFile reads"),
        (CPP + f'  read("{FOUR}");\n  pythia.readString(argv[1]);\n}}', "readString gets from a variable"),
        (CPP + f'  read("{FOUR}");\n  pythia.particleData.readXML(name);\n}}', "'readXML'"),
        (CPP + f'  read("{FOUR}");\n  pythia.setShowerModelPtr(mine);\n}}', "'setShowerModelPtr'"),
        (PYTHON + f'add("{FOUR}")\ninclude("Common/DarkBase.py")', "'include'"),
        (PYTHON + f'add("{FOUR}")\nfrom Generator.DarkSettings_cfi import *', "'DarkSettings_cfi'"),
        (PYTHON + f'add("{FOUR}")\nfilter(SLHATableForPythia8=table)', "'SLHATableForPythia8'"),
        (PYTHON + f'add("{FOUR}", "TimeShower:%s = off" % name)', "is computed, so it is skipped"),
        (PYTHON + f'add("{FOUR}", "include = " + name)', "included card is computed"),
        (PYTHON + f'add("{FOUR}", "SLHA:file = " + name)', "its name is computed"),
    ],
)
def test_what_a_program_may_do_otherwise_gets_a_warning(program, warning):
    values, text, messages = imported(program)
    assert values["nf"] == "4" and CLAIM not in text and warning in messages


def test_a_computed_number_of_events_or_seed_is_left_to_generate():
    values, text, messages = imported(
        PYTHON + 'add("Main:numberOfEvents = %d" % n, "Random:setSeed = on", f"Random:seed = {job}")'
    )
    assert "generate --events" in messages and "generate --seed" in messages
    assert not {"events", "seed"} & set(values) and CLAIM in text


@pytest.mark.parametrize(
    "program, saying",
    [
        (PYTHON + f'for line in ["{FOUR}", "{TWO}"]:\n    run(line)', "HiddenValley:nFlav (4, 2)"),
        (PYTHON + f'models = {{"a": ["{FOUR}"], "b": ["{TWO}"]}}', "HiddenValley:nFlav (4, 2)"),
        (PYTHON + f'def a():\n    add("{FOUR}")\ndef b():\n    add("{TWO}")', "HiddenValley:nFlav (4, 2)"),
        (PYTHON + f'add(f"HiddenValley:nFlav = {{n}}")\nadd("{TWO}")', "HiddenValley:nFlav (a computed one, 2)"),
        (CPP + f'  read("{FOUR}");\n  pythia.init();\n  read("{TWO}");\n}}', "HiddenValley:nFlav (4, 2)"),
        (PYTHON + f'if light:\n    add("{TWO}")', "under a condition"),
        (PYTHON + 'if light:\n    add("include = two.cmnd")', "under a condition"),
        (PYTHON + 'cards = ["include = four.cmnd", "include = two.cmnd"]', "HiddenValley:nFlav (4, 2)"),
    ],
)
def test_one_of_several_values_is_picked_as_advised(program, saying):
    write("two.cmnd", TWO)
    write("four.cmnd", FOUR)
    values, text, messages = imported(program)
    assert values["nf"] == "2" and saying in messages and CLAIM not in text and "Pythia may differ" in text
    assert imported(program, *advice(messages, 4)) == imported(CARD + FOUR)


def test_a_key_that_only_some_models_have_is_named():
    models = [[*LINES, TWO, "HiddenValley:Ngauge = 5"], [*LINES, FOUR]]
    values, text, messages = imported(f"models = {models}", "--set", FOUR)
    assert values["nc"] == "5" and "2 models" in messages and CLAIM not in text
    assert imported(f"models = {models}", "--set", FOUR, *advice(messages, 3)) == imported(CARD + FOUR)


@pytest.mark.parametrize(
    "more",
    [
        'models = [["4900023:onMode = off", "4900023:onIfAny = 4900101"], ["4900023:onIfAny = 4900102"]]',
        'models = ["4900023:oneChannel = 1 1 102 4900102 -4900102", "4900023:oneChannel = 1 1 102 4900101 -4900101"]',
        'if light:\n    add("4900023:offIfAny = 4900102")',
    ],
)
def test_decays_that_a_program_may_set_otherwise_are_settled_as_advised(more):
    program = PYTHON + f'add("{TWO}")\n{more}'
    _, text, messages = imported(program)
    assert CLAIM not in text
    values, text, messages = imported(program, *advice(messages, "1 1 102 4900102 -4900102"))
    assert (values["flavour"], messages) == ("2", "") and CLAIM in text
