#include "darkshower/run/simulate.hpp"

#include <unistd.h>

#include <future>
#include <numeric>

#include "darkshower/base/input_file.hpp"
#include "darkshower/store/scan.hpp"
#include "support.hpp"

using namespace darkshower;
namespace fs = std::filesystem;

namespace {

const std::string window = R"(
theory: {nc: 3, nf: 12, quark_mass: 0.5}
coupling.lambda: 100
process.energy: 100
run.events: 700
)";

RunPlan plan_of(const std::string& more) {
  return RunPlan::from(parse_run_file(window + more, {"run.yaml"}).settings);
}

/// For the events.lhe in this folder.
Settings settings_of_file(const fs::path& folder, const std::string& more) {
  const std::string text = "theory: {nc: 3, nf: 3, confinement_scale: 1}\nprocess: {type: lhe, file: events.lhe}\n";
  return parse_run_file(text + more, {"run.yaml", 1, folder}).settings;
}

struct Scratch {
  Scratch() { fs::create_directories(path); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { fs::remove_all(path); }

  fs::path path = fs::temp_directory_path() / ("darkshower-test-" + std::to_string(getpid()));
};

/// Keeps the number and the multiplicity of each event, as the columns, the events and its encoder give them.
struct Recorder final : Sink {
  [[nodiscard]] Needs needs() const override { return {.columns = true, .events = true}; }

  [[nodiscard]] Encoder new_encoder() const override {
    return [](const EventBatch& batch, std::string& encoded) { encoded += std::to_string(batch.number.front()); };
  }

  void commit(const EventBatch& batch, std::string_view encoded) override {
    consistent = consistent && encoded == std::to_string(batch.number.front());
    for (std::size_t i = 0; i < batch.number.size(); ++i) {
      consistent = consistent && std::ssize(batch.events.at(i).partons) == batch.count[i];
      numbers.push_back(batch.number[i]);
      particles += batch.count[i];
    }
    in_jets += static_cast<double>(std::count(batch.jet.begin(), batch.jet.end(), 1));
    if (stop != nullptr) *stop = true;
  }

  void finish(const Result& result) override { finished_with = result.tally.sums.events; }
  Sink* for_variation(const std::string& name) override { return name == "cutoff" ? varied : nullptr; }

  std::vector<std::int64_t> numbers;
  double particles = 0;
  double in_jets = 0;
  bool consistent = true;
  std::uint64_t finished_with = 0;
  Recorder* varied = nullptr;
  std::atomic<bool>* stop = nullptr;
};

}  // namespace

TEST_CASE("a run in memory gives the result that generate stores") {
  const Scratch folder;
  for (const char* more : {"", "run.uncertainty: true\nhadrons: {pion_mass: 1.6, rho_mass: 3}",
                           "analysis: {define.a.kind: angularity, jets.min_energy: 1 TeV}"}) {
    const RunPlan plan = plan_of(more);
    const Shard shard{2, 3};
    generate(plan, {.folder = folder.path, .shard = shard, .force = true}, {});
    const std::string stored = read_file(folder.path / result_file, 1 << 30);
    CHECK(result_text(simulate(plan, {}, {.threads = 2}, shard)) == stored);

    Result read = read_result(folder.path / result_file);
    CHECK(read.observables.size() == plan.analysis().observables().size());
    read.head = read.head.get<detail::ResultHead>();
    CHECK(result_text(read) == stored);
  }
}

TEST_CASE("a sink gets every event in order, of the central run and of the variations that it asks for") {
  const RunPlan plan = plan_of("run.uncertainty: [cutoff, shower]\nanalysis.observables: n_partons");
  Recorder varied;
  Recorder central;
  central.varied = &varied;
  std::uint64_t expected = 0;
  const Result result = simulate(plan, std::array<Sink*, 1>{&central},
                                 {.threads = 3, .expect = [&](std::uint64_t events) { expected = events; }});
  CHECK(expected == 3 * 700);
  CHECK(result_text(result) == result_text(simulate(plan)));
  for (const auto& [sink, tally] : {std::pair{&central, &result.tally}, {&varied, &result.variations.at("cutoff")}}) {
    std::vector<std::int64_t> numbers(700);
    std::iota(numbers.begin(), numbers.end(), 1);
    CHECK(sink->numbers == numbers);
    CHECK(sink->consistent);
    CHECK(sink->finished_with == 700);
    CHECK(sink->particles == tally->distributions.front().moments.sum_x);
    CHECK(sink->in_jets > 700);
  }
  CHECK(varied.particles < central.particles);
}

TEST_CASE("a run in memory that is stopped is partial") {
  std::atomic<bool> stop = false;
  Recorder sink;
  sink.stop = &stop;
  const Result result = simulate(plan_of("run.uncertainty: true"), std::array<Sink*, 1>{&sink}, {.stop = &stop});
  CHECK(result.partial());
  CHECK(result.variations.empty());
  CHECK(result.tally.sums.events == sink.numbers.size());
  CHECK(sink.finished_with < 700);
  CHECK(mentions(refusal_of([&] { Comparison::of({{"mine", result}}); }), "mine: the run is partial"));
}

