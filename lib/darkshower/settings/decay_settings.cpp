#include <fmt/format.h>

#include <array>

#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/settings.hpp"
#include "darkshower/settings/value_schemas.hpp"

namespace darkshower::detail {
namespace {

/// In mm, or with a unit.
ValueType length() {
  // Each with its power of ten. A unit comes before any that it ends in.
  static constexpr std::array<std::pair<std::string_view, int>, 8> units{
      {{"nm", -6}, {"um", -3}, {"\u00B5m", -3}, {"\u03BCm", -3}, {"mm", 0}, {"cm", 1}, {"km", 6}, {"m", 3}}};
  const ValueType in_mm = value_types::number(0, limits::largest_scale);
  const auto parse = [in_mm](YamlNode node, const Origin& origin) {
    const std::string typed(text::trim(node.text));
    for (const auto& [unit, exponent] : units) {
      if (!typed.ends_with(unit)) continue;
      const auto value = text::to_number(text::trim(std::string_view(typed).substr(0, typed.size() - unit.size())));
      if (value) node.text = fmt::format("{}", text::times_power_of_ten(*value, exponent));
      break;
    }
    if (node.kind == YamlNode::Kind::scalar && !text::to_number(text::trim(node.text)) &&
        typed.find(',') == std::string::npos) {
      throw InputError(text::quoted(typed) + " is not a length: write c times tau like 10, 10 mm, 2 cm or 1 m");
    }
    return Json(std::abs(in_mm.parse(node, origin).get<double>()));
  };
  return {"a length in mm, or with a unit from nm to km", parse, [] {
            return Json{{"anyOf",
                         {number_schema("number", 0, limits::largest_scale), {{"type", "string"}, {"pattern", "m$"}}}}};
          }};
}

ValueType invisible_share() {
  const ValueType share = value_types::number(0, 1);
  const auto parse = [share](const YamlNode& node, const Origin& origin) {
    if (is_among(text::lowercase(text::trim(node.text)), "flavour flavor")) return Json("flavour");
    try {
      return share.parse(node, origin);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} (or the word flavour)", error.what()));
    }
  };
  return {share.description + ", or flavour", parse, [share] {
            return Json{{"anyOf", {share.schema(), {{"enum", Json::array({"flavour", "flavor"})}}}}};
          }};
}

}  // namespace

bool has_decays(const Settings& settings) {
  return settings.is_given("decays.r_inv") || settings.is_given("decays.lifetime");
}

std::vector<SettingSpec> decay_settings() {
  const Condition on{"hadrons are on", [](const Settings& s) { return has_decays(s) && has_hadrons(s); }};
  return {{"decays.r_inv", invisible_share(), "0",
           "The chance that a dark meson is invisible. With flavour, only the diagonal mesons decay. Either key of "
           "this section replaces the card's decay tables.",
           on},
          {"decays.lifetime", length(), "0", "c times the mean lifetime of the mesons that can decay visibly.", on}};
}

}  // namespace darkshower::detail
