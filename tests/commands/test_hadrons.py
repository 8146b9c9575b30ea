"""Hadrons go wherever partons go."""
import json
from collections import Counter
from pathlib import Path

import pytest

from cli import RUN, assert_same_observables, files, generate, hepmc_events, refused, result, rows, run, sets, write

HADRONS = RUN + "hadrons:\n  pion_mass: [1.6, 1.8]\n  rho_mass: 3\n"
MASSES = {4900111: 1.6, 4900211: 1.8, 4900113: 3, 4900213: 3}
COUNTS = ["n_hadrons", "n_diagonal", "n_vectors"]
TABLES = sets("output.event_table=true", "output.jet_table=true")


def test_without_the_section_nothing_changes():
    plain = generate(*sets("analysis.observables=all"))
    assert "hadrons" not in {**plain, **plain["config"], **plain["theory"], **plain["first_event"]}
    assert not set(COUNTS) & set(plain["observables"])
    assert generate(*sets("analysis.observables=all", "hadrons=null"), content=HADRONS + "  a: 0.5\n") == plain


@pytest.mark.parametrize("model", ["dipole", "nll"])
def test_the_partons_stay_and_the_analysis_sees_hadrons(model):
    flags = sets(f"shower.model={model}")
    partons, hadrons = generate(*flags)["observables"], generate(*flags, content=HADRONS)
    observables, counts = hadrons["observables"], hadrons["hadrons"]
    assert all(observables[name]["mean"] == pytest.approx(partons[name]["mean"]) for name in ["n_partons", "n_quarks"])
    assert observables["ln_inverse_x"]["entries"] == counts["hadrons"] != partons["ln_inverse_x"]["entries"]
    assert observables["n_hadrons"]["mean"] * 300 == pytest.approx(counts["hadrons"])
    assert (counts["strings"] + counts["joins"]) * 2 == pytest.approx(observables["n_quarks"]["mean"] * 300)
    assert min(counts["short_strings"], counts["light_strings"], counts["restarts"]) > 0 == counts["failed_strings"]
    first = hadrons["first_event"]
    assert len(first["hardest"]) == first["hadrons"] and {abs(row[4]) for row in first["hardest"]} <= set(MASSES)


@pytest.mark.parametrize("changes", [[], ["output.history=true"], ["process.type=gg"]])
def test_hepmc_has_a_vertex_from_the_partons_of_each_string_to_its_hadrons(changes):
    stored = generate("--hepmc", "events.hepmc", *TABLES, *sets(*changes), content=HADRONS)
    vertices = 0
    for event, row in zip(hepmc_events(Path("events.hepmc").read_text()), rows("out/events.csv"), strict=True):
        particles = event["particles"]
        final = [(particle, parent) for particle, parent in zip(particles, event["parents"]) if particle[6] == 1]
        codes = Counter(abs(particle[0]) for particle, _ in final)
        assert [len(final), codes[4900111] + codes[4900113], codes[4900113] + codes[4900213]] == [
            float(row[name]) for name in COUNTS
        ]
        assert all(particle[5] == MASSES[abs(particle[0])] for particle, _ in final)
        partons = []
        for vertex in {parent for _, parent in final}:
            incoming = event["vertices"][vertex][0]
            partons += incoming
            for axis in range(1, 5):
                outgoing = sum(particle[axis] for particle, parent in final if parent == vertex)
                assert outgoing == pytest.approx(sum(particles[i - 1][axis] for i in incoming), abs=1e-9)
            tags = [[event["attributes"].get((i, flow), ["0"]) for i in incoming] for flow in ("flow1", "flow2")]
            assert sorted(tags[0]) == sorted(tags[1])
            vertices += 1
        assert sorted(partons) == [i for i, particle in enumerate(particles, 1) if particle[6] == 71]
        assert len(partons) == float(row["n_partons"])
    counts = stored["hadrons"]
    assert counts["strings"] - counts["light_strings"] <= vertices < counts["strings"]


@pytest.mark.parametrize("changes", [[], ["output.quark_code_offset=9900", "shower.model=nll", "output.history=true"]])
def test_analyse_gives_the_result_of_the_run(changes):
    stored = generate("--hepmc", "events.hepmc", *sets(*changes), content=HADRONS)
    run("analyse", "events.hepmc", "--out", "again")
    assert_same_observables(stored, result("again"), 1e-9)


