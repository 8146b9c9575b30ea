#include <algorithm>
#include <cctype>

#include "darkshower/plan/run_plan.hpp"
#include "darkshower/results/variations.hpp"
#include "darkshower/results/warnings.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower {
namespace {

/// A changed value meets the limits that a typed one would.
Settings changed(Settings settings, const Json& changes) {
  if (!detail::varies_files(settings)) {
    for (const std::string& table : detail::table_keys()) settings.assign({table, {}, {}});
  }
  for (const char* key : detail::variation_keys) settings.assign({key, {}, {}});
  for (const auto& [key, value] : changes.items()) {
    try {
      if (!value.is_null()) find_setting(key)->type.parse(parse_yaml(to_text(value), {}), {});
    } catch (const InputError& error) {
      throw InputError(key, error.what());
    }
    settings.assign({key, value, {}});
  }
  return settings;
}

detail::VariationSettings variation_settings(const detail::VariationKind& kind, const RunPlan& central) {
  const Settings& settings = central.settings();
  const Json chosen = settings.value("run.uncertainty");
  if (chosen.is_array() && std::find(chosen.begin(), chosen.end(), kind.name) == chosen.end()) {
    return {.remark = "run.uncertainty leaves it out"};
  }
  if (central.analysis().observables().empty() && !detail::varies_files(settings)) {
    return {.remark = "this run measures no observable"};
  }
  return kind.settings_for({settings, central.physics().model(), central.shower()});
}

/// A variation repeats the central run's warnings with other figures, and differs from the exact coupling on purpose.
bool is_news(const std::string& warning, const std::vector<std::string>& central) {
  const auto letters = [](std::string text) {
    std::erase_if(text, [](unsigned char c) { return std::isalpha(c) == 0; });
    return text;
  };
  const auto is_same_kind = [&](const std::string& other) { return letters(other) == letters(warning); };
  return warning.find("backend differs from the exact") == std::string::npos &&
         std::none_of(central.begin(), central.end(), is_same_kind);
}

}  // namespace

void RunPlan::plan_variations(detail::SharedParts& shared) {
  if (settings_.value("run.uncertainty") == false) return;
  const std::vector<std::string> central_warnings = warnings_;
  for (const detail::VariationKind& kind : detail::variation_kinds()) {
    const detail::VariationSettings varied = variation_settings(kind, *this);
    auto& [record, plan] = variations_.emplace_back();
    record = {{}, kind.name, detail::Status::not_applicable, varied.remark};
    if (varied.changes.empty()) continue;
    record = {{}, kind.name, detail::Status::pending, "the run was stopped", varied.changes};
    try {
      // Its errors go into the result, where the path of a run file has no place.
      plan = std::make_shared<const RunPlan>(RunPlan(changed(settings_, varied.changes), shared));
    } catch (const InputError& error) {
      warnings_.push_back(detail::mark_impossible(record, error));
      continue;
    }
    record.note = varied.remark;
    for (const std::string& warning : plan->warnings()) {
      if (is_news(warning, central_warnings)) warnings_.push_back(detail::of_variation(kind.name, warning));
    }
  }
}

}  // namespace darkshower
