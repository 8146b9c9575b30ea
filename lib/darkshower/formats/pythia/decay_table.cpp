#include "darkshower/formats/pythia/decay_table.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "darkshower/base/errors.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/source_settings.hpp"

namespace darkshower::detail {
namespace {

using Line = PythiaCard::Line;
using Origin = PythiaCard::Origin;

constexpr std::size_t most_channels = 1000;
constexpr std::array<KnownResonance, 8> known_resonances{{{23, 91.1876, 2.4952, 11, false},
                                                          {25, 125, 0.00374, 76, true},
                                                          {32, 500, 14.54029, 17, false},
                                                          {35, 300, 8.38842, 83, true},
                                                          {36, 300, 3.3752, 80, true},
                                                          {54, 500, 0.1, 24, true},
                                                          {55, 500, 0.1, 24, false},
                                                          {codes::vector_singlet, 1000, 20, 12, false}}};

class CardDecayTable {
 public:
  CardDecayTable(PythiaCard& card, std::int64_t code) : card_(card) {
    const auto known = known_resonance(code);
    const bool has_dark_channels = code == codes::vector_singlet;
    counted_ = known.has_value();
    if (known)
      channels.assign(known->channels, {true, (has_dark_channels ? 0.6 : 1) / static_cast<double>(known->channels)});
    for (int flavour = 1; has_dark_channels && flavour <= most_card_flavours; ++flavour) {
      channels.push_back({true, 0.05, {codes::dark_quark_offset + flavour, codes::dark_quark_offset + flavour}});
    }
  }

  void apply(const Line& line) {
    const std::string property = text::lowercase(line.key.substr(line.key.find(':') + 1));
    const std::size_t colon = property.find(':');
    if (colon != std::string_view::npos) {
      change(line, text::to_integer(property.substr(0, colon)).value_or(-1), property.substr(colon + 1));
    } else if (property == "new" || property == "all") {
      if (property == "new" || !counted_) start_anew();
      return;
    } else if (property == "onechannel" || property == "addchannel") {
      if (property == "onechannel") start_anew();
      if (channels.size() == most_channels)
        refuse_card_line(line, fmt::format("more channels than the limit of {}", most_channels));
      channels.push_back(channel_in(line));
    } else if (property == "onmode") {
      const bool open = is_open(line);
      for (DecayChannel& channel : channels) channel.open = open;
    } else if (property == "rescalebr") {
      rescale(number(line, 0));
    } else if (property.ends_with("ifany") || property.ends_with("ifall") || property.ends_with("ifmatch")) {
      select(products_in(line, 0), property);
    } else {
      return;
    }
    weigh(line, property);
  }

  std::vector<DecayChannel> channels;
  /// Why a program may end with another table, if it may.
  std::string doubt;

 private:
  void weigh(const Line& line, const std::string& property) {
    if (line.origin == Origin::supplied && property == "onechannel") doubt.clear();
    if (line.origin != Origin::program) return;
    std::set<std::string>& values = values_[property];
    repeats_ = !values.insert(plain_values(line)).second || repeats_;
    if (!doubt.empty()) return;
    // One model may well add several channels, but it has no reason to repeat a line.
    if (line.conditional) {
      doubt = line.place + ": a decay is set only under a condition, which is taken to hold";
    } else if (values.size() > 1 && (property != "addchannel" || repeats_)) {
      doubt = fmt::format(
          "{}: {} has several values, which are all taken in their order, though they may be of different models",
          line.place, text::quoted(line.key));
    }
  }

  void start_anew() {
    channels.clear();
    counted_ = true;
  }

  double number(const Line& line, std::size_t index) { return card_.value_of(line, index, 0, 1e30); }

  /// 2 and 3 open a channel for the particle or its antiparticle.
  bool is_open(const Line& line) {
    const bool numbered = !line.values.empty() && starts_with_digit(line.values.front());
    return numbered ? number(line, 0) != 0 : card_.flag_of(line, 0);
  }

