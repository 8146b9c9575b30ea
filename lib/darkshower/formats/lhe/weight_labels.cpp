#include "darkshower/formats/lhe/weight_labels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_weights.hpp"

namespace darkshower::detail {
namespace {

/// Delphes reads the line of all names into 16 kB.
constexpr std::size_t longest_line = 15'000;
constexpr std::size_t longest_label = 100;

/// The standard keys, in their order, and how MadGraph, POWHEG and Sherpa spell them.
constexpr std::array<std::pair<const char*, const char*>, 4> spellings{{{"MUR", "mur mu_r renscfact"},
                                                                        {"MUF", "muf mu_f facscfact"},
                                                                        {"LHAPDF", "pdf lhapdf pdfset lhaid lhans1"},
                                                                        {"DYN_SCALE", "dyn dyn_scale"}}};

/// By the rank of the key, and the key.
using Settings = std::map<std::pair<std::size_t, std::string>, std::string>;

bool is_counter(const std::string& id) {
  const std::string stem = text::lowercase(id.substr(0, id.find_last_not_of("0123456789_- ") + 1));
  return stem.empty() || (stem.size() < id.size() && is_among(stem, "w wgt rwgt weight id"));
}

/// Only what is safe in the path of a YODA object, and in a file name.
std::string safe(std::string_view typed) {
  std::string spaced(typed);
  const auto is_special = [](unsigned char c) {
    return c > 127 ||
           (std::isalnum(c) == 0 && std::string_view("._=+-").find(static_cast<char>(c)) == std::string::npos);
  };
  std::replace_if(spaced.begin(), spaced.end(), is_special, ' ');
  return fmt::format("{}", fmt::join(text::words(spaced), "_")).substr(0, longest_label);
}

/// Each key = value of `text`, with or without quotes.
Settings settings_in(std::string_view text) {
  Settings found;
  for (std::size_t equals = 0; (equals = text.find('=')) != std::string_view::npos;) {
    const auto before = text::words(text.substr(0, equals));
    text = text::trim(text.substr(equals + 1));
    const bool in_quotes = text.starts_with('"') || text.starts_with('\'');
    const std::size_t end =
        std::min(in_quotes ? text.find(text.front(), 1) : text.find_first_of(" \t\n,;"), text.size());
    const std::string value = safe(text.substr(0, end));
    text.remove_prefix(end);
    if (before.empty() || value.empty()) continue;
    std::string key = text::lowercase(safe(before.back()));
    if (key == "set" && before.size() > 1) key.insert(0, text::lowercase(safe(before[before.size() - 2])));
    if (key.empty() || key == "id" || key == "name") continue;
    const auto* const standard =
        std::find_if(spellings.begin(), spellings.end(), [&](const auto& each) { return is_among(key, each.second); });
    std::transform(key.begin(), key.end(), key.begin(), [](unsigned char c) { return std::toupper(c); });
    const std::optional<double> number = fortran_number(value);
    found.emplace(std::pair(standard - spellings.begin(), standard == spellings.end() ? key : standard->first),
                  number ? fmt::format("{}", *number) : value);
  }
  return found;
}

std::string label_of(const WeightDeclaration& declaration) {
  Settings settings = settings_in(declaration.attributes);
  if (settings.empty()) settings = settings_in(declaration.description);
  if (settings.empty()) return safe(declaration.description);
  std::vector<std::string> parts;
  for (const auto& [key, value] : settings) parts.push_back(fmt::format("{}={}", key.second, value));
  return safe(fmt::format("{}", fmt::join(parts, "__")));
}

}  // namespace

std::vector<std::string> weight_labels(const std::vector<std::string>& ids, std::string_view declarations,
                                       std::vector<std::string>& warnings) {
  std::map<std::string_view, WeightDeclaration> declared;
  for (const WeightDeclaration& each : weight_declarations(declarations)) declared.emplace(each.id, each);
  std::vector<std::string> names = ids;
  std::set<std::string> taken(ids.begin(), ids.end());
  std::size_t line = 0;
  for (const std::string& id : ids) line += id.size() + 2;
  std::size_t without_room = 0;
  for (std::string& name : names) {
    const auto found = declared.find(name);
    std::string label = found != declared.end() && is_counter(name) ? label_of(found->second) : "";
    if (label.empty() || label == name) continue;
    if (taken.contains(label)) label += "__ID=" + safe(name);
    if (without_room > 0 || line - name.size() + label.size() > longest_line) {
      ++without_room;
      continue;
    }
    line = line - name.size() + label.size();
    name = *taken.insert(label).first;
  }
  if (without_room > 0) {
    warnings.push_back(
        fmt::format("the last {} weights keep their numbers as names in HepMC3 output (with all their labels, the line "
                    "of names would be too long for Delphes): look them up in the file's header",
                    without_room));
  }
  return names;
}

}  // namespace darkshower::detail
