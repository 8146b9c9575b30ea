#include "darkshower/analysis/analysis.hpp"

#include <fmt/format.h>

#include <cassert>
#include <deque>

#include "darkshower/analysis/event_view.hpp"
#include "darkshower/analysis/families.hpp"
#include "darkshower/base/errors.hpp"

namespace darkshower {
namespace {

void append_cell(std::string& row, double value) {
  row += ',';
  if (std::isfinite(value)) fmt::format_to(std::back_inserter(row), "{}", value);
}

/// Fills those observables that measure a View, and gives each value a cell in `row` if that is not null.
template <class View>
void measure(const ObservableSet& observables, View& view, double weight, Tally& tally, std::string* row) {
  auto distribution = tally.distributions.begin();
  for (const ChosenObservable& observable : observables) {
    Entries entries(*distribution++, weight);
    if (const auto* value_of = std::get_if<std::function<double(View&)>>(&observable.measure)) {
      const double value = (*value_of)(view);
      entries.add(value);
      if (row != nullptr) append_cell(*row, value);
    } else if (const auto* spectrum_of = std::get_if<std::function<void(View&, Entries&)>>(&observable.measure)) {
      (*spectrum_of)(view, entries);
    }
  }
}

}  // namespace

Analysis::Analysis(AnalysisConfig config) : Analysis(std::move(config), {}) {}

Analysis::Analysis(AnalysisConfig config, const detail::FunctionFinder& function_named)
    : config_(std::move(config)),
      observables_(config_),
      selection_(config_),
      needs_jets_(config_.jet_table || config_.particle_table) {
  for (const ChosenObservable& observable : observables_) needs_jets_ = needs_jets_ || observable.measures_jets();
  for (const ChosenObservable& observable : observables_) {
    const ChosenObservable* first = std::to_address(observables_.begin());
    const auto place = static_cast<std::size_t>(&observable - first);
    if (observable.slope) slopes_.push_back({place});
    if (const ChosenObservable* under = observables_.find(observable.slope_over)) {
      slopes_.push_back({place, under - first});
    }
  }
  for (std::size_t place = 0; place < config_.definitions.size(); ++place) {
    const ObservableDefinition& definition = config_.definitions[place];
    if (definition.kind != detail::function_kind) continue;
    if (function_named && (functions_[place] = function_named(definition.name))) continue;
    throw InputError(fmt::format("analysis.define.{}.kind", definition.name),
                     "needs its function (a run file cannot hold one): give that among the observables of the Python "
                     "package, or remove the definition");
  }
}

Tally Analysis::empty_tally() const {
  Tally tally;
  for (const ChosenObservable& observable : observables_)
    tally.distributions.push_back(observable.empty_distribution());
  tally.cut_flow.resize(config_.selection.size());
  for (const auto& [spectrum, denominator] : slopes_) {
    const ChosenObservable& observable = observables_.begin()[static_cast<std::ptrdiff_t>(spectrum)];
    const std::string name = denominator ? observable.name + '/' + observable.slope_over : observable.name;
    tally.slopes.push_back(detail::SlopeSums::empty(name, observable.slope.value(), denominator ? 2 : 1));
  }
  return tally;
}

TableRows Analysis::table_headers() const {
  TableRows headers{detail::event_columns, detail::jet_columns};
  for (const ChosenObservable& observable : observables_) {
    if (observable.kind() == "event") headers.events += ',' + observable.name;
    if (observable.kind() == "jet") headers.jets += ',' + observable.name;
  }
  return {config_.event_table ? headers.events + '\n' : "", config_.jet_table ? headers.jets + '\n' : ""};
}

void Analysis::analyse_event(const Event& event, EventView& view, Tally& tally, std::string& row) const {
  const double weight = event.weights.front();
  if (config_.event_table) row += fmt::format("{},{}", event.number, weight);
  measure(observables_, view, weight, tally, config_.event_table ? &row : nullptr);
  if (config_.event_table) row += '\n';
}

/// One that fails the selection has no value but an efficiency of 0, and one that was dropped has none.
void Analysis::note_rejected(const Event& event, Tally& tally, std::string& row) const {
  const double weight = event.weights.front();
  if (config_.event_table) row += fmt::format("{},{}", event.number, weight);
  auto distribution = tally.distributions.begin();
  for (const ChosenObservable& observable : observables_) {
    const double value = distribution->moments.is_share && !event.is_dropped() ? 0 : no_entry;
    Entries(*distribution++, weight).add(value);
    if (config_.event_table && observable.kind() == "event") append_cell(row, value);
  }
  if (config_.event_table) row += '\n';
}

void Analysis::analyse_jets(const Event& event, EventView& view, Tally& tally, std::string& rows) const {
  const double weight = event.weights.front();
  int rank = 0;
  for (JetView& jet : view.leading_jets()) {
    tally.sums.sumw_jets += weight;
    const FourVector& k = jet.momentum();
    if (config_.jet_table) {
      rows += fmt::format("{},{},{},{},{},{},{}", event.number, ++rank, weight, k.p.x, k.p.y, k.p.z, k.e);
    }
    measure(observables_, jet, weight, tally, config_.jet_table ? &rows : nullptr);
    if (config_.jet_table) rows += '\n';
  }
}

void Analysis::analyse(const Event& event, Tally& tally, TableRows& rows) const {
  analyse_ranking(event, tally, rows, nullptr);
}

void Analysis::analyse(const Event& event, Tally& tally, TableRows& rows, std::vector<std::int16_t>& jet_ranks) const {
  analyse_ranking(event, tally, rows, &jet_ranks);
}

void Analysis::analyse_ranking(const Event& event, Tally& tally, TableRows& rows,
                               std::vector<std::int16_t>* jet_ranks) const {
  assert(!event.weights.empty() && tally.distributions.size() == observables_.size());
  tally.sums.add(event.weights.front());
  if (observables_.empty() && !needs_jets_ && !config_.event_table && jet_ranks == nullptr) return;
  EventView view(event, config_);
  if (jet_ranks != nullptr) *jet_ranks = view.rank_particles();
  analyse_view(event, view, tally, rows);
}

void Analysis::analyse(EventBatch& batch, int quark_code_offset, Tally& tally, TableRows& rows) const {
  std::deque<EventView> views;
  for (const Event& event : batch.events) {
    batch.add(event, views.emplace_back(event, config_).rank_particles(), quark_code_offset);
  }
  for (const auto& [place, function] : functions_) {
    const ObservableDefinition& definition = config_.definitions[place];
    const bool per_jet = definition.quantity == "jet";
    const std::vector<double> values = function(batch);
    if (values.size() != (per_jet ? batch.jet_event.size() : views.size())) {
      throw std::length_error(fmt::format("the function of {} gave {} values", definition.name, values.size()));
    }
    auto give = [place = place, value = values.begin()](auto& view) mutable {
      view.function_values.resize(place + 1);
      view.function_values[place] = *value++;
    };
    for (EventView& view : views) {
      if (per_jet) {
        for (JetView& jet : view.leading_jets()) give(jet);
      } else {
        give(view);
      }
    }
  }
  for (std::size_t i = 0; i < views.size(); ++i) {
    tally.sums.add(batch.weight[i]);
    analyse_view(batch.events[i], views[i], tally, rows);
  }
}

void Analysis::analyse_view(const Event& event, EventView& view, Tally& tally, TableRows& rows) const {
  if (!event.is_dropped() && selection_.passes(view, event.weights.front(), tally.cut_flow)) {
    analyse_event(event, view, tally, rows.events);
    if (needs_jets_) analyse_jets(event, view, tally, rows.jets);
  } else {
    note_rejected(event, tally, rows.events);
  }
  for (std::size_t i = 0; i < slopes_.size(); ++i) {
    const auto& [spectrum, denominator] = slopes_[i];
    const std::array top = tally.distributions[spectrum].open_halves();
    const std::array bottom = denominator ? tally.distributions[*denominator].open_halves() : std::array{0.0, 0.0};
    tally.slopes[i].add_event({top[0], top[1], bottom[0], bottom[1]});
  }
  for (Distribution& distribution : tally.distributions) distribution.close_event(event.weights.front());
}

void Analysis::analyse(const Event& event, Tally& tally) const {
  TableRows unused;
  analyse(event, tally, unused);
}

std::vector<std::string> default_observables() {
  std::vector<std::string> names;
  for (const Observable& observable : observables()) {
    if (observable.by_default) names.emplace_back(observable.name);
  }
  return names;
}

}  // namespace darkshower