  /// Up to the first word that is no number.
  std::vector<std::int64_t> products_in(const Line& line, std::size_t index) {
    std::vector<std::int64_t> products;
    for (; index < line.values.size(); ++index) {
      const std::string& word = line.values[index];
      const std::size_t comment = word.find_first_of("!#;");
      if (!text::to_integer(word.substr(0, comment)) && !is_computed(word)) break;
      products.push_back(std::llround(std::abs(card_.value_of(line, index, -1e10, 1e10))));
      if (comment != std::string::npos) break;
    }
    return products;
  }

  /// onMode, bRatio, meMode and the products.
  DecayChannel channel_in(const Line& line) { return {is_open(line), number(line, 1), products_in(line, 3)}; }

  void change(const Line& line, std::int64_t index, const std::string& property) {
    if (!counted_ || index < 0 || index >= std::ssize(channels)) {
      return card_.notes().depart(
          fmt::format("{}: {} is skipped (that channel is not known)", line.place, text::quoted(line.key)));
    }
    DecayChannel& channel = channels[index];
    if (property == "all") channel = channel_in(line);
    if (property == "onmode") channel.open = is_open(line);
    if (property == "bratio") channel.share = number(line, 0);
    if (property == "rescalebr") channel.share *= number(line, 0);
    if (property == "products") channel.products = products_in(line, 0);
  }

  void rescale(double total) {
    double sum = 0;
    for (const DecayChannel& channel : channels) sum += channel.share;
    for (DecayChannel& channel : channels) channel.share *= sum > 0 ? total / sum : 0;
  }

  void select(std::vector<std::int64_t> wanted, std::string_view property) {
    std::sort(wanted.begin(), wanted.end());
    for (DecayChannel& channel : channels) {
      std::vector<std::int64_t>& own = channel.products;
      std::sort(own.begin(), own.end());
      bool matches = own == wanted;
      if (property.ends_with("ifall")) matches = std::includes(own.begin(), own.end(), wanted.begin(), wanted.end());
      if (property.ends_with("ifany"))
        matches = std::find_first_of(own.begin(), own.end(), wanted.begin(), wanted.end()) != own.end();
      if (matches) channel.open = property.starts_with("on");
    }
  }

  PythiaCard& card_;
  /// Whether it is known how many channels come before those of the card.
  bool counted_;
  std::map<std::string, std::set<std::string>> values_;
  bool repeats_ = false;
};

/// The --set for a line that cannot be read. Each added channel needs its own, while one serves any other key.
const Line* stand_in_for(const Line& line, const std::vector<const Line*>& supplied,
                         const std::set<const Line*>& placed) {
  const std::string key = text::lowercase(line.key);
  const Line* found = nullptr;
  for (const Line* other : supplied) {
    if (text::lowercase(other->key) != key) continue;
    if (!placed.contains(other)) return other;
    if (!key.ends_with("addchannel")) found = other;
  }
  return found;
}

}  // namespace

std::optional<KnownResonance> known_resonance(std::int64_t code) {
  const auto* found = std::find_if(known_resonances.begin(), known_resonances.end(),
                                   [&](const auto& each) { return each.code == code; });
  return found == known_resonances.end() ? std::nullopt : std::optional(*found);
}

std::vector<DecayChannel> decay_table(PythiaCard& card, std::int64_t code) {
  CardDecayTable table(card, code);
  const std::string prefix = fmt::format("{}:", code);
  std::vector<const Line*> supplied;
  for (const Line& line : card.lines()) {
    if (line.origin == Origin::supplied && line.key.starts_with(prefix)) supplied.push_back(&line);
  }
  std::set<const Line*> placed;
  for (const Line& line : card.lines()) {
    if (!line.key.starts_with(prefix) || placed.contains(&line)) continue;
    try {
      table.apply(line);
    } catch (const InputError&) {
      const Line* stand_in = line.origin == Origin::supplied ? nullptr : stand_in_for(line, supplied, placed);
      if (stand_in == nullptr) throw;
      table.apply(*stand_in);
      placed.insert(stand_in);
    }
  }
  if (!table.doubt.empty()) {
    card.notes().doubt(
        fmt::format("{}: settle the decays with {}", table.doubt, set_option_for(prefix + "oneChannel")));
  }
  return std::move(table.channels);
}

}  // namespace darkshower::detail
