#include "darkshower/pythia/hook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "darkshower/base/text.hpp"
#include "darkshower/pythia/dark_sector.hpp"
#include "darkshower/pythia/listings.hpp"
#include "darkshower/pythia/messages.hpp"
#include "darkshower/pythia/takeover.hpp"

namespace darkshower {
namespace {

using detail::Oddity;

/// Also those in lists of hooks.
void collect_hooks(const Pythia8::UserHooksPtr& hook, std::vector<const PythiaHook*>& found) {
  if (const auto* own = dynamic_cast<const PythiaHook*>(hook.get())) found.push_back(own);
  if (const auto* list = dynamic_cast<const Pythia8::UserHooksVector*>(hook.get())) {
    for (const Pythia8::UserHooksPtr& member : list->hooks) collect_hooks(member, found);
  }
}

/// In pieces that a generator of single precision can fill too.
std::uint64_t seed_from(Pythia8::Rndm& random) {
  constexpr int bits = 22;
  std::uint64_t seed = 0;
  for (int piece = 0; piece < 3; ++piece)
    seed = (seed << bits) ^ static_cast<std::uint64_t>(random.flat() * (1 << bits));
  return seed;
}

}  // namespace

/// The hook from its first init on.
class PythiaHook::Run {
 public:
  explicit Run(Pythia8::Info& info)
      : info_(info), takeover_(*info.settingsPtr, *info.particleDataPtr), messages_(info) {}

  void start(const Config& config) {
    stage_.reset();
    messages_.forget_warnings();
    std::vector<std::string> warnings;
    detail::check_levels(*info_.settingsPtr, warnings);
    own_ = detail::read_own_settings(*info_.settingsPtr, config.run_file, config.settings);
    energy_ = detail::collision_energy(info_);
    Pythia8::ParticleData particles = *info_.particleDataPtr;
    detail::read_spectrum_ahead(info_, particles);
    plan(particles, warnings);
    is_checked_ = false;
  }

  /// The seed is drawn here, so that an event does not depend on whether another hook's veto comes before or after
  /// ours.
  void begin_event() {
    seed_ = seed_from(*info_.rndmPtr);
    outcome_.reset();
    if (!stage_ || (is_checked_ && takeover_.has_masses_of(*stage_))) return;
    if (!messages_.guard([&] { catch_up(); }, detail::Messages::Failure::of_run)) stage_.reset();
    is_checked_ = true;
  }

  void shower(Pythia8::Event& record) {
    outcome_ = Outcome{current_try()};
    const auto apply = [&] {
      if (!stage_) throw InputError("its settings were refused");
      RandomStream random(seed_, current_try());
      outcome_->findings = stage_->apply(record, takeover_.further_quark_code(), random);
    };
    outcome_->failed = !messages_.guard(apply, detail::Messages::Failure::of_event);
  }

  [[nodiscard]] bool has_failed() const { return outcome_ && outcome_->failed; }

  void end_event(bool complete) {
    if (!outcome_ || outcome_->attempt != current_try()) return;
    if (outcome_->failed) {
      ++counts_.failed;
    } else if (complete) {
      const std::uint64_t failed_strings = counts_.hadrons.failed_strings;
      counts_.add(stage_->event(), outcome_->findings);
      for (const auto& [kind, detail] : outcome_->findings) {
        if (kind != Oddity::changed_masses)
          messages_.count_warning(fmt::format("some events {}", detail::problem_of(kind)), detail);
      }
      if (counts_.hadrons.failed_strings > failed_strings) {
        messages_.count_warning("a string could not be fragmented, and made two mesons", "");
      }
    }
    outcome_.reset();
  }

  void print_statistics() {
    std::vector<std::string> warnings = messages_.warnings();
    if (stage_) {
      for (const std::string& warning : stage_->warnings()) warnings.push_back(warning);
    }
    Pythia8::Settings& settings = *info_.settingsPtr;
    if (settings.flag("Stat:showProcessLevel") || settings.flag("Stat:showErrors")) {
      messages_.print(detail::statistics_listing(counts_, warnings));
    }
    if (settings.flag("Stat:reset")) counts_ = {};
  }

