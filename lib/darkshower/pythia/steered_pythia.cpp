#include "darkshower/pythia/steered_pythia.hpp"

#include <Pythia8/HeavyIons.h>
#include <Pythia8/ResonanceWidths.h>
#include <Pythia8Plugins/JetMatching.h>
#include <fmt/format.h>

#include <algorithm>

#include "darkshower/event/random_stream.hpp"
#include "darkshower/pythia/event_feed.hpp"
#include "darkshower/pythia/messages.hpp"
#include "darkshower/pythia/printout.hpp"

namespace darkshower::detail {
namespace {

constexpr double pb_in_mb = 1e9;
constexpr int frame_of_file = 4;

void refuse_unsupported(Pythia8::Settings& settings) {
  const auto refuse_if = [](bool condition, const std::string& key, const char* reason) {
    if (condition)
      throw InputError("process.card",
                       fmt::format("{} is not supported ({}): remove it, or use the plugin", key, reason));
  };
  constexpr const char* has_memory = "an event would depend on those before it";
  for (const char* key : {"PhaseSpace:increaseMaximum", "Beams:newLHEFsameInit"})
    refuse_if(settings.flag(key), key, has_memory);
  for (const char* key : {"Main:numberOfTriedEvents", "Main:numberOfSelectedEvents", "Main:numberOfAcceptedEvents",
                          "Beams:nSkipLHEFatInit"}) {
    refuse_if(settings.mode(key) > 0, key, "run.events and --shard choose the events");
  }
  refuse_if(settings.mode("Beams:frameType") > frame_of_file, "Beams:frameType = 5", has_memory);
  for (const char* key : {"Beams:LHEFheader", "Alpgen:file"})
    refuse_if(settings.word(key) != "void", key, "only one Les Houches file is read");
  constexpr const char* has_other_rate = "its cross section is not worked out";
  for (const char* key : {"SecondHard:generate", "PDF:beamA2gamma", "PDF:beamB2gamma", "PDF:lepton2gamma"})
    refuse_if(settings.flag(key), key, has_other_rate);
  for (const auto& [key, process] : settings.getFlagMap("SoftQCD:"))
    refuse_if(process.valNow, process.name, has_other_rate);
  refuse_if(Pythia8::HeavyIons::isHeavyIon(settings), "a beam of ions", has_other_rate);
}

/// Nothing is listed, errors are printed for a Printout to keep, and a veto ends the try.
void set_for_steering(Pythia8::Settings& settings) {
  settings.flag("Print:quiet", false);
  settings.flag("Print:errors", true);
  settings.flag("Print:useErrorStream", false);
  settings.mode("Print:verbosity", Pythia8::Logger::NORMAL);
  for (const char* key : {"Count", "ShowLHA", "ShowInfo", "ShowProcess", "ShowEvent"})
    settings.mode(std::string("Next:number") + key, 0);
  settings.flag("Check:abortIfVeto", true);
  // A card that is written for the plugin loads it, and its work is done here.
  std::vector<std::string> plugins = settings.wvec("Init:plugins");
  std::erase_if(plugins, [](const std::string& entry) { return entry.find("::DarkShower") != std::string::npos; });
  settings.wvec("Init:plugins", plugins);
}

void leave_out_collision(Pythia8::Pythia& pythia) {
  Pythia8::Settings& settings = pythia.settings;
  // A pruned record has no history to check.
  for (const char* key : {"ProcessLevel:all", "ProcessLevel:resonanceDecays", "JetMatching:merge", "Check:history"})
    settings.flag(key, false);
  for (const auto& [key, merging] : settings.getFlagMap("Merging:do")) settings.flag(key, false);
  // Its width is of no use here, and working it out is most of Pythia's start.
  constexpr int higgs = 25;
  pythia.addResonancePtr(std::make_shared<Pythia8::ResonanceGeneric>(higgs));
}

bool modifies_rate(const Pythia8::UserHooksPtr& hook) {
  const auto* list = dynamic_cast<const Pythia8::UserHooksVector*>(hook.get());
  if (list != nullptr) return std::ranges::any_of(list->hooks, modifies_rate);
  return dynamic_cast<const SteeringHook*>(hook.get()) == nullptr && hook->canModifySigma();
}

}  // namespace

/// Pythia's own generator has under a billion seeds, so long runs would repeat events.
class SteeredPythia::Engine final : public Pythia8::RndmEngine {
 public:
  double flat() override { return stream.uniform(); }

