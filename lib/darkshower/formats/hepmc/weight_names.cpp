#include "darkshower/formats/hepmc/weight_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

using Names = std::vector<std::string>;

/// Nothing is escaped, so a quote ends a name only before another name or the end of the line.
Names quoted_names(std::string_view list) {
  Names names;
  while (list.starts_with('"')) {
    std::size_t end = list.find('"', 1);
    const auto ends_name = [&] {
      const std::string_view rest = list.substr(end + 1);
      return rest.empty() || (rest.starts_with(' ') && text::trim(rest).starts_with('"'));
    };
    while (end != std::string_view::npos && !ends_name()) end = list.find('"', end + 1);
    if (end == std::string_view::npos) break;
    names.emplace_back(list.substr(1, end - 1));
    list = text::trim(list.substr(end + 1));
  }
  return names;
}

/// HepMC3 writes a line end between names, and escapes it as \|.
Names escaped_names(std::string_view list) {
  Names names(1);
  for (std::size_t i = 0; i < list.size(); ++i) {
    const bool escaped = list[i] == '\\' && i + 1 < list.size();
    if (escaped && list[++i] == '|') {
      names.emplace_back();
    } else {
      names.back() += list[i];
    }
  }
  return names;
}

/// Pythia's under MadGraph, which adds the merging scale, and plain words for it.
bool is_known_as_nominal(std::string_view name) {
  const std::string plain = text::lowercase(text::trim(name));
  return plain.starts_with("weight_merging=") || plain == "baseline" || plain == "central";
}

}  // namespace

Names weight_names_in(std::string_view list, int version, std::size_t weights) {
  list = text::trim(list);
  if (version == 2) {
    const std::string_view count = list.substr(0, list.find_first_of(" \t"));
    Names names = quoted_names(text::trim(list.substr(count.size())));
    if (text::to_integer(count) == static_cast<std::int64_t>(names.size())) return names;
    throw InputError("the names of its weights, " + text::quoted(list) + ", are damaged");
  }
  if (Names names = quoted_names(list); names.size() == weights && weights > 1) return names;
  if (Names names = escaped_names(list); names.size() > 1 || weights == 1) return names;
  // HepMC3's own reader also parts names at spaces, so files that were edited do.
  const auto words = text::words(list);
  return {words.begin(), words.end()};
}

bool is_nominal_name(std::string_view name) {
  const std::string plain = text::lowercase(text::trim(name));
  return plain.empty() || plain == "0" || plain == "default" || plain == "nominal" || plain == "weight";
}

std::optional<std::size_t> nominal_among(const Names& names) {
  auto found = std::find_if(names.begin(), names.end(), is_nominal_name);
  if (found == names.end() && std::count_if(names.begin(), names.end(), is_known_as_nominal) == 1) {
    found = std::find_if(names.begin(), names.end(), is_known_as_nominal);
  }
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

std::string listed_names(const Names& names) {
  constexpr std::size_t longest_list = 8000;
  constexpr std::size_t longest_name = 500;
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (list.size() > longest_list) return fmt::format("{} and {} more", list, names.size() - i);
    list += fmt::format("{}'{}'", i > 0 ? ", " : "", text::printable(names[i].substr(0, longest_name)));
  }
  return list;
}

}  // namespace darkshower::detail
