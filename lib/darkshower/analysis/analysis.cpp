#include "darkshower/analysis/analysis.hpp"

#include <fmt/format.h>

#include "darkshower/analysis/event_view.hpp"
#include "darkshower/base/errors.hpp"

namespace darkshower {
namespace {

Distribution empty_distribution(const Observable& observable, const AnalysisConfig& config) {
  const auto axis = [&](const std::string& key, const Binning& fallback) {
    const auto chosen = config.binning.find(key);
    return Axis(chosen == config.binning.end() ? fallback : chosen->second);
  };
  const std::string name(observable.name);
  std::optional<Axis> y_axis;
  if (observable.y_binning) y_axis = axis(name + "_y", *observable.y_binning);
  return {name, axis(name, observable.binning), y_axis};
}

void append_cell(std::string& row, double value) {
  row += ',';
  if (std::isfinite(value)) fmt::format_to(std::back_inserter(row), "{}", value);
}

/// Fills one observable if it measures a View, and gives its value a cell in `row` if that is not null.
template <class Value, class Spectrum, class View>
void measure(const Observable& observable, View& view, Entries entries, std::string* row) {
  if (const Value* value_of = std::get_if<Value>(&observable.measure)) {
    const double value = (*value_of)(view);
    entries.add(value);
    if (row != nullptr) append_cell(*row, value);
  } else if (const Spectrum* spectrum_of = std::get_if<Spectrum>(&observable.measure)) {
    (*spectrum_of)(view, entries);
  }
}

}  // namespace

Analysis::Analysis(AnalysisConfig config)
    : config_(std::move(config)), needs_jets_(config_.jet_table || config_.particle_table) {
  for (const std::string& name : config_.observables) {
    const Observable* observable = find_observable(name);
    if (observable == nullptr) throw InputError("analysis.observables", fmt::format("there is no '{}'", name));
    selected_.push_back(observable);
    // Two axes of the user's can each be within the limit, and their plane not.
    if (config_.binning.contains(name) || config_.binning.contains(name + "_y"))
      empty_distribution(*observable, config_);
    needs_jets_ = needs_jets_ || observable->measures_jets();
  }
}

Tally Analysis::empty_tally() const {
  Tally tally;
  for (const Observable* observable : selected_)
    tally.distributions.push_back(empty_distribution(*observable, config_));
  return tally;
}

TableRows Analysis::table_headers() const {
  TableRows headers{"event,weight", "event,jet,weight,px,py,pz,e"};
  for (const Observable* observable : selected_) {
    if (observable->kind() == "event") headers.events += fmt::format(",{}", observable->name);
    if (observable->kind() == "jet") headers.jets += fmt::format(",{}", observable->name);
  }
  return {config_.event_table ? headers.events + '\n' : "", config_.jet_table ? headers.jets + '\n' : ""};
}

void Analysis::analyse_event(const Event& event, EventView& view, Tally& tally, std::string& row) const {
  const double weight = event.weights.front();
  if (config_.event_table) row += fmt::format("{},{}", event.number, weight);
  for (std::size_t i = 0; i < selected_.size(); ++i) {
    measure<EventValue, EventSpectrum>(*selected_[i], view, {tally.distributions[i], weight},
                                       config_.event_table ? &row : nullptr);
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
    for (std::size_t i = 0; i < selected_.size(); ++i) {
      measure<JetValue, JetSpectrum>(*selected_[i], jet, {tally.distributions[i], weight},
                                     config_.jet_table ? &rows : nullptr);
    }
    if (config_.jet_table) rows += '\n';
  }
}

void Analysis::analyse(const Event& event, Tally& tally, TableRows& rows) const {
  std::vector<std::int16_t> unused;
  analyse(event, tally, rows, unused);
}

void Analysis::analyse(const Event& event, Tally& tally, TableRows& rows, std::vector<std::int16_t>& jet_ranks) const {
  tally.sums.add(event.weights.front());
  if (selected_.empty() && !needs_jets_ && !config_.event_table) return;
  EventView view(event.partons, config_, event.hadronised ? std::optional(std::span(event.hadrons)) : std::nullopt);
  analyse_event(event, view, tally, rows.events);
  if (needs_jets_) analyse_jets(event, view, tally, rows.jets);
  jet_ranks = view.jet_ranks();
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