TEST_CASE("results in memory compare as their folders do") {
  const Scratch scratch;
  std::vector<NamedResult> results;
  for (const auto& [name, more] : {std::pair{"one", ""}, {"other", "shower.cutoff: 5"}}) {
    const RunPlan plan = plan_of(std::string("run.uncertainty: [shower]\n") + more);
    generate(plan, {.folder = scratch.path / name}, {});
    results.push_back({name, simulate(plan)});
  }
  const ComparisonChoice choice{.reference = "other"};
  const Comparison stored({scratch.path / "one", scratch.path / "other"}, false, choice);
  const Comparison in_memory = Comparison::of(results, false, choice);
  CHECK(in_memory.separations().size() > 10);
  CHECK(in_memory.separation_csv() == stored.separation_csv());
  CHECK(in_memory.summary_csv() == stored.summary_csv());
  CHECK(in_memory.uncertainty_csv() == stored.uncertainty_csv());
}

TEST_CASE("a scan locks its folder, and writes its tables") {
  const Scratch folder;
  Scan scan(parse_run_file(window + "scan: {grid: {run.seed: [1, 2]}}", {"scan.yaml"}));
  const auto lock_elsewhere = [&](std::size_t /*points*/, std::uint64_t /*events*/) {
    CHECK_THROWS(std::async(std::launch::async, [&] { const FolderLock lock(folder.path); }).get());
  };
  REQUIRE(scan.run({.folder = folder.path}, {}, lock_elsewhere));
  CHECK(read_file(folder.path / summary_file, 1 << 20) == Comparison({folder.path}, false).summary_csv());
  CHECK(scan.manifest() == read_manifest(folder.path));

  // As a program of release 1.1 may: with a lock and a table of its own.
  const FolderLock lock(folder.path);
  write_atomically(folder.path / summary_file, "mine");
  CHECK(scan.run({.folder = folder.path}, {}, lock_elsewhere));
  CHECK(read_file(folder.path / summary_file, 1 << 20) == "mine");
}

TEST_CASE("the plans of a scan and of their variations check a Les Houches file once") {
  const Scratch folder;
  const fs::path events = folder.path / "events.lhe";
  fs::copy_file(fs::path(REFERENCE_FOLDER) / "../../config/zprime.lhe", events);
  const Settings varied = settings_of_file(folder.path, "run.uncertainty: true\nshower.cutoff: 3");
  const Settings massive = settings_of_file(folder.path, "theory.quark_mass: 2");
  detail::SharedParts shared;
  const RunPlan first = RunPlan::from(settings_of_file(folder.path, ""), shared);
  fs::remove(events);
  const RunPlan second = RunPlan::from(varied, shared);
  CHECK(second.events() == first.events());
  CHECK(std::count_if(second.variations().begin(), second.variations().end(),
                      [](auto& each) { return each.plan != nullptr; }) == 5);
  CHECK(mentions(refusal_of([&] { RunPlan::from(massive, shared); }), "events.lhe"));
}

TEST_CASE("a plan does not run a Les Houches file that has changed since") {
  const Scratch folder;
  const fs::path events = folder.path / "events.lhe";
  fs::copy_file(fs::path(REFERENCE_FOLDER) / "../../config/lhc/events.lhe.gz", events);
  const RunPlan plan = RunPlan::from(settings_of_file(folder.path, "run.events: 20"));
  CHECK(simulate(plan).tally.sums.events == 20);
  fs::last_write_time(events, fs::last_write_time(events) + std::chrono::seconds(1));
  CHECK_THROWS_WITH(simulate(plan), doctest::Contains("events.lhe was changed"));
}

TEST_CASE("run_events and run_and_store write what generate does") {
  const Scratch scratch;
  const auto contents = [&](const char* name) { return read_file(scratch.path / name, 1 << 30); };
  const RunPlan plan = plan_of("output: {jet_table: true, quark_code_offset: 4910100}");
  generate(plan, {.folder = scratch.path / "new", .hepmc = scratch.path / "new.hepmc"}, {});
  const EventSource source = plan.batched_source({});

  ResultFolder folder(scratch.path / "old", false);
  const EventOutputs outputs{.hepmc = &folder.add_file(scratch.path / "old.hepmc"),
                             .hepmc_config = plan.hepmc_config()};
  run_and_store(source, plan.analysis(), outputs, folder, {}, [&](bool /*complete*/) { return plan.result_head({}); });
  CHECK(contents("old/result.json") == contents("new/result.json"));
  CHECK(contents("old/jets.csv") == contents("new/jets.csv"));
  CHECK(contents("old.hepmc") == contents("new.hepmc"));

  OutputFile jets(scratch.path / "jets.csv");
  CHECK(run_events(source, plan.analysis(), {.jet_table = &jets}, {.threads = 2}).jet_table_has_rows);
  jets.publish();
  CHECK(contents("jets.csv") == contents("new/jets.csv"));

  ResultFolder bare(scratch.path / "bare", false);
  CHECK(run_and_store(source, Analysis({}), {}, bare, {}, [](bool /*complete*/) { return Json(); }).stored);
  CHECK(read_result(scratch.path / "bare" / result_file).tally.sums.events == 700);
}
