#include "darkshower/store/analyse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <mutex>
#include <set>
#include <utility>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"
#include "darkshower/formats/weight_range.hpp"
#include "darkshower/plan/particle_choice.hpp"

namespace darkshower {
namespace {

using detail::ParticleChoice;

ForeignEvent parse_event(const std::filesystem::path& path, std::uint64_t number, const std::string& record,
                         const HepmcHeader& header) {
  try {
    return parse_hepmc_event(record, header);
  } catch (const InputError& error) {
    throw InputError(error.key(), fmt::format("{}: event {}: {}", path.string(), number, error.what()));
  }
}

/// One choice for the whole file, so that a distribution never mixes two.
const char* automatic_choice(const ForeignEvent& first, const HepmcHeader& header) {
  const ParticleChoice any("all", header);
  const bool dark = std::any_of(first.particles.begin(), first.particles.end(),
                                [&](const FinalParticle& particle) { return any.is_dark_parton(particle.code); });
  return dark || header.from_darkshower ? "dark" : "all";
}

/// What the events of a file say beyond their particles. Any thread may add an event.
class FileNotes {
 public:
  void add(std::uint64_t number, const ForeignEvent& event) {
    const std::lock_guard lock(mutex_);
    ++events_;
    odd_events_.add(number, event.findings);
    largest_weight_ = std::max(largest_weight_, std::abs(event.weight));
    for (const std::string& assumption : event.assumptions) {
      if (assumptions_.size() < most_assumptions) assumptions_.insert(assumption);
    }
    if (event.cross_section && number > last_estimate_) {
      last_estimate_ = number;
      cross_section_ = {{"value", event.cross_section->value}, {"error", event.cross_section->error}};
    }
  }

  /// Throws InputError unless the events, all of which were added, have weights to take a mean with.
  void check_weights(const std::filesystem::path& path) const {
    try {
      constexpr auto unknown = detail::Oddity::no_nominal_weight;
      if (odd_events_.count(unknown) == events_) throw InputError(odd_events_.first(unknown));
      detail::check_largest_weight(largest_weight_);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", path.string(), error.what()));
    }
  }

  /// A generator's last estimate is its best.
  [[nodiscard]] const Json& cross_section() const { return cross_section_; }

  [[nodiscard]] std::vector<std::string> warnings(const HepmcFile& file) const {
    std::vector<std::string> found = odd_events_.warnings(events_);
    found.insert(found.begin(), assumptions_.begin(), assumptions_.end());
    if (file.repeated_numbers() > 0) {
      found.push_back(
          fmt::format("{} events have the number of the one before, and are taken as independent: if they "
                      "are counter-events, the errors are wrong",
                      file.repeated_numbers()));
    }
    return found;
  }

 private:
  static constexpr std::size_t most_assumptions = 8;

  std::mutex mutex_;
  std::set<std::string> assumptions_;
  detail::OddEventLog odd_events_;
  std::uint64_t events_ = 0;
  double largest_weight_ = 0;
  std::uint64_t last_estimate_ = 0;
  Json cross_section_;
};

Json used_settings(const Settings& settings) {
  const Json all = settings.resolved();
  Json used{{"analysis", all.at("analysis")}};
  for (const detail::TableName& table : detail::table_names) used["output"][table.key] = all.at("output").at(table.key);
  if (settings.is_given("run.label")) used["run"]["label"] = settings.value("run.label");
  return used;
}

}  // namespace

Result analyse_file(const std::filesystem::path& events, const Settings& settings, const RunTarget& target,
                    const RunControl& control) {
  return settings.locating_errors([&] {
    settings.check_all_apply();
    HepmcFile file(events);
    HepmcHeader header = file.header();
    header.weight_name = settings.find<std::string>("analysis.weight").value_or("");
    std::string first;
    file.next_event(first);
    Json config = used_settings(settings);
    Json& particles = config["analysis"]["particles"];
    const ForeignEvent sample = parse_event(events, 1, first, header);
    header.weighted = sample.has_weights;
    if (particles == "auto") particles = automatic_choice(sample, header);
    const ParticleChoice choice(particles, header);
    AnalysisConfig chosen = analysis_config(settings);
    const bool hadronised = header.hadrons || choice.takes_mesons_of(sample) ||
                            (!header.from_darkshower && detail::counts_hadrons(chosen.observables));
    if (hadronised)
      config["analysis"]["observables"] = chosen.observables = detail::with_hadron_counts(chosen.observables);
    const Analysis analysis(chosen);

    FileNotes notes;
    const auto make = [&](std::uint64_t number, const std::string& record, Event& event) {
      const ForeignEvent foreign = parse_event(events, number, record, header);
      notes.add(number, foreign);
      event.number = number;
      event.weights = {foreign.weight};
      event.hadronised = hadronised;
      choice.fill(foreign, event);
      return ShowerStatistics{.partons = hadronised ? event.hadrons.size() : event.partons.size(),
                              .odd_events = detail::counts_of(foreign.findings)};
    };
    const auto next_record = [&](std::string& record) {
      record = std::exchange(first, {});
      return !record.empty() || file.next_event(record);
    };
    const EventSource source{1, std::numeric_limits<std::uint64_t>::max(), next_record, [&] { return make; }, 128};

    ResultFolder folder(target.folder, target.force);
    return run_and_store(source, analysis, {}, folder, control, [&](bool complete) {
      if (complete) notes.check_weights(events);
      Json head = stored_head();
      head["config"] = config;
      head["source"] = events.string();
      head["inputs"] = {{"source", file.checksum()}};
      head["nominal_weight"] = sample.weight_name ? Json(text::printable(*sample.weight_name)) : Json();
      head["theory"] = nullptr;
      head["cross_section"] = notes.cross_section();
      const std::vector<std::string> warnings = notes.warnings(file);
      head["warnings"] = warnings;
      for (const std::string& warning : warnings) control.warn(warning);
      return head;
    });
  });
}

}  // namespace darkshower
