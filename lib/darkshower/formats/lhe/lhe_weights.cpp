#include "darkshower/formats/lhe/lhe_weights.hpp"

#include <HepMC3/LHEF.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

constexpr const char* spaces = " \t\n";
constexpr double damaged = std::numeric_limits<double>::quiet_NaN();

std::optional<std::string_view> attribute_of(std::string_view tag, std::string_view name) {
  for (std::size_t at = 1; (at = tag.find(name, at)) != std::string_view::npos; at += name.size()) {
    std::string_view rest = text::trim(tag.substr(at + name.size()));
    if (std::string_view(spaces).find(tag[at - 1]) == std::string_view::npos || !rest.starts_with('=')) continue;
    rest = text::trim(rest.substr(1));
    if (rest.starts_with('"') || rest.starts_with('\'')) return rest.substr(1, rest.find(rest.front(), 1) - 1);
    return rest.substr(0, rest.find_first_of(" \t\n/"));
  }
  return std::nullopt;
}

std::vector<double> values_of(const LHEF::XMLTag& tag) {
  std::vector<double> values;
  if (tag.name.ends_with("rwgt")) return values;
  for (const std::string_view word : text::words(tag.contents)) {
    if (word.starts_with('#')) break;
    values.push_back(fortran_number(word).value_or(damaged));
  }
  return values;
}

void collect(const std::vector<LHEF::XMLTag*>& tags, std::vector<NamedWeight>& named, std::vector<double>& listed) {
  for (const LHEF::XMLTag* tag : tags) {
    if (!is_weight_tag(tag->name)) continue;
    std::vector<double> values = values_of(*tag);
    if (tag->name == "wgt" || tag->name == "weight") {
      if (values.empty()) values.push_back(damaged);
      std::string name;
      if (!tag->getattr("id", name)) tag->getattr("name", name);
      for (const double value : values) named.push_back({std::exchange(name, {}), value});
    } else {
      listed.insert(listed.end(), values.begin(), values.end());
    }
    collect(tag->tags, named, listed);
  }
}

}  // namespace

bool is_weight_tag(std::string_view name) {
  return name.starts_with("weight") || name == "wgt" || name == "rwgt" || name == "initrwgt";
}

std::optional<double> fortran_number(std::string_view word) {
  const std::size_t exponent = word.find_first_of("dD");
  if (exponent == std::string_view::npos) return text::to_number(word);
  return text::to_number(std::string(word).replace(exponent, 1, 1, 'e'));
}

std::vector<WeightDeclaration> weight_declarations(std::string_view text) {
  std::vector<WeightDeclaration> found;
  for (std::size_t at = 0; (at = text.find("<weight", at)) != std::string_view::npos; ++at) {
    const std::string_view whole = text.substr(at, text.find('<', at + 1) - at);
    const std::string_view tag = whole.substr(0, whole.find('>'));
    const std::string_view kind = tag.substr(1, tag.find_first_of(spaces) - 1);
    if (kind != "weight" && kind != "weightinfo") continue;
    auto id = attribute_of(tag, "id");
    if (!id) id = attribute_of(tag, "name");
    if (id) found.push_back({*id, tag.substr(1 + kind.size()), tag.ends_with('/') ? "" : whole.substr(tag.size())});
  }
  return found;
}

DeclaredWeights::DeclaredWeights(std::string_view text) {
  for (const WeightDeclaration& declaration : weight_declarations(text)) {
    if (places_.emplace(declaration.id, names_.size()).second) names_.emplace_back(declaration.id);
  }
}

std::size_t DeclaredWeights::place_of(const std::string& name) const {
  const auto found = places_.find(name);
  return found == places_.end() ? names_.size() : found->second;
}

std::vector<NamedWeight> DeclaredWeights::of_event(const std::vector<LHEF::XMLTag*>& tags) const {
  std::vector<NamedWeight> weights;
  std::vector<double> listed;
  collect(tags, weights, listed);
  std::vector<bool> given(names_.size() + 1);
  for (const NamedWeight& weight : weights) given[place_of(weight.name)] = true;

  // A list holds either all the declared weights, or those that the event does not give by name.
  const bool lists_all = listed.size() == names_.size();
  auto next = listed.begin();
  if (lists_all || std::ssize(listed) == std::count(given.begin(), given.end() - 1, false)) {
    for (std::size_t place = 0; place < names_.size(); ++place) {
      if (!given[place]) weights.push_back({names_[place], *next});
      if (!given[place] || lists_all) ++next;
    }
  }
  for (; next != listed.end(); ++next) weights.push_back({"", *next});
  const auto declared_earlier = [&](const auto& a, const auto& b) { return place_of(a.name) < place_of(b.name); };
  if (!std::is_sorted(weights.begin(), weights.end(), declared_earlier)) {
    std::stable_sort(weights.begin(), weights.end(), declared_earlier);
  }
  return weights;
}

}  // namespace darkshower::detail
