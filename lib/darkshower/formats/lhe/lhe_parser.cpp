#include <HepMC3/LHEF.h>
#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/checked_block.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"
#include "darkshower/formats/lhe/weight_columns.hpp"

namespace darkshower {
namespace {

constexpr double unknown_spin = 9;

bool is_status(int status) {
  return status == HardParticle::beam ||
         (status != 0 && status >= HardParticle::spacelike && status <= HardParticle::documentation);
}

std::vector<HardParticle> particles_of(const LHEF::HEPEUP& record) {
  std::vector<HardParticle> particles;
  for (int i = 0; i < record.NUP; ++i) {
    const std::vector<double>& k = record.PUP[i];
    const auto [first, last] = record.MOTHUP[i];
    if (std::min(first, last) < 0 || std::max(first, last) > record.NUP) {
      throw InputError(fmt::format("particle {} has a mother that is not in the event", i + 1));
    }
    if (std::abs(static_cast<double>(record.IDUP[i])) > std::numeric_limits<int>::max() ||
        std::any_of(k.begin(), k.end(), [](double value) { return std::abs(value) > limits::largest_scale; }) ||
        std::max(record.ICOLUP[i].first, record.ICOLUP[i].second) > std::numeric_limits<int>::max() / 2) {
      throw InputError(fmt::format("particle {} has a code, colour or momentum that is out of range", i + 1));
    }
    if (!is_status(record.ISTUP[i])) {
      throw InputError(
          fmt::format("particle {} has ISTUP = {}, which the accord does not define", i + 1, record.ISTUP[i]));
    }
    particles.push_back({.code = static_cast<int>(record.IDUP[i]),
                         .status = record.ISTUP[i],
                         .first_mother = (first > 0 && last > 0 ? std::min(first, last) : std::max(first, last)) - 1,
                         .last_mother = std::max(first, last) - 1,
                         .momentum = {{k[0], k[1], k[2]}, k[3]},
                         .mass = k[4],
                         .colour = record.ICOLUP[i].first,
                         .anticolour = record.ICOLUP[i].second,
                         .lifetime = std::clamp(record.VTIMUP[i], -limits::largest_scale, limits::largest_scale),
                         .spin = record.SPINUP[i] == unknown_spin ? std::nullopt : std::optional(record.SPINUP[i])});
  }
  const auto is_beam = [](const HardParticle& particle) { return particle.status == HardParticle::beam; };
  if (std::count_if(particles.begin(), particles.end(), is_beam) > 2) throw InputError("it has more than two beams");
  return particles;
}

std::vector<std::string> unused_in(const detail::CheckedBlock& block) {
  std::vector<std::string> names;
  names.reserve(block.numbers().attr.size());
  for (const auto& attribute : block.numbers().attr) names.push_back(attribute.first + '=');
  for (const LHEF::XMLTag* tag : block.children()) {
    const bool known = detail::is_weight_tag(tag->name) || tag->name == "xsecinfo" || tag->name == "generator";
    if (!known) names.push_back('<' + tag->name + '>');
  }
  return names;
}

std::optional<CrossSection> total_in(const detail::CheckedBlock& init) {
  for (const LHEF::XMLTag* tag : init.children()) {
    if (tag->name != "xsecinfo" || tag->attr.contains("weightname")) continue;
    const auto number = [&](const char* name) {
      return tag->attr.contains(name) ? text::to_number(text::trim(tag->attr.at(name))).value_or(0) : 0;
    };
    if (number("totxsec") > 0) return CrossSection{number("totxsec"), std::max(0.0, number("xsecerr"))};
  }
  return std::nullopt;
}

/// An event whose tags cannot be read is taken without them. Any fault in its numbers is thrown.
std::unique_ptr<detail::CheckedBlock> checked_event(std::string_view block, detail::Findings& findings) {
  try {
    return std::make_unique<detail::CheckedBlock>(block, detail::event_layout);
  } catch (const InputError& error) {
    const std::size_t start = block.find('>') + 1;
    // Another event in the block would be lost, and what a comment hides must stay hidden.
    if (block.find("<event", 1) != std::string_view::npos || block.find("<!") != std::string_view::npos) throw;
    findings.emplace(detail::Oddity::damaged_tags, error.what());
    const std::string bare = fmt::format("<event>{}</event>", block.substr(start, block.find('<', start) - start));
    return std::make_unique<detail::CheckedBlock>(bare, detail::event_layout);
  }
}

}  // namespace

LheParser::LheParser(const std::string& init_block) : declared_(init_block) {
  try {
    const std::string_view own = std::string_view(init_block).substr(0, init_block.find(detail::header_weights_mark));
    if (own.find("<eventfile") != std::string::npos) detail::refuse_event_files();
    const detail::CheckedBlock block(own, detail::init_layout);
    run_ = std::make_shared<LHEF::HEPRUP>(block.numbers(), 3);
    init_ = {run_->IDWTUP, run_->NPRUP, total_in(block), !declared_.empty(), unused_in(block)};
    const bool has_gap = std::count(run_->XSECUP.begin(), run_->XSECUP.end(), -1) > 0;
    if (!has_gap && cross_section().value != 0) init_.stated = cross_section();
  } catch (const std::runtime_error& error) {
    throw InputError(fmt::format("the <init> block cannot be used: {}", error.what()));
  }
}

Beams LheParser::beams() const {
  return {{static_cast<int>(run_->IDBMUP.first), static_cast<int>(run_->IDBMUP.second)},
          {run_->EBMUP.first, run_->EBMUP.second}};
}

CrossSection LheParser::cross_section() const {
  CrossSection total;
  for (int i = 0; i < run_->NPRUP; ++i)
    total = {total.value + run_->XSECUP[i], std::hypot(total.error, std::max(0.0, run_->XERRUP[i]))};
  return total;
}

LheParser::Extras LheParser::parse(const std::string& block, Event& event) {
  try {
    detail::Findings findings;
    const auto checked = checked_event(block, findings);
    const LHEF::HEPEUP record(checked->numbers(), *run_);
    event.hard_process = particles_of(record);
    event.process = {record.IDPRUP, record.SCALUP, record.AQEDUP, record.AQCDUP};
    event.weights = {record.XWGTUP};
    for (int i = 0; i < record.NUP; ++i) {
      if (record.VTIMUP[i] == event.hard_process[i].lifetime) continue;
      findings.emplace(detail::Oddity::endless_lifetime, fmt::format("particle {}", record.IDUP[i]));
    }
    Extras extras{record.SCALUP, {}, unused_in(*checked), std::move(findings)};
    for (detail::NamedWeight& weight : declared_.of_event(checked->children())) {
      const bool damaged = std::isnan(weight.value);
      if (damaged) extras.findings.emplace(detail::Oddity::missing_weights, detail::shown_weight(weight.name));
      event.weights.push_back(damaged ? record.XWGTUP : weight.value);
      extras.weight_names.push_back(std::move(weight.name));
    }
    if (event.weights.size() > limits::event_weights) {
      throw InputError(fmt::format("it has more weights than the limit of {}", limits::event_weights));
    }
    return extras;
  } catch (const std::runtime_error& error) {
    throw InputError(error.what());
  }
}

}  // namespace darkshower
