"""Cards that are kept as strings in Python or C++."""
from pathlib import Path

import pytest

from cards import CARD, LINES, imported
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
    "a later literal": PYTHON + f'add(f"HiddenValley:nFlav = {{n}}")\nadd(r"{FOUR}")',
    "messages": PYTHON + f'add("{FOUR}")\nprint("Ngauge = %d" % n, "Error: no file")',
    "a dictionary": PYTHON + 'more = {"HiddenValley:nFlav": 4}',
    "main": PYTHON + f'add("{TWO}")\nif __name__ == "__main__":\n    add("{FOUR}")',
    "what is not needed is computed": PYTHON + f'add("{FOUR}", "4900111:m0 = %f" % m, "Beams:eCM = " + str(e))',
    "C++": CPP
    + f'  pythia.readString("{FOUR}");  // "{TWO}"\n  /* read("{TWO}");\n  read("{TWO}"); */ char c = \'"\';\n}}',
    "#if 0": CPP + f'#if 0\n  read("{TWO}");\n#else\n  read("{FOUR}");\n#endif\n#if 0\n  read("{TWO}");\n#endif\n}}',
    "a raw string": f'auto card = R"x(\n{CARD}{FOUR}\n)x";\n',
    "a setter": CPP + '  pythia.settings.mode("HiddenValley:nFlav", 4);\n  n = settings.mode("HiddenValley:nFlav");\n}',
    "a stream": CPP + f'  card << "{FOUR}" << std::endl;\n}}',
    "a mass setter": CPP.replace("m0 = 1500", "m0 = 9") + f'  read("{FOUR}");\n  data.m0(4900023, 1500.);\n}}',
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
        (PYTHON + f'add("{FOUR}", "Main:numberOfEvents = %d" % n)', "not carried over"),
    ],
)
def test_what_a_program_may_do_otherwise_gets_a_warning(program, warning):
    values, _, messages = imported(program)
    assert values["nf"] == "4" and warning in messages
