import gzip
import json
import math
import os
import pty
import re
import subprocess
from pathlib import Path

import pytest

from cli import (
    PROGRAM,
    RUN,
    assert_same_observables,
    files,
    generate,
    hepmc_events,
    refused,
    result,
    rows,
    run,
    sets,
    write,
)

TABLES = sets("output.event_table=on", "output.jet_table=on")


def test_result_holds_the_theory_and_settings_that_run_again():
    first = generate()
    assert (first["format"], first["events"], first["partial"]) == (1, 300, False)
    assert first["theory"]["regime"] == "conformal_window"
    assert first["theory"]["alpha_star"] == pytest.approx(6 * math.pi / 25)
    assert first["theory"]["cutoff"] == pytest.approx(1.1 * first["theory"]["confinement_scale"])
    assert first["config"]["shower"] == {
        "model": "dipole",
        "cutoff_factor": 1.1,
        "gluon_splitting": True,
        "matrix_element": True,
        "mass_effects": True,
        "cmw": False,
        "scale_factor": 1,
    }
    assert json.loads(run("describe", "run.yaml", "--json").stdout) == first["theory"]
    assert generate(content=json.dumps(first["config"])) == first


def test_summary_goes_to_standard_error():
    done = run("generate", write("run.yaml", RUN), "--out", "out")
    assert done.stdout == "" and "\r" not in done.stderr
    for word in ("conformal_window", "Lambda", "alpha*", "gamma", "confinement scale", "cutoff", "largest alpha*Nc"):
        assert word in done.stderr


def test_a_terminal_gets_a_progress_bar():
    reader, terminal = pty.openpty()
    subprocess.run([PROGRAM, "generate", write("run.yaml", RUN), "--out", "out"], stderr=terminal, check=True)
    shown = os.read(reader, 1 << 16).decode()
    assert "events/s" in shown and " left" in shown


def test_threads_change_no_byte():
    for threads in (1, 2, 5):
        generate(
            "--events",
            2000,
            "--threads",
            threads,
            "--hepmc",
            f"{threads}/events.hepmc.gz",
            *TABLES,
            *sets("analysis.observables=all"),
            out=str(threads),
        )
    assert files("1") == files("2") == files("5")
    assert generate("--seed", 2)["observables"] != generate("--seed", 3)["observables"]


def test_no_entry_is_lost_from_a_histogram():
    for name, observable in generate(*sets("analysis.observables=all"))["observables"].items():
        histogram = observable["histogram"]
        assert histogram["overflow"]["counts"] == 0, name
        assert sum(histogram["counts"]) + histogram["underflow"]["counts"] == observable["entries"] > 0, name


@pytest.mark.parametrize("measured", ["default", "n_jets", "lund_plane", "none"])
def test_cuts_that_reject_every_jet_get_a_warning(measured):
    def messages(cut):
        flags = sets("analysis.jets={algorithm: antikt, min_pt: %g}" % cut, f"analysis.observables={measured}")
        table = sets(f"output.jet_table={measured == 'none'}")
        return run("generate", write("run.yaml", RUN), "--out", "out", "--force", *flags, *table).stderr

    assert "warning" not in messages(20)
    assert "no jet was measured in 300 events (analysis.jets.min_pt is 200" in messages(200)
    assert "no jet" in result("out")["warnings"][0]


def test_chosen_observables_and_bins_agree_with_the_tables_and_yoda():
    observables = generate(
        *TABLES, *sets("analysis.observables=[n_partons, jet_mass]", "analysis.binning.jet_mass=[1, 5, 20]")
    )["observables"]
    assert list(observables) == ["n_partons", "jet_mass"]
    assert sum(int(row["n_partons"]) for row in rows("out/events.csv")) / 300 == observables["n_partons"]["mean"]
    jets = rows("out/jets.csv")
    selected = [row for row in jets if 5 <= float(row["jet_mass"]) < 20]
    assert observables["jet_mass"]["histogram"]["counts"][1] == len(selected)
    squares = sum(sum(row["event"] == str(event) for row in selected) ** 2 for event in range(1, 301))
    block = (
        Path("out/histograms.yoda").read_text().split("BEGIN YODA_HISTO1D_V2 /DARKSHOWER/jet_mass\n")[1].splitlines()
    )
    assert block[block.index("END YODA_HISTO1D_V2") - 1].split()[:4] == ["5", "20", str(len(selected)), str(squares)]


def yoda_blocks(folder):
    """The rows of each object, without its comments."""
    blocks = re.findall(r"^BEGIN \S+ (\S+)$.*?^---$(.*?)^END", Path(folder, "histograms.yoda").read_text(), re.M | re.S)
    return {path: [row.split() for row in text.splitlines() if row[:1] not in "#"] for path, text in blocks}


