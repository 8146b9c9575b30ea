#include "darkshower/results/comparison_record.hpp"

namespace darkshower::detail {
namespace {

Json unless_empty(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

Json efficiency_json(const Efficiency& efficiency) {
  Json json{{"cut_flow", Json::array()}, {"cross_section", nullptr}, {"ratio", nullptr}};
  for (const CutStep& step : efficiency.cut_flow) {
    json["cut_flow"].push_back({{"cut", step.observable},
                                {"min", step.min},
                                {"max", step.max},
                                {"events", step.events},
                                {"efficiency", step.efficiency.value},
                                {"error", step.efficiency.error}});
  }
  if (const auto& in_pb = efficiency.cross_section) json["cross_section"] = {in_pb->value, in_pb->error};
  if (const auto& found = efficiency.over_reference) {
    json["ratio"] = found->band;
    json["ratio"].update(
        {{"mean", found->ratio.value}, {"error", found->ratio.error}, {"verdict", verdict_name(found->verdict)}});
  }
  return json;
}

}  // namespace

Json events_json(double events) {
  if (std::isnan(events)) return {};
  return events < 1e18 ? Json(static_cast<std::uint64_t>(events)) : Json("never");
}

void to_json(Json& json, const ComparedPoint& point) {
  json = static_cast<const PointRecord&>(point);
  json.update({{"theory", or_null(point.theory)},
               {"events", or_null(point.events)},
               {"result", point.file.empty() ? Json() : Json(std::filesystem::absolute(point.file).string())},
               {"reference", or_null(point.reference)},
               {"config", point.config},
               {"shower", point.shower},
               {"warnings", point.warnings}});
  for (const char* key : {"means", "bands", "variations"}) json[key] = Json::object();
  for (const auto& [name, mean] : point.means) json["means"][name] = {mean.value, mean.error};
  for (const auto& [name, band] : point.bands) (json["bands"][name] = band)["dominant"] = or_null(band.dominant);
  if (point.efficiency) json["efficiency"] = efficiency_json(*point.efficiency);
  for (const VariationRecord& variation : point.variations) {
    json["variations"][variation.name] = {{"status", variation.status},
                                          {"reason", variation.reason},
                                          {"note", unless_empty(variation.note)},
                                          {"warnings", variation.warnings}};
  }
}

void to_json(Json& json, const Separation& row) {
  json = {{"area", row.area},
          {"error", row.error},
          {"range", or_null(row.range)},
          {"widest_range", or_null(row.widest_range)},
          {"verdict", verdict_name(row.verdict)},
          {"reason", row.reason},
          {"effective_events", row.effective_events},
          {"events_needed", events_json(row.events.with_band)},
          {"events_needed_without_band", events_json(row.events.without_band)},
          {"observable", row.observable},
          {"reference", row.reference},
          {"point", row.point}};
}

void to_json(Json& json, const Slope& row) {
  const auto [low, high] = envelope_of(row.estimates);
  const Estimate& central = row.estimates.at("");
  const bool is_own_doubt = row.difference.reason.empty() && central.doubt != nullptr;
  json = {{"case", row.case_name},
          {"axis", row.axis},
          {"observable", row.observable},
          {"slope", central.value},
          {"error", central.error},
          {"low", low},
          {"high", high},
          {"from", row.ends[0]},
          {"to", row.ends[1]},
          {"at", row.at},
          {"reference", or_null(row.reference)},
          {"verdict", row.reference ? Json(verdict_name(row.difference.verdict)) : Json()},
          {"reason", is_own_doubt ? central.doubt : row.difference.reason},
          {"events_needed", events_json(row.difference.events.with_band)},
          {"events_needed_without_band", events_json(row.difference.events.without_band)},
          {"infrared_safe", row.infrared_safe},
          {"same_as", unless_empty(row.same_as)},
          {"label", row.label()},
          {"points", row.points}};
}

Json listing_json(const ListedObservables& observables) {
  Json listing = Json::object();
  for (const auto& [name, observable] : observables) {
    listing[name] = {{"kind", observable.kind()},
                     {"label", observable.label},
                     {"per_jet", observable.measures_jets()},
                     {"infrared_safe", observable.infrared_safe},
                     {"same_as", unless_empty(observable.same_as)},
                     {"counts_jets", observable.counts_jets},
                     {"settings", observable.settings},
                     {"summed", observable.summed},
                     {"is_logarithm", observable.is_logarithm}};
  }
  return listing;
}

}  // namespace darkshower::detail
