import gzip
import json
import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from cli import RUN, files, generate, hepmc_events, refused, result, run, start, wait_for, write

ENDLESS = ("generate", "run.yaml", "--out", "out", "--events", "1e9")


@pytest.fixture(autouse=True)
def run_file(in_scratch_folder):
    write("run.yaml", RUN)


def has_events(name):
    return lambda: Path(name).exists() and Path(name).stat().st_size > 100_000


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_whole_events_and_a_partial_result(stop):
    process = start(*ENDLESS, "--hepmc", "events.hepmc.gz")
    wait_for(has_events("events.hepmc.gz.part"))
    process.send_signal(stop)
    assert process.wait() == 1 and b"partial" in process.stderr.read()
    partial = result("out")
    text = gzip.decompress(Path("events.hepmc.gz").read_bytes()).decode()
    assert partial["partial"] and len(hepmc_events(text)) == partial["events"] > 0
    assert text.rstrip().endswith("END_EVENT_LISTING")
    refused("report", "out", "--out", "report", saying="partial")
    refused("merge", "out", "--out", "merged", saying="partial")
    run("generate", "run.yaml", "--out", "out", "--hepmc", "events.hepmc.gz")
    assert not result("out")["partial"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("earlier", [("out", "other.hepmc"), ("other", "events.hepmc"), ("out", "events.hepmc")])
def test_a_stopped_run_replaces_no_finished_result_or_event_file(stop, earlier):
    generate("--hepmc", earlier[1], out=earlier[0])
    before = files(".")
    process = start(*ENDLESS, "--hepmc", "events.hepmc", "--force")
    wait_for(has_events("events.hepmc.part"))
    process.send_signal(stop)
    assert process.wait() == 1 and b"earlier results are kept" in process.stderr.read()
    assert files(".") == before


def test_a_second_ctrl_c_stops_a_run_that_cannot_finish_its_events():
    generate()
    before = files("out")
    process = start(*ENDLESS, "--hepmc", "-", "--force", stdout=subprocess.PIPE)
    # The first batch is far larger than a pipe, so the run now waits for a reader.
    process.stdout.read(20_000)

    def interrupted():
        process.send_signal(signal.SIGINT)
        return process.poll() is not None

    wait_for(interrupted)
    assert process.returncode == -signal.SIGINT and b"Ctrl-C again" in process.stderr.read()
    assert {name: content for name, content in files("out").items() if name.suffix != ".part"} == before


def test_a_killed_run_leaves_earlier_results_whole_and_holds_its_folder_until_then():
    generate("--hepmc", "out/events.hepmc")
    before = files("out")
    process = start(*ENDLESS, "--hepmc", "out/events.hepmc", "--force")
    wait_for(has_events("out/events.hepmc.part"))
    assert "in use" in run("generate", "run.yaml", "--out", "out", "--force", status=1).stderr
    process.kill()
    process.wait()
    assert {name: content for name, content in files("out").items() if name.suffix != ".part"} == before


@pytest.mark.parametrize("name", ["events.hepmc", "./sub/../events.hepmc", "link.hepmc"])
def test_an_event_file_has_one_writer(name):
    Path("sub").mkdir()
    write("events.hepmc", "")
    Path("link.hepmc").symlink_to("events.hepmc")
    process = start(*ENDLESS, "--hepmc", "events.hepmc")
    wait_for(has_events("events.hepmc.part"))
    second = start("generate", "run.yaml", "--out", "other", "--hepmc", name, "--force")
    second.wait()
    process.terminate()
    process.wait()
    assert second.returncode == 1 and b"events.hepmc is in use" in second.stderr.read()
    numbers = [event["number"] for event in hepmc_events(Path("events.hepmc").read_text())]
    assert numbers == list(range(1, result("out")["events"] + 1)) and files("other") == {}


def test_a_named_pipe_has_one_writer():
    os.mkfifo("pipe")
    process = start(*ENDLESS, "--hepmc", "pipe")
    with open("pipe", "rb") as pipe:
        pipe.read(1000)
        second = start("generate", "run.yaml", "--out", "other", "--hepmc", "pipe")
        wait_for(lambda: second.poll() is not None)
    process.wait()
    assert b"pipe is in use" in second.stderr.read()


def test_finished_results_need_force():
    generate("--hepmc", "events.hepmc")
    before = files(".")
    refused("generate", "run.yaml", "--out", "out", "--seed", 2, saying=["finished", "--force"])
    refused("generate", "run.yaml", "--out", "other", "--hepmc", "events.hepmc", saying=["exists", "--force"])
    refused("analyse", "events.hepmc", "--out", "out", saying="--force")
    refused("scan", "run.yaml", "--out", "out", saying="--force")
    assert files(".") == before


def test_a_full_disk_fails_with_the_cause():
    assert "No space left" in run("generate", "run.yaml", "--out", "out", "--hepmc", "/dev/full", status=1).stderr
    assert files("out") == {}


def test_a_failed_write_keeps_the_old_result():
    generate()
    before = files("out")
    done = run(
        "generate",
        "run.yaml",
        "--out",
        "out",
        "--force",
        "--seed",
        2,
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)),
    )
    assert "too large" in done.stderr and files("out") == before


def test_a_closed_pipe_fails_with_the_cause():
    process = start(*ENDLESS, "--hepmc", "-", stdout=subprocess.PIPE)
    process.stdout.read(1000)
    process.stdout.close()
    assert process.wait() == 1 and b"Broken pipe" in process.stderr.read()
    assert files("out") == {}


@pytest.mark.skipif(bool(os.environ.get("DARKSHOWER_SANITIZE")), reason="a sanitizer needs terabytes of addresses")
def test_a_thread_that_cannot_start_fails_at_once_with_the_remedy():
    done = run(
        *ENDLESS, "--threads", 1024, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 29,) * 2)
    )
    assert "cannot start thread" in done.stderr and "fewer --threads" in done.stderr
    assert files("out") == {}


def test_an_unwritable_folder_fails_before_the_events():
    assert "Not a directory" in run(*ENDLESS[:3], "run.yaml/out", "--events", "1e9", status=1).stderr


@pytest.mark.parametrize(
    "damage, saying",
    [
        (lambda text: text[:5000], "damaged"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "format 2"),
        (lambda text: text.replace('"first_bin": ', '"first_bin": 9999'), "damaged"),
        (lambda text: json.dumps({"format": 1, "partial": False}), "damaged"),
    ],
)
def test_a_damaged_result_is_refused_by_name(damage, saying):
    generate()
    write("out/result.json", damage(Path("out/result.json").read_text()))
    for command in ("report", "merge"):
        refused(command, "out", "--out", "other", saying=["out/result.json", saying])
