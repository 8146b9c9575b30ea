// The hook as a program uses it. test_plugin_*.py has the cards.
#include "darkshower/pythia/hook.hpp"

#include <Pythia8/Pythia.h>
#include <Pythia8/PythiaParallel.h>
#include <doctest/doctest.h>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

using darkshower::PythiaHook;

namespace {

using Fingerprint = std::vector<double>;
using Setup = std::function<void(Pythia8::Pythia&)>;

constexpr int events = 20;
constexpr const char* plugin_line = "Init:plugins = {" PLUGIN "::DarkShower::add}";

void read_cards(auto& pythia, const std::string& process) {
  REQUIRE(pythia.readFile(REFERENCE_FOLDER "/searches/dark.cmnd"));
  REQUIRE(pythia.readFile(REFERENCE_FOLDER "/searches/" + process + ".cmnd"));
  REQUIRE(pythia.readString("Print:quiet = on"));
}

/// Reading Pythia's XML files takes longer than these events.
std::unique_ptr<Pythia8::Pythia> new_pythia(const std::string& process = "bifundamental") {
  static Pythia8::Pythia blank("", false);
  auto pythia = std::make_unique<Pythia8::Pythia>(blank.settings, blank.particleData, false);
  read_cards(*pythia, process);
  return pythia;
}

int mesons_in(const Pythia8::Event& event) {
  int mesons = 0;
  for (const auto& particle : event) mesons += particle.idAbs() > 4900110 && particle.statusAbs() / 10 == 8 ? 1 : 0;
  return mesons;
}

void add_event(const Pythia8::Event& event, Fingerprint& print) {
  CHECK(mesons_in(event) > 0);
  for (const auto& particle : event) print.insert(print.end(), {1.0 * particle.id(), particle.px(), particle.tau()});
}

Fingerprint next_events(Pythia8::Pythia& pythia, int count = events) {
  Fingerprint print;
  for (int i = 0; i < count; ++i) {
    REQUIRE(pythia.next());
    add_event(pythia.event, print);
  }
  return print;
}

Fingerprint events_with(const std::vector<Setup>& steps) {
  const auto pythia = new_pythia();
  for (const Setup& step : steps) step(*pythia);
  REQUIRE(pythia->init());
  return next_events(*pythia);
}

Setup line(const std::string& text) {
  return [text](Pythia8::Pythia& pythia) { REQUIRE(pythia.readString(text)); };
}

template <class Hook, class... Arguments>
Setup hook(Arguments... arguments) {
  return [=](Pythia8::Pythia& pythia) { pythia.addUserHooksPtr(std::make_shared<Hook>(arguments...)); };
}

bool logged(const Pythia8::Logger& logger, const std::string& part) {
  bool found = false;
  for (const auto& entry : logger) found = found || entry.first.find(part) != std::string::npos;
  return found;
}

/// It takes the hook at which Pythia asks no further one, and vetoes every other event.
class BusyHook : public Pythia8::UserHooks {
 public:
  explicit BusyHook(int* calls) : calls_(calls) {}
  bool canReconnectResonanceSystems() override { return true; }
  bool doReconnectResonanceSystems(int /*size*/, Pythia8::Event& /*event*/) override { return ++*calls_ > 0; }
  bool canVetoPartonLevel() override { return true; }
  bool doVetoPartonLevel(const Pythia8::Event& /*event*/) override { return *calls_ % 2 == 1; }

 private:
  int* calls_;
};

/// It asks for the same collision again until that has many mesons.
class MesonFilter : public Pythia8::UserHooks {
 public:
  bool canVetoPartonLevel() override { return true; }
  bool doVetoPartonLevel(const Pythia8::Event& event) override { return ++tries_ < 1000 && mesons_in(event) < 15; }

 private:
  int tries_ = 0;
};

class Meddler : public Pythia8::UserHooks {
 public:
  explicit Meddler(std::string key) : key_(std::move(key)) {}
  bool initAfterBeams() override { return settingsPtr->readString(key_); }

 private:
  std::string key_;
};

}  // namespace

TEST_CASE("the class and the plugin give the same events for a seed, and others for another") {
  const Fingerprint of_plugin = events_with({line(plugin_line)});
  CHECK(of_plugin == events_with({line(plugin_line)}));
  CHECK(of_plugin == events_with({hook<PythiaHook>()}));
  CHECK(of_plugin == events_with({hook<PythiaHook>(), line(plugin_line)}));
  CHECK(of_plugin != events_with({line(plugin_line), line("Random:setSeed = on"), line("Random:seed = 2")}));
}

