"""Each field of the Les Houches accord is used, carried over, or named in a warning or an error."""
import pytest

from cli import hepmc_events, refused, result, run, write

RUN = "theory: {nc: 3, nf: 2, quark_mass: 2}\ncoupling: {lambda: 5}\nprocess: {type: lhe, file: in.lhe}\n"
FORWARD = "2 -1 0 0 501 0 0 0 1000 1000 0 0 9"
BACKWARD = "-2 -1 0 0 0 501 0 0 -250 250 0 0 9"
DECAY = [
    "4900023 2 1 2 0 0 0 0 750 1250 1000 0 9",
    "4900101 1 3 3 0 0 499.995999984 0 375 625 2 0 9",
    "-4900101 1 3 3 0 0 -499.995999984 0 375 625 2 0 9",
]


def event(weight=1, more="", particles=(FORWARD, BACKWARD, *DECAY)):
    return f"<event>\n{len(particles)} 7 {weight} 1000 0.0078 0.09\n" + "\n".join(particles) + f"\n{more}\n</event>\n"


def lhe(*events, header="", strategy=3, processes=("0.05 0.001 1 7",), init=""):
    return (
        f'<LesHouchesEvents version="3.0">\n<header>\n{header}\n</header>\n'
        f"<init>\n2212 2212 6800 6800 0 0 0 0 {strategy} {len(processes)}\n"
        + "\n".join(processes)
        + f"\n{init}\n</init>\n{''.join(events)}</LesHouchesEvents>\n"
    )


def shower(content):
    write("in.lhe", content)
    done = run("generate", write("run.yaml", RUN), "--out", "out", "--force", "--hepmc", "-")
    return done.stdout, [line for line in done.stderr.splitlines() if line.startswith("warning")]


DECLARED = '<initrwgt>\n<weight id="mur2">muR = 2</weight>\n<weight id="mur05">muR = 0.5</weight>\n</initrwgt>'
LISTED = "<weights> 1.2 0.8 </weights>"
BY_NAME = "<rwgt><wgt id='mur2'>1.2</wgt><wgt id='mur05'>0.8</wgt></rwgt>"
WEIGHTS = {
    "declared in the header": lhe(event(more=LISTED), header=DECLARED),
    "declared in init": lhe(event(more=LISTED), init=DECLARED),
    "weightinfo": lhe(event(more=LISTED), init='<weightinfo name="mur2"/>\n<weightinfo name="mur05" mur="0.5"/>'),
    "in a group that is not XML": lhe(
        event(more=LISTED),
        header="<initrwgt><weightgroup name=scale up combine=envelope>\n<weight pdfid='3' id = 'mur2'> pT > 5 </weight>"
        "\n<weight id=mur05> x < 1 </weight></weightgroup></initrwgt>",
    ),
    "in another order": lhe(
        event(more=BY_NAME),
        event(more="<rwgt><wgt id='mur05'>0.8</wgt><wgt id='mur2'>1.2</wgt></rwgt>"),
        header=DECLARED,
    ),
    "given both ways": lhe(event(more=LISTED + BY_NAME), header=DECLARED),
    "one each way": lhe(event(more="<weights>0.8</weights><wgt id='mur2'>1.2</wgt>"), header=DECLARED),
    "one declared and never given": lhe(event(more=BY_NAME), init=DECLARED.replace("</i", "<weight id='x'/></i")),
}


@pytest.mark.parametrize("name", WEIGHTS)
def test_weights_have_the_names_that_the_file_declares(name):
    text, warnings = shower(WEIGHTS[name])
    assert "\nW Default\\|mur2\\|mur05\n" in text and warnings == []
    assert {tuple(record["weights"]) for record in hepmc_events(text)} == {(1, 1.2, 0.8)}


def test_what_xml_comments_out_is_not_read():
    hidden = f"<!--\n{event(5)}-->\n"
    header = f"<card><![CDATA[\n<init>\n<!-- \n]]></card>\n<!--\n{DECLARED}\n-->"
    content = "<!-- By hand. -->\n" + lhe(hidden, event(more="<![CDATA[ a < b ]]>"), hidden, header=header)
    assert [record["weights"] for record in hepmc_events(shower(content)[0])] == [[1]]


LOST = {
    "one particle too many": (lhe(event(more="22 1 1 2 0 0 0 0 5 5 0 0 9")), "more than the 5 entries"),
    "one process too many": (lhe(event(), init="0.1 0.01 1 8"), "more than the 1 entries"),
    "two events on a line": (lhe((event() * 2).replace("\n", " ") + "\n"), "break that line"),
    "a second init": (lhe(event(), "<init>\n11 -11 1 1 0 0 0 0 3 1\n1 1 1 1\n</init>\n", event()), "second <init>"),
    "eventfiles": (lhe(init="<eventfiles><eventfile name='a.lhe'/></eventfiles>"), "<eventfiles>"),
    "eventfiles after init": (lhe("<eventfiles>\n</eventfiles>\n"), "<eventfiles>"),
    "an unknown status": (lhe(event().replace("4900023 2", "4900023 11")), "ISTUP = 11"),
}


@pytest.mark.parametrize("name", LOST)
def test_what_would_be_lost_is_refused_by_name(name):
    write("in.lhe", LOST[name][0])
    refused("generate", write("run.yaml", RUN), "--out", "out", saying=["in.lhe", LOST[name][1]])


