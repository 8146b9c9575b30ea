#include "darkshower/plan/hepmc_process.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <mutex>
#include <set>
#include <utility>

#include "darkshower/analysis/observable.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/hepmc/hepmc_input.hpp"
#include "darkshower/formats/weight_range.hpp"
#include "darkshower/plan/particle_choice.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::detail {
namespace {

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
      cross_section_ = event.cross_section;
    }
  }

  /// Throws InputError unless the events, all of which were added, have weights to take a mean with.
  void check_weights(const std::filesystem::path& path) const {
    try {
      constexpr auto unknown = Oddity::no_nominal_weight;
      if (odd_events_.count(unknown) == events_) throw InputError(odd_events_.first(unknown));
      check_largest_weight(largest_weight_);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", path.string(), error.what()));
    }
  }

  /// A generator's last estimate is its best.
  [[nodiscard]] const std::optional<CrossSection>& cross_section() const { return cross_section_; }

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
  OddEventLog odd_events_;
  std::uint64_t events_ = 0;
  double largest_weight_ = 0;
  std::uint64_t last_estimate_ = 0;
  std::optional<CrossSection> cross_section_;
};

Json used_settings(const Settings& settings) {
  Json used{{"analysis", setting_in(settings.resolved(), "analysis")}};
  for (const std::string& table : table_keys()) set_setting(used, table, settings.value(table));
  if (settings.is_given("run.label")) set_setting(used, "run.label", settings.value("run.label"));
  return used;
}

/// So that it gives what the run that wrote the file gave.
void take_defaults_of_collisions(Settings& settings) {
  const auto take = [&](const char* key, const Json& value) {
    const Assignment* given = settings.assignment_of(key);
    settings.assign({key, value, given != nullptr ? given->origin : Origin()});
  };
  if (!settings.is_given("analysis.jets.algorithm")) take("analysis.jets.algorithm", "antikt");
  if (settings.value("analysis.particles") == "auto") take("analysis.particles", "visible");
  take("analysis.observables", with_search_observables(settings.value("analysis.observables")));
}

class HepmcProcess final : public Process {
 public:
  HepmcProcess(const std::filesystem::path& path, Settings& settings, Json& config)
      : path_(path), file_(path), header_(file_.header()) {
    if (header_.collisions) take_defaults_of_collisions(settings);
    settings.check_all_apply();
    const std::vector<std::string> of_search = search_observables_in(settings);
    // In our own files of partons, flavours past 10 have the codes of mesons.
    header_.traces_mesons = header_.collisions || (std::ranges::count(of_search, "invisible_fraction") > 0 &&
                                                   (header_.hadrons || !header_.from_darkshower));
    header_.weight_name = settings.find<std::string>("analysis.weight").value_or("");
    file_.next_event(first_);
    const ForeignEvent sample = parse_event(path, 1, first_, header_);
    header_.weighted = sample.has_weights;
    if (sample.weight_name) weight_name_ = text::printable(*sample.weight_name);
    Json particles = settings.value("analysis.particles");
    if (particles == "auto" && !of_search.empty() && !header_.from_darkshower) particles = "visible";
    if (particles == "auto") particles = automatic_choice(sample, header_);
    if (particles != "visible" && !of_search.empty()) {
      warnings_.push_back(
          fmt::format("the observables of a search are meant for the visible particles, but analysis.particles is {}",
                      to_text(particles)));
    }
    choice_.emplace(particles, header_);
    const auto observables = settings.get<std::vector<std::string>>("analysis.observables");
    hadronised_ = header_.hadrons || choice_->takes_mesons_of(sample) ||
                  (!header_.from_darkshower &&
                   (counts_hadrons(observables) || counts_hadrons(settings.names_as_typed("analysis.select.NAME"))));
    config = used_settings(settings);
    set_setting(config, "analysis.particles", particles);
    if (hadronised_) set_setting(config, "analysis.observables", with_hadron_counts(observables));
  }

  [[nodiscard]] std::uint64_t events() const override { return std::numeric_limits<std::uint64_t>::max(); }
  [[nodiscard]] double hard_scale() const override { return 0; }
  [[nodiscard]] std::vector<std::string> warnings() const override {
    std::vector<std::string> found = notes_.warnings(file_);
    found.insert(found.begin(), warnings_.begin(), warnings_.end());
    return found;
  }

  [[nodiscard]] EventSource source(const Showering& /*showering*/, std::uint64_t /*skipped*/,
                                   std::uint64_t count) const override {
    const auto make = [this](std::uint64_t number, const std::string& record, Event& event) {
      const ForeignEvent foreign = parse_event(path_, number, record, header_);
      notes_.add(number, foreign);
      event.number = number;
      event.weights = {foreign.weight};
      event.hadronised = hadronised_;
      event.invisible_fraction = foreign.invisible_fraction;
      choice_->fill(foreign, event);
      return ShowerStatistics{.partons = hadronised_ ? event.hadrons.size() : event.partons.size(),
                              .odd_events = counts_of(foreign.findings)};
    };
    const auto next_record = [this](std::string& record) {
      record = std::exchange(first_, {});
      return !record.empty() || file_.next_event(record);
    };
    return {1, count, next_record, [make] { return make; }, 128};
  }

  void describe(ResultHead& head) const override {
    if (!head.partial) notes_.check_weights(path_);
    head.source = path_.string();
    head.inputs.emplace("source", file_.checksum());
    head.nominal_weight = weight_name_;
    head.cross_section = notes_.cross_section();
  }

 private:
  std::filesystem::path path_;
  mutable HepmcFile file_;
  mutable std::string first_;
  mutable FileNotes notes_;
  HepmcHeader header_;
  Json weight_name_;
  std::optional<ParticleChoice> choice_;
  bool hadronised_ = false;
  std::vector<std::string> warnings_;
};

}  // namespace

std::shared_ptr<const Process> hepmc_process(const std::filesystem::path& path, Settings& settings, Json& config) {
  return std::make_shared<HepmcProcess>(path, settings, config);
}

}  // namespace darkshower::detail
