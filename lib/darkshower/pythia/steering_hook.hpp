#pragma once

#include <Pythia8/PhaseSpace.h>
#include <Pythia8/UserHooks.h>

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "darkshower/base/errors.hpp"

namespace darkshower::detail {

/// Watches one try of Pythia's at an event: it runs the dark stage, notes what the cross section needs, and ends the
/// two loops that Pythia would never leave.
class SteeringHook final : public Pythia8::UserHooks {
 public:
  using DarkStep = std::function<void(Pythia8::Event& record)>;

  struct Notes {
    /// The sum of the differential cross sections at the points of phase space that were tried, each over the chance
    /// to try its process, in mb.
    double sampled = 0;
    std::uint64_t points = 0;
    /// Before any veto or merging. 0 if there was no hard process.
    double hard_weight = 0;
    bool has_dark_stage = false;
    int hadron_passes = 0;
    /// Why we gave the try up.
    std::string failure = {};
  };

  void begin_try(DarkStep step) {
    step_ = std::move(step);
    notes_ = {};
    most_ = 0;
    for (const Pythia8::PhaseSpace* process : processes_) most_ += process->sigmaMax();
  }

  [[nodiscard]] const Notes& notes() const { return notes_; }
  /// The sum of the maxima by which Pythia unweights its processes, in mb.
  [[nodiscard]] double most() const { return most_; }
  [[nodiscard]] bool was_started() const { return was_started_; }

  /// False if it fails.
  bool run_step(Pythia8::Event& record) {
    notes_.hadron_passes = 0;
    try {
      step_(record);
      notes_.has_dark_stage = true;
      return true;
    } catch (const InputError& error) {
      notes_.failure = error.what();
      return false;
    }
  }

  bool initAfterBeams() override { return was_started_ = true; }

  bool canModifySigma() override { return true; }
  double multiplySigmaBy(const Pythia8::SigmaProcess* /*sigma*/, const Pythia8::PhaseSpace* process,
                         bool in_event) override {
    constexpr std::uint64_t most_points = 10'000'000;
    if (!in_event) {
      if (std::ranges::count(processes_, process) == 0) processes_.push_back(process);
      return 1;
    }
    notes_.sampled += std::max(0.0, process->sigmaNow()) * most_ / process->sigmaMax();
    if (++notes_.points < most_points) return 1;
    throw InputError("process.card",
                     "Pythia finds no hard process in ten million tries: check its masses and PhaseSpace cuts");
  }

  bool canVetoProcessLevel() override { return true; }
  bool doVetoProcessLevel(Pythia8::Event& /*process*/) override {
    notes_.hard_weight = infoPtr->weight();
    return false;
  }

  bool canVetoPartonLevel() override { return true; }
  bool doVetoPartonLevel(const Pythia8::Event& event) override {
    // The record is Pythia::event, which is not const.
    return !run_step(const_cast<Pythia8::Event&>(event));
  }

  /// Pythia comes back here for as long as it fails to decay a particle to quarks.
  bool canVetoAfterHadronization() override { return true; }
  bool doVetoAfterHadronization(const Pythia8::Event& /*event*/) override {
    constexpr int most_passes = 100;
    if (++notes_.hadron_passes < most_passes) return false;
    notes_.failure = "a particle has no open decay";
    return true;
  }

 private:
  DarkStep step_;
  Notes notes_;
  std::vector<const Pythia8::PhaseSpace*> processes_;
  double most_ = 0;
  bool was_started_ = false;
};

}  // namespace darkshower::detail