def test_yoda_files_have_the_same_bins_whatever_was_filled():
    generate(out="one")
    generate("--events", 5, *sets("process.energy=1e5"), out="other")
    one, other = yoda_blocks("one"), yoda_blocks("other")
    assert list(one) == list(other) and one.pop("/_EVTCOUNT") == [["300", "300", "300"]]
    for path, bins in one.items():
        sums = 8 if path.endswith("lund_plane") else 5
        assert [row[:-sums] for row in bins] == [row[:-sums] for row in other[path]], path
        assert sum(int(row[-1]) for row in bins[1:]) == int(bins[0][-1]) > 0, path
    assert Path("one/histograms.yoda").stat().st_size < 450_000


def test_events_go_to_a_file_gzip_or_standard_output_and_read_back_the_same():
    direct = generate("--hepmc", "events.hepmc")
    text = Path("events.hepmc").read_text()
    generate("--hepmc", "events.hepmc.gz")
    assert gzip.decompress(Path("events.hepmc.gz").read_bytes()).decode() == text
    assert run("generate", "run.yaml", "--out", "piped", "--hepmc", "-").stdout == text
    assert [event["number"] for event in hepmc_events(text)] == list(range(1, 301))
    assert all(event["attributes"][0, "signal_process_id"] == ["1"] for event in hepmc_events(text))
    run("analyse", "events.hepmc.gz", "--out", "back")
    assert_same_observables(result("back"), direct)


@pytest.mark.parametrize("ending", ["root", "ROOT", "hepmc.zst", "xz", "bz2", "root.gz", "tar.gz", "lhe", "hepmc2"])
def test_a_name_that_promises_another_format_is_refused(ending):
    refused(
        "generate", write("run.yaml", RUN), "--out", "out", "--hepmc", f"e.{ending}", saying=["--hepmc", "promises"]
    )
    assert list(files(".")) == [Path("run.yaml")]


def test_gzip_is_asked_for_in_any_letter_case():
    generate("--hepmc", "EVENTS.GZ")
    assert len(hepmc_events(gzip.decompress(Path("EVENTS.GZ").read_bytes()).decode())) == 300


def test_history_and_other_quark_codes_leave_the_observables():
    direct = generate("--hepmc", "events.hepmc", *sets("output.history=yes", "output.quark_code_offset=4910100"))
    particles = [p for event in hepmc_events(Path("events.hepmc").read_text()) for p in event["particles"]]
    assert {abs(p[0]) for p in particles if p[-1] == 1} == {4900021, *range(4910101, 4910113)}
    assert {p[-1] for p in particles} == {1, 2, 4, 23, 51, 52}
    run("analyse", "events.hepmc", "--out", "back")
    assert_same_observables(result("back"), direct, 1e-10)


def test_users_text_stays_out_of_attribute_lines():
    done = run(
        "generate", write("run.yaml", RUN), "--out", "out", "--hepmc", "-", "--events", 1, *sets("run.label=compiler")
    )
    assert [line[0] for line in done.stdout.splitlines() if "mpi" in line] == ["T"]
    assert "dark mesons" in done.stderr and "4910100" in done.stderr


def test_merged_shards_are_the_whole_run():
    whole = generate(*TABLES)
    for index in (1, 2, 3):
        generate("--shard", f"{index}/3", *TABLES, out=f"shard{index}")
    run("merge", "shard3", "shard1", "shard2", "--out", "merged")
    merged = result("merged")
    assert_same_observables(merged, whole)
    assert {**merged, "observables": None} == {**whole, "observables": None}
    assert rows("merged/jets.csv") == rows("out/jets.csv")


def test_shards_may_be_empty():
    for index in (1, 2, 3):
        generate("--shard", f"{index}/3", "--events", 2, out=f"shard{index}")
    run("merge", "shard1", "shard2", "shard3", "--out", "merged")
    assert_same_observables(result("merged"), generate("--events", 2))


def test_merge_refuses_what_is_not_one_run():
    generate("--shard", "1/2", out="one")
    generate("--shard", "2/2", "--seed", 5, out="other_seed")
    generate("--shard", "2/3", out="other_count")
    refused("merge", "one", "one", "--out", "merged", saying="1/2 is repeated")
    refused("merge", "one", "other_seed", "--out", "merged", saying="run.seed is 1 in one and 5")
    refused("merge", "one", "other_count", "--out", "merged", saying="do not match")
    refused("merge", "one", "--out", "merged", saying="missing shard 2/2")
    refused("merge", "one", "--out", "one", "--force", saying="one of the shards")
    assert not Path("merged").exists()
    run("merge", "one", "--out", "merged", "--allow-partial")
    assert result("merged")["partial"]