  /// That of `start` is the same for every seed, so that runs which are merged sample alike.
  RandomStream stream{0, 0};
};

SteeredPythia::SteeredPythia(const UserCards& cards, Part part)
    : pythia_(cards.configured()),
      engine_(std::make_shared<Engine>()),
      makes_hadrons_(pythia_->flag("HadronLevel:all")) {
  const Printout printout;
  refuse_unsupported(pythia_->settings);
  set_for_steering(pythia_->settings);
  if (part == Part::collision) pythia_->settings.flag("HadronLevel:all", false);
  if (part == Part::hadrons) leave_out_collision(*pythia_);
  pythia_->setRndmEnginePtr(engine_);
  pythia_->addUserHooksPtr(hook_);
  if (!pythia_->flag("JetMatching:merge")) return;
  if (pythia_->mode("JetMatching:scheme") == 1) {
    pythia_->addUserHooksPtr(std::make_shared<Pythia8::JetMatchingMadgraph>());
  } else {
    pythia_->addUserHooksPtr(std::make_shared<Pythia8::JetMatchingAlpgen>());
  }
}

SteeredPythia::~SteeredPythia() {
  const Printout printout;
  pythia_.reset();
}

std::string SteeredPythia::les_houches_file() const {
  return pythia_->mode("Beams:frameType") == frame_of_file ? pythia_->word("Beams:LHEF") : "";
}

std::vector<std::string> SteeredPythia::start(const std::string& opening) {
  const Printout printout;
  if (!les_houches_file().empty()) {
    feed_ = std::make_shared<EventFeed>(opening, const_cast<Pythia8::Info&>(pythia_->info), pythia_->settings);
    pythia_->setLHAupPtr(feed_);
  }
  if (!pythia_->init()) throw ImpossiblePhysics("process.card", "Pythia does not start: " + printout.errors());
  if (!hook_->was_started())
    throw InputError("process.card", "Init:plugins: a hook would remove darkshower: end its entry with ::add");
  // A plugin may have brought its own.
  pythia_->setRndmEnginePtr(engine_);
  others_modify_rate_ = modifies_rate(pythia_->info.userHooksPtr);
  return printout.complaints();
}

bool SteeredPythia::count_errors(CollisionCounts& counts) const {
  bool has_aborted = false;
  for (const auto& [message, count] : pythia_->logger) {
    has_aborted = has_aborted || message.starts_with("Abort");
    if (message.starts_with("Abort") || message.starts_with("Error")) counts.errors[message] += count;
  }
  return has_aborted;
}

double SteeredPythia::next(const SteeringHook::DarkStep& step, CollisionCounts& counts) {
  pythia_->logger.errorReset();
  hook_->begin_try(step);
  const bool is_whole = pythia_->next();
  const SteeringHook::Notes& notes = hook_->notes();
  const bool has_failed = count_errors(counts) || !notes.failure.empty() || pythia_->info.getAbortPartonLevel();
  if (!notes.failure.empty()) ++counts.errors["Error in DarkShower: " + without_numbers(notes.failure)];
  if (!notes.failure.empty()) counts.example = notes.failure;
  // Merging marks its vetoes by a weight of 0.
  const double weight = is_whole && notes.has_dark_stage ? pythia_->info.weightValueByIndex() : 0;
  ++counts.hard_processes;
  if (!std::isfinite(weight)) ++counts.errors["Error in DarkShower: a weight is no finite number"];
  if (weight != 0 && std::isfinite(weight)) return weight;
  ++(has_failed || weight != 0 ? counts.failed : counts.vetoed);
  return 0;
}

CrossSectionSums SteeredPythia::from_file(double weight) const {
  if (!feed_->states_cross_section()) return CrossSectionSums::of_event(weight, 1, 0);
  // Files have 0 or -1 where it is not known.
  const double stated = std::max(0.0, feed_->xSecSum());
  return CrossSectionSums::of_event(stated * weight, hook_->notes().hard_weight,
                                    stated > 0 ? feed_->xErrSum() / stated : 0);
}

void SteeredPythia::try_once(const std::string& record) {
  const Printout printout;
  if (feed_) feed_->offer(record);
  CollisionCounts unused;
  next([](Pythia8::Event& /*record*/) {}, unused);
}

CollisionCounts SteeredPythia::make(std::uint64_t seed, std::uint64_t number, const std::string& record,
                                    const SteeringHook::DarkStep& step) {
  constexpr std::uint64_t most_vetoes = 100'000;
  const Printout printout;
  // No event has this number, so the stream is not that of a dark shower.
  engine_->stream = RandomStream(seed, ~number);
  CollisionCounts counts;
  if (feed_) {
    feed_->offer(record);
    const double weight = next(step, counts);
    if (pythia_->info.atEndOfFile()) {
      throw InputError("process.card", fmt::format("{}: event {}: Pythia cannot read it", les_houches_file(), number));
    }
    counts.cross_section = from_file(weight);
    return counts;
  }
  const long tried_before = pythia_->info.nTried();
  double sampled = 0;
  while (counts.kept() == 0) {
    const double weight = next(step, counts);
    const SteeringHook::Notes& notes = hook_->notes();
    // The kept weight times the maximum estimates the cross section too, but with the noise of the unweighting.
    sampled += hook_->most() * weight + (others_modify_rate_ ? 0 : notes.sampled - hook_->most() * notes.hard_weight);
    counts.check_progress();
    if (counts.vetoed == most_vetoes) {
      throw InputError("process.card",
                       fmt::format("its hooks have vetoed {} hard processes in a row: loosen them", most_vetoes));
    }
  }
  const auto tried = static_cast<double>(pythia_->info.nTried() - tried_before);
  counts.cross_section = CrossSectionSums::of_event(pb_in_mb * sampled, tried, 0);
  return counts;
}

bool SteeredPythia::finish(std::uint64_t seed, std::uint64_t number, const SteeringHook::DarkStep& step,
                           CollisionCounts& counts) {
  const Printout printout;
  // Neither the stream of a dark shower nor that of a collision.
  constexpr std::uint64_t hadron_streams = std::uint64_t{1} << 63;
  engine_->stream = RandomStream(seed, number ^ hadron_streams);
  pythia_->logger.errorReset();
  pythia_->info.weightContainerPtr->clear();
  // The showers of decays would take the first two systems for hard processes.
  pythia_->partonSystems.clear();
  for (int i = 0; i < 2; ++i) pythia_->partonSystems.addSys();
  // Pythia checks the momentum and the charge of the event against these.
  pythia_->process.clear();
  for (int i = 0; i < 3; ++i) pythia_->process.append(pythia_->event[i]);
  for (const int beam : {1, 2}) pythia_->process[beam].statusPos();
  pythia_->process[0].p(pythia_->event[1].p() + pythia_->event[2].p());
  hook_->begin_try(step);
  if (!hook_->run_step(pythia_->event)) return false;
  if (makes_hadrons_ && !pythia_->forceHadronLevel(false)) return false;
  return hook_->notes().failure.empty() && !count_errors(counts);
}

void SteeredPythia::reweight(const std::vector<std::string>& names, std::vector<double>& weights) const {
  const std::vector<double> factors = pythia_->info.weightValueVector();
  if (std::ranges::all_of(factors, [](double factor) { return factor == 1; })) return;
  const std::vector<std::string> own_names = pythia_->info.weightNameVector();
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const auto own = i == 0 || i > names.size() ? own_names.end() : std::ranges::find(own_names, names[i - 1]);
    weights[i] *= factors.at(own == own_names.end() ? 0 : own - own_names.begin());
  }
}

}  // namespace darkshower::detail
