#include "darkshower/formats/odd_event_log.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace darkshower::detail {
namespace {

constexpr std::size_t most_examples = 3;

struct Wording {
  const char* problem;
  const char* outcome;
};

/// In the order of Oddity.
constexpr std::array<Wording, oddity_names.size()> wordings{{
    {"have no dark parton",
     "they pass through unchanged, get no dark jets here or in Pythia after --lhe, and enter the means as empty "
     "events"},
    {"hold an undecayed particle",
     "it gets no dark jets, and after --lhe Pythia would leave its dark quarks bare. Decay it first, with a decay "
     "chain "
     "or MadSpin in MadGraph, or with Pythia's process level"},
    {"have dark partons that cannot be showered",
     "they pass through unchanged, get no dark jets here or in Pythia after --lhe, and enter the means as empty "
     "events"},
    {"have dark partons that move from their own masses to the theory's",
     "each singlet keeps its four-momentum. To keep the file's masses, set theory.quark_mass to them"},
    {"have a singlet that is too light for the theory's quarks",
     "it keeps the file's momenta, and is not showered. To avoid that, lower theory.quark_mass"},
    {"have a singlet that is too light for two mesons",
     "it becomes one meson if that fits, and an invisible 4900991 with the rest of its momentum"},
    {"have a string that joins the decay products of resonances that are no heavy parents",
     "it is showered as one singlet, which does not keep their masses, and --lhe leaves those resonances out"},
    {"lack an optional weight, or have one that is no finite number",
     "no result uses it, and the nominal weight stands in for it in any HepMC3 output"},
    {"have optional weights that the others lack", "no result uses them, and any HepMC3 output leaves them out"},
    {"have no nominal weight that can be told from the rest", "they get a weight of 0"},
    {"have tags that cannot be read", "their particles and nominal weight are used, and their tags are not"},
    {"have a lifetime, VTIMUP, of over 1e30 mm", "HepMC3 output has 1e30 mm"},
}};

std::string example_text(std::uint64_t number, const std::string& text) {
  return fmt::format("event {}{}{}", number, text.empty() ? "" : ": ", text);
}

}  // namespace

OddEvents counts_of(const Findings& findings) {
  OddEvents counts;
  for (const auto& finding : findings) counts[finding.first] = 1;
  return counts;
}

const char* problem_of(Oddity kind) {
  return wordings[static_cast<std::size_t>(kind)].problem;
}

void OddEventLog::add(std::uint64_t number, const Findings& findings) {
  for (const auto& finding : findings) {
    ++counts_[finding.first];
    auto& examples = examples_[finding.first];
    const auto same =
        std::find_if(examples.begin(), examples.end(), [&](const auto& kept) { return kept.second == finding.second; });
    if (same != examples.end() && same->first < number) continue;
    if (same != examples.end()) examples.erase(same);
    examples.emplace(number, finding.second);
    if (examples.size() > most_examples) examples.erase(std::prev(examples.end()));
  }
}

std::string OddEventLog::first(Oddity kind) const {
  const auto& [number, text] = *examples_.at(kind).begin();
  return example_text(number, text);
}

std::vector<std::string> OddEventLog::warnings(std::uint64_t events) const {
  std::vector<std::string> found;
  for (const auto& [kind, examples] : examples_) {
    std::vector<std::string> texts;
    for (const auto& [number, text] : examples) texts.push_back(example_text(number, text));
    const Wording& wording = wordings[static_cast<std::size_t>(kind)];
    found.push_back(fmt::format("{} of {} events {} ({}{}): {}", counts_[kind], events, wording.problem,
                                fmt::join(texts, "; "), counts_[kind] > texts.size() ? "; ..." : "", wording.outcome));
  }
  return found;
}

}  // namespace darkshower::detail