def origins(record):
    """For each particle, the particles that it comes from and the place."""
    found = []
    for parent in record["parents"]:
        mothers, place = record["vertices"][parent] if parent < 0 else ([parent] if parent else [], [])
        found.append(([record["particles"][mother - 1] for mother in mothers], place))
    return found


def assert_each_parton_comes_from_its_own_beam(record):
    assert [(p[0], p[3]) for p in record["particles"] if p[-1] == 4] == [(2212, 6800), (2212, -6800)]
    assert sum(p[0] == 2212 for p in record["particles"]) == 2
    sides = {
        p[3]: [m[3] for m in mothers] for p, (mothers, _) in zip(record["particles"], origins(record)) if p[-1] == 21
    }
    assert sides == {1000: [6800], -250: [-6800]}


@pytest.mark.parametrize("partons", [(FORWARD, BACKWARD), (BACKWARD, FORWARD)])
def test_an_incoming_parton_comes_from_the_beam_that_moves_its_way(partons):
    assert_each_parton_comes_from_its_own_beam(hepmc_events(shower(lhe(event(particles=(*partons, *DECAY))))[0])[0])


@pytest.mark.parametrize("signs", [(1, -1), (-1, 1), (-1,)])
def test_beams_in_the_record_are_the_beams(signs):
    beams = [f"2212 -9 0 0 0 0 0 0 {6800 * sign} 6800 0.938 0 9" for sign in signs]
    backward = BACKWARD.replace("-1 0 0", f"-1 {6 + signs.index(-1)} 0")
    (record,) = hepmc_events(shower(lhe(event(particles=(FORWARD, backward, *DECAY, *beams))))[0])
    assert_each_parton_comes_from_its_own_beam(record)
    assert record["particles"][1][5] == 0.938


def test_the_process_lifetimes_and_spins_are_carried_over():
    decay = [DECAY[0].replace("1000 0 9", "1000 25 -1"), *DECAY[1:]]
    (record,) = hepmc_events(shower(lhe(event(particles=(FORWARD, BACKWARD, *decay))))[0])
    assert {key: float(value[0]) for key, value in record["attributes"].items() if "flow" not in key[1]} == {
        (0, "GenCrossSection"): 0.05,
        (0, "signal_process_id"): 7,
        (0, "event_scale"): 1000,
        (0, "alphaQED"): 0.0078,
        (0, "alphaQCD"): 0.09,
        (5, "lifetime"): 25,
        (5, "spin"): -1,
    }
    # The resonance flies 25 mm times p/m, and all that follows starts there.
    places = [place for _, place in origins(record)]
    assert places[:5] == [[]] * 5 and len(places) > 9
    assert all(place == [0, 0, 18.75, 31.25] for place in places[5:])


NONE = ("-1 -1 -1 7",)
TWO = ("0.05 0.003 1 7", "0.01 0.004 1 8")


@pytest.mark.parametrize(
    "weights, options, expected, warning",
    [
        ((0.04, 0.06), {"strategy": -4, "processes": NONE}, (0.05, 0.01), None),
        ((0.04, 0.06), {"strategy": 4}, (0.05, 0.01), None),
        ((0.04, 0.06), {"strategy": 1, "processes": NONE}, (0.05, 0.01), None),
        ((0.05, 0.05), {"strategy": 4}, (0.05, 0.001), None),
        ((0.025, 0.025), {"strategy": -4}, (0.025, 0.0005), "the header says 0.05 pb"),
        ((1, -1), {"strategy": -3, "processes": TWO}, (0.06, 0.005), None),
        ((1, 7), {"strategy": 2}, (0.05, 0.001), None),
        ((1, 7), {"strategy": 3}, (0.05, 0.001), "IDWTUP = 3 promises equal weights"),
        ((1, -7), {"strategy": -3}, (0.05, 0.001), "IDWTUP = -3 promises equal weights"),
        ((1, -1), {"strategy": 3}, (0.05, 0.001), "no negative weight"),
        ((1, 7), {"strategy": 2, "processes": TWO}, (0.06, 0.005), "mix of the processes"),
        ((1, 1), {"strategy": 0}, (0.05, 0.001), "not in the accord"),
        ((1, 1), {"processes": NONE}, None, "XSECUP"),
        ((1, 1), {"processes": NONE, "init": "<xsecinfo neve='2' totxsec='3' xsecerr='0.5'/>"}, (3, 0.5), None),
    ],
)
def test_idwtup_decides_the_cross_section_and_what_the_weights_may_be(weights, options, expected, warning):
    text, warnings = shower(lhe(*map(event, weights), **options))
    warnings = [line for line in warnings if "cannot be trusted" not in line and "far too small" not in line]
    assert [warning in line for line in warnings] == ([True] if warning else [])
    written = hepmc_events(text)[0]["attributes"].get((0, "GenCrossSection"))
    if expected:
        assert tuple(result("out")["cross_section"].values()) == pytest.approx(expected)
        assert tuple(map(float, written[:2])) == pytest.approx(expected)
    else:
        assert result("out")["cross_section"] is written is None


def test_what_is_not_carried_over_is_named():
    more = "<scales muf='5'/>\n<weights>1 2 3</weights>"
    content = lhe(
        event(more=more).replace("<event", "<event ntries='4'"), header=DECLARED, init="<procinfo iproc='7'/>"
    )
    unnamed, unused = shower(content)[1]
    assert "stays unnamed" in unnamed and unused.endswith("not carried over: <procinfo> <scales> ntries=")