def test_analyse_counts_another_generators_mesons():
    write(
        "events.hepmc",
        "HepMC::Asciiv3-START_EVENT_LISTING\nE 1 0 4\nU GEV MM\n"
        "P 1 0 4900111 3 0 0 5 4 1\nP 2 0 -4900213 -3 0 0 5 4 1\n"
        "P 3 0 4900323 0 3 0 5 4 1\nP 4 0 22 0 -3 0 3 0 1\nHepMC::Asciiv3-END_EVENT_LISTING\n",
    )
    for particles, x_max in [("all", 10 / 18), ("visible", 2)]:
        run("analyse", "events.hepmc", "--out", particles, *sets(f"analysis.particles={particles}"))
        assert result(particles)["observables"]["x_max"]["mean"] == pytest.approx(x_max)
    assert [result("all")["observables"][name]["mean"] for name in COUNTS] == [3, 1, 2]
    assert "n_hadrons" not in result("visible")["observables"]


def test_files_of_hadrons_and_of_partons_cannot_be_joined():
    generate("--hepmc", "hadrons.hepmc", content=HADRONS)
    generate("--hepmc", "partons.hepmc")
    write("both.hepmc", Path("hadrons.hepmc").read_text() + Path("partons.hepmc").read_text())
    refused("analyse", "both.hepmc", "--out", "both", saying="one ends in hadrons")


def test_threads_and_shards_change_nothing():
    flags = ["--events", 1500, "--hepmc", "out/events.hepmc", "--lhe", "out/events.lhe", *TABLES]
    whole = generate("--threads", 1, *flags, content=HADRONS)
    written = files("out")
    generate("--threads", 3, *flags, content=HADRONS)
    assert files("out") == written
    events = ""
    for shard in "12":
        generate("--events", 1500, "--shard", f"{shard}/2", "--lhe", "part.lhe", *TABLES, content=HADRONS, out=shard)
        events += Path("part.lhe").read_text().split("</init>\n")[1].removesuffix("</LesHouchesEvents>\n")
        assert "Main:numberOfEvents = 750\n" in Path(f"{shard}/pythia.cmnd").read_text()
    assert events + "</LesHouchesEvents>\n" == Path("out/events.lhe").read_text().split("</init>\n")[1]
    run("merge", 1, 2, "--out", "merged", "--no-report")
    assert_same_observables(whole, result("merged"))
    assert result("merged")["hadrons"] == whole["hadrons"]


def test_a_scan_compares_partons_with_hadrons_and_lists_a_spectrum_that_is_too_heavy():
    cases = "    partons: {hadrons: null}\n    light: {}\n    heavy: {hadrons.pion_mass: 60, hadrons.rho_mass: 60}\n"
    run("scan", write("scan.yaml", f"{HADRONS}scan:\n  cases:\n{cases}"), "--out", "out", "--events", 50)
    points = rows("out/summary.csv")
    assert [(point["status"], point["n_hadrons_mean"] != "") for point in points] == [
        ("done", False),
        ("done", True),
        ("impossible", False),
    ]
    assert "too light for two mesons" in points[2]["reason"]
    page = Path("out/index.html").read_text()
    assert "dipole, hadrons" in page and "n_hadrons" in page
    assert f"of {result(Path('out', points[1]['folder']))['first_event']['hadrons']} particles" in page


def test_describe_shows_the_spectrum_and_the_string():
    window = "theory: {nc: 3, nf: 12, confinement_scale: 1}\ncoupling: {lambda: 100}\n"
    path = write("run.yaml", window + "hadrons: {pion_mass: [5, 4], rho_mass: 7.75}\n")
    done = run("describe", path)
    assert "4900111: 5 GeV, +-4900211: 4 GeV" in done.stdout and done.stderr == ""
    theory = json.loads(run("describe", path, "--json").stdout)
    mass = theory["quark_mass"] + 1
    string = [theory["hadrons"][key] for key in ("constituent_mass", "a", "b", "r", "sigma", "stop_mass")]
    assert string == pytest.approx([mass, 0.3, 0.8 / mass**2, 1, mass / 2, 6])
    scaled = json.loads(run("describe", path, "--json", *sets("hadrons.tune=scaled_qcd", "hadrons.a=1")).stdout)
    assert [scaled["hadrons"][key] for key in ("a", "b", "r", "sigma", "stop_mass")] == pytest.approx(
        [1, 0.0098, 0, 3.35, 8]
    )
    assert "glueballs" in run("describe", path, *sets("theory.nf=14")).stderr