 private:
  /// Of the last try at an event.
  struct Outcome {
    std::uint64_t attempt;
    detail::Findings findings = {};
    bool failed = false;
  };

  /// Pythia counts the hard processes that it tried for this event, and its tries to finish the last.
  [[nodiscard]] std::uint64_t current_try() const {
    constexpr int hard_processes = 10;
    constexpr int tries = 14;
    return (static_cast<std::uint64_t>(info_.getCounter(hard_processes)) << 32) + info_.getCounter(tries);
  }

  void plan(Pythia8::ParticleData& particles, std::vector<std::string> warnings) {
    card_ = takeover_.users_card(particles);
    const Settings settings = detail::dark_sector_of(card_, own_, warnings);
    settings.locating_errors([&] { stage_.emplace(settings, energy_, detail::spin_states_in(particles), warnings); });
    takeover_.check_decays(particles, card_, *stage_, warnings);
    takeover_.apply(card_, *stage_, warnings);
    if (messages_.may_print_theory()) messages_.print(detail::initialization_listing(settings, *stage_));
    messages_.warn(warnings);
  }

  /// Later hooks, Pythia's own SLHA reader and the program may all have changed something since `start`.
  void catch_up() {
    for (const char* key : {"HiddenValley:FSR", "HiddenValley:fragment"}) {
      if (is_checked_ || !info_.settingsPtr->flag(key)) continue;
      throw InputError(fmt::format(
          "{}: was switched on again, as by a later hook (Pythia's would run beside ours): leave it off", key));
    }
    if (!takeover_.users_card(*info_.particleDataPtr).says_the_same_as(card_)) {
      return plan(*info_.particleDataPtr, {"Pythia's dark sector has changed since it was read, so it is read again"});
    }
    std::vector<std::string> warnings;
    takeover_.apply(card_, *stage_, warnings);
    messages_.warn(warnings);
  }

  Pythia8::Info& info_;
  detail::Takeover takeover_;
  detail::Messages messages_;
  detail::OwnSettings own_;
  detail::LiveCard card_;
  double energy_ = 0;
  std::optional<detail::DarkStage> stage_;
  bool is_checked_ = false;
  std::uint64_t seed_ = 0;
  std::optional<Outcome> outcome_;
  detail::HookCounts counts_;
};

PythiaHook::PythiaHook() = default;
PythiaHook::PythiaHook(Config config) : config_(std::move(config)) {}
PythiaHook::~PythiaHook() = default;

void PythiaHook::add_settings(Pythia8::Settings& settings) {
  detail::add_own_settings(settings);
}

bool PythiaHook::initAfterBeams() {
  const auto start = [&] {
    std::vector<const PythiaHook*> hooks;
    collect_hooks(infoPtr->userHooksPtr, hooks);
    // Pythia loads its plugins again after a failed init.
    if (!hooks.empty() && hooks.front() != this) {
      const Config& first = hooks.front()->config_;
      if (first.run_file == config_.run_file && first.settings == config_.settings) return;
      throw InputError(
          "Pythia has two darkshower hooks with different settings (the second would find nothing to shower): remove "
          "one");
    }
    if (!run_) run_ = std::make_unique<Run>(*infoPtr);
    run_->start(config_);
  };
  return detail::Messages(*infoPtr).guard(start, detail::Messages::Failure::of_run);
}

void PythiaHook::onBeginEvent() {
  if (run_) run_->begin_event();
}

bool PythiaHook::doVetoPartonLevel(const Pythia8::Event& event) {
  // The record itself is Pythia::event, which is not const. The one hook that is handed it as such is skipped if
  // another hook uses it too, and can come before the beam remnants have given the event its primordial kT.
  if (run_) run_->shower(const_cast<Pythia8::Event&>(event));
  return false;
}

/// A veto here makes Pythia's next return false. One at the parton level would try new events without end.
bool PythiaHook::doVetoAfterHadronization(const Pythia8::Event& /*event*/) {
  return run_ && run_->has_failed();
}

void PythiaHook::onEndEvent(Status status) {
  if (run_) run_->end_event(status == COMPLETE);
}

void PythiaHook::onStat() {
  if (run_) run_->print_statistics();
}

}  // namespace darkshower
