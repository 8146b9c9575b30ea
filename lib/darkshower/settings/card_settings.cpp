#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/settings/settings.hpp"

namespace darkshower::detail {
namespace {

constexpr std::size_t most_cards = 100;
constexpr std::size_t most_line_values = 1000;

/// A number stays one, so that a scan can take a range of them, and a report draw against it.
Json parse_line_value(const YamlNode& node, const Origin& origin) {
  const std::string typed = value_types::label().parse(node, origin);
  if (typed != text::printable(typed)) throw InputError("has a line break or a control character: remove it");
  const std::vector<std::string_view> words = text::words(typed);
  const bool is_numeric = text::to_number(words.front()) || starts_with_digit(typed);
  // Pythia would read the 2 of 2 TeV, and pass over the rest.
  if (!is_numeric || words.size() > 2 || (words.size() == 2 && text::to_number(words.back()))) return typed;
  const double value = observable_value().parse(node, origin);
  const bool is_whole = value == std::round(value) && std::abs(value) < 1e15;
  return is_whole ? Json(std::llround(value)) : Json(value);
}

SettingSpec line_setting(const Condition& in_pythia) {
  const ValueType value{"text, or a number in Pythia's unit or with one of energy", parse_line_value, [] {
                          return Json{{"type", {"string", "number", "boolean"}}};
                        }};
  SettingSpec spec{"process.lines.NAME", value_types::either(value, value_types::list_of(value, most_line_values)), "",
                   "Pythia's setting NAME, such as 4900023:m0. These are read after the cards, in their order. A list "
                   "is a vector, or repeats a line such as addChannel.",
                   in_pythia};
  spec.for_name = [spec](const std::string& name, const Settings& /*settings*/) {
    const auto is_special = [](unsigned char letter) { return letter <= ' ' || letter == '='; };
    if (name.find(':') != std::string::npos && std::isalnum(static_cast<unsigned char>(name.front())) != 0 &&
        std::none_of(name.begin(), name.end(), is_special)) {
      return spec;
    }
    throw InputError("process.lines." + name, "is no key of Pythia's: write one like 'Beams:eCM: 13600'");
  };
  return spec;
}

}  // namespace

bool uses_pythia(const Settings& settings) {
  const Assignment* type = settings.assignment_of("process.type");
  return type != nullptr && type->value == "pythia";
}

std::vector<SettingSpec> card_settings() {
  using namespace value_types;
  const Condition in_pythia{"process.type is pythia", uses_pythia};
  return {{"process.card", either(path(), list_of(path(), most_cards)), "",
           "Pythia's command file, or several in their order. It, or process.lines, is required.", in_pythia},
          line_setting(in_pythia),
          {"process.lines.beams:lhef", path(), "", "Pythia's Les Houches file.", in_pythia},
          {"process.lines.slha:file", path(), "", "Pythia's spectrum file.", in_pythia}};
}

}  // namespace darkshower::detail