@pytest.mark.parametrize(
    "changes, saying",
    [
        (["theory.quark_mass=0", "shower.cutoff=1"], "no infrared pole"),
        (["coupling.backend=fixed", "coupling.lambda=null", "coupling.alpha=0.3", "shower.cutoff=1"], "the cutoff:"),
        (["hadrons.pion_mass=20", "hadrons.rho_mass=20"], "follows the cutoff"),
        ([f"hadrons.constituent_mass={[1] * 11 + [5]}"], "hadrons.flavour_weights"),
        (["hadrons.pion_mass=[1.6, 0.9]"], "the pion 4900211, of 0.9 GeV, is lighter than its two quarks, of 1 GeV"),
        (["hadrons.rho_mass=0.9"], "raise hadrons.rho_mass"),
        ([f"theory.quark_mass={[0.5] * 11 + [1]}"], "4900111, of 1.6 GeV, is lighter than its two quarks, of 2 GeV"),
        (["hadrons=null", "analysis.observables=n_vectors"], "no hadrons section"),
    ],
)
def test_a_warning_says_where_the_model_does_not_hold(changes, saying):
    assert [warning for warning in generate(*sets(*changes), content=HADRONS)["warnings"] if saying in warning]


@pytest.mark.parametrize(
    "changes, saying",
    [
        (["hadrons.pion_mass=0"], "hadrons.pion_mass"),
        (["hadrons.rho_mass=[3, 0]"], "hadrons.rho_mass"),
        (["hadrons.rho_mass=null"], "hadrons.rho_mass: is missing"),
        (["hadrons.pion_mass=[1, 2, 3]"], "hadrons.pion_mass: has 3 masses"),
        (["hadrons.separate_flavours=true"], "hadrons.separate_flavours: there are meson codes for 8"),
        (["hadrons.separate_flavours=true", "theory.nf=3", "coupling.lambda=1"], "pion_mass: has 2 masses"),
        (["hadrons.flavour_weights=[1, 2]"], "hadrons.flavour_weights: has 2 values for 12"),
        (["hadrons.flavour_weights=0"], "hadrons.flavour_weights"),
        (["hadrons.vector_probability=1.1"], "hadrons.vector_probability"),
        (["process.energy=3.1"], "process.energy: a singlet of 3.1 GeV is too light"),
        (["process.energy=3.1", "process.type=gg"], "hadrons.pion_mass"),
        (["process.energy=5.9", "hadrons.vector_probability=1"], "weigh 6 GeV"),
        (["theory.nf=0", "coupling.lambda=1", "process.type=gg"], "theory.nf: a theory without quarks"),
        (["hadrons.pion_mass=null", "hadrons.rho_mass=null", "hadrons.sigma=1"], "hadrons.sigma: conflicts"),
    ],
)
def test_bad_input_names_its_key(changes, saying):
    for command in (["describe"], ["generate", "--out", "out"]):
        refused(*command, write("run.yaml", HADRONS), *sets(*changes), saying=saying)
    assert not Path("out").exists()


def test_many_failed_strings_get_a_warning():
    arguments = "generate", write("run.yaml", HADRONS), "--out", "out", "--force"
    assert "could not be fragmented" not in run(*arguments).stderr
    assert "could not be fragmented" in run(*arguments, *sets("hadrons.sigma=1000")).stderr
    assert result("out")["hadrons"]["failed_strings"] > 100


@pytest.mark.parametrize("decay", ["qq", "gg"])
def test_a_singlet_just_over_two_pions_makes_two(decay):
    stored = generate(*sets("process.energy=3.2001", f"process.type={decay}"), content=HADRONS)
    assert [stored["observables"][name]["mean"] for name in COUNTS] == [2, 2, 0]
    assert stored["hadrons"]["forced_strings"] > 0
