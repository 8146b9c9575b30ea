#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "darkshower/analysis/observable.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/settings.hpp"

namespace darkshower::detail {
namespace {

SettingSpec cut_setting(const std::string& end, const char* help) {
  SettingSpec spec{"analysis.select.NAME." + end, observable_value(), "", help};
  spec.for_name = [spec](const std::string& name, const Settings& settings) {
    std::vector<std::string> known;
    for (const Observable& observable : observables_without_measures()) {
      if (observable.kind() == "event") known.emplace_back(observable.name);
    }
    for (const std::string& own : defined_names(settings)) {
      if (settings.value("analysis.define." + own + ".quantity") == "event") known.push_back(own);
    }
    if (std::find(known.begin(), known.end(), name) != known.end()) return spec;
    const std::string nearest = text::nearest(name, known);
    throw InputError(
        settings.keys_given("analysis.select." + name).at(0),
        fmt::format("{} is no observable with one value for an event{}: use one of {}", text::quoted(name),
                    nearest.empty() ? "" : fmt::format(" (did you mean {}?)", nearest), fmt::join(known, ", ")));
  };
  return spec;
}

}  // namespace

std::vector<SettingSpec> selection_settings() {
  return {
      cut_setting(
          "min",
          "Keeps the events in which the observable NAME is at least this, and measures their share as `efficiency`."),
      cut_setting("max", "The same, for at most this.")};
}

}  // namespace darkshower::detail