TEST_CASE("the class takes its theory from its config, or from lines") {
  const Setup add_settings = [](Pythia8::Pythia& pythia) { PythiaHook::add_settings(pythia.settings); };
  const Fingerprint by_config = events_with({hook<PythiaHook>(PythiaHook::Config{"", {"theory.nf=12"}})});
  CHECK(by_config == events_with({add_settings, line("DarkShower:theory.nf = 12"), hook<PythiaHook>()}));
  CHECK(by_config != events_with({hook<PythiaHook>()}));
  const PythiaHook::Config window{CONFIG_FOLDER "/lhc/window.yaml", {}};
  CHECK(events_with({hook<PythiaHook>(window)}) ==
        events_with({line(plugin_line), line("DarkShower:runFile = " + window.run_file)}));
}

TEST_CASE("a second hook may come before or after it") {
  int first_calls = 0;
  int last_calls = 0;
  CHECK(events_with({hook<BusyHook>(&first_calls), line(plugin_line)}) ==
        events_with({hook<PythiaHook>(), hook<BusyHook>(&last_calls)}));
  CHECK(first_calls == 2 * events);
  CHECK(last_calls == 2 * events);
}

TEST_CASE("a later hook sees the mesons, and each try has new ones") {
  const auto pythia = new_pythia();
  hook<PythiaHook>()(*pythia);
  hook<MesonFilter>()(*pythia);
  REQUIRE(pythia->init());
  for (int i = 0; i < events; ++i) CHECK((pythia->next() && mesons_in(pythia->event) >= 15));
}

TEST_CASE("an event depends only on the state of Pythia's generator, as when that is seeded for each") {
  const auto pythia = new_pythia("zprime");
  line(plugin_line)(*pythia);
  REQUIRE(pythia->init());
  const auto event_of = [&](int seed) {
    pythia->rndm.init(seed);
    return next_events(*pythia, 1);
  };
  const Fingerprint first = event_of(7);
  CHECK(first != event_of(8));
  CHECK(first == event_of(7));
}

TEST_CASE("each thread of PythiaParallel makes the events of its seed") {
  const std::vector<std::string> lines{plugin_line, "DarkShower:theory.nf = 12", "DarkShower:shower.cutoff = 6000 MeV"};
  Pythia8::PythiaParallel parallel("", false);
  read_cards(parallel, "bifundamental");
  for (const std::string& text : lines) REQUIRE(parallel.readString(text));
  for (const char* text :
       {"Parallelism:numThreads = 2", "Parallelism:seeds = {5, 6}", "Parallelism:balanceLoad = on"}) {
    REQUIRE(parallel.readString(text));
  }
  REQUIRE(parallel.init());
  std::map<int, Fingerprint> by_seed;
  parallel.run(2L * events,
               [&](Pythia8::Pythia* pythia) { add_event(pythia->event, by_seed[pythia->mode("Random:seed")]); });
  for (const int seed : {5, 6}) {
    CHECK(by_seed[seed] == events_with({line(lines[0]), line(lines[1]), line(lines[2]), line("Random:setSeed = on"),
                                        line("Random:seed = " + std::to_string(seed))}));
  }
}

TEST_CASE("two hooks with different theories are refused") {
  const auto pythia = new_pythia();
  hook<PythiaHook>(PythiaHook::Config{"", {"theory.nf=12"}})(*pythia);
  line(plugin_line)(*pythia);
  CHECK(!pythia->init());
  CHECK(logged(pythia->logger, "two darkshower hooks"));
}

TEST_CASE("a later hook cannot switch Pythia's dark shower or strings on again") {
  for (const std::string key : {"HiddenValley:FSR", "HiddenValley:fragment"}) {
    const auto pythia = new_pythia();
    hook<PythiaHook>()(*pythia);
    hook<Meddler>(key + " = on")(*pythia);
    CHECK(!(pythia->init() && pythia->next()));
    CHECK(logged(pythia->logger, key + ": was switched on again"));
  }
}

TEST_CASE("a later hook's change of the dark sector is followed") {
  CHECK(events_with({hook<PythiaHook>(), hook<Meddler>(std::string("HiddenValley:Lambda = 2"))}) ==
        events_with({hook<PythiaHook>(), line("HiddenValley:Lambda = 2")}));
}
