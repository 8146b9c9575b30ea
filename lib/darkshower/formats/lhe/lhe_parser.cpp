#include <HepMC3/LHEF.h>
#include <fmt/format.h>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/lhe/lhe_file.hpp"

namespace darkshower {
namespace {

/// The LHEF classes end a tag at the next '>', even if that comes before the tag. So comments go, and a '>' in the text
/// between tags becomes '_'.
std::string with_brackets_in_tags_only(std::string_view block) {
  std::string rest;
  for (std::size_t start = 0; (start = block.find("<!--")) != std::string_view::npos;) {
    const std::size_t end = block.find("-->", start);
    if (end == std::string_view::npos) throw InputError("a comment is not closed");
    rest.append(block.substr(0, start)).push_back(' ');
    block.remove_prefix(end + 3);
  }
  rest.append(block);
  bool in_tag = false;
  for (char& letter : rest) {
    if (letter == '>' && !in_tag) letter = '_';
    if (letter == '<' || letter == '>') in_tag = letter == '<';
  }
  return rest;
}

/// Whether the text after a tag's name is a list of name="value". Its last word may be bare, as the "/" of <a/> is.
bool has_proper_attributes(std::string_view body) {
  constexpr std::string_view space = " \t\n";
  constexpr std::size_t none = std::string_view::npos;
  std::size_t at = body.find_first_of(" \t\n/");
  while ((at = body.find_first_of("= \t\n\"'", body.find_first_not_of(space, at))) != none) {
    const std::size_t equals = body.find_first_not_of(space, at);
    if (equals == none || body[equals] != '=') return false;
    const std::size_t quote = body.find_first_not_of(space, equals + 1);
    if (quote == none || (body[quote] != '"' && body[quote] != '\'')) return false;
    const std::size_t end = body.find(body[quote], quote + 1);
    if (end == none || body[end - 1] == '\\') return false;
    at = end + 1;
  }
  return true;
}

/// The LHEF classes recurse once for each open tag, and never return from a broken attribute, so both are checked.
void check_tags(std::string_view block) {
  std::vector<std::string_view> open;
  for (std::size_t start = block.find('<'); start != std::string_view::npos; start = block.find('<', start + 1)) {
    const std::size_t end = block.find_first_of("<>", start + 1);
    if (end == std::string_view::npos || block[end] == '<') throw InputError("a tag is not closed");
    const std::string_view body = block.substr(start + 1, end - start - 1);
    if (body.starts_with('/')) {
      if (open.empty() || open.back() != body.substr(1)) throw InputError(text::quoted(body) + " closes no tag");
      open.pop_back();
      continue;
    }
    if (!has_proper_attributes(body)) {
      throw InputError("the attributes of " + text::quoted(body) + " are not properly quoted");
    }
    if (!body.ends_with('/')) open.push_back(body.substr(0, body.find_first_of(" \t\n/")));
    if (open.size() > limits::yaml_depth) throw InputError("its tags are nested too deeply");
  }
}

/// The numbers that open a block, with i for an integer and f for a float: a head, and then a counted list of entries.
struct Layout {
  std::string_view head;
  std::size_t count_index;
  std::string_view entry;
};

constexpr Layout init_layout{"iiffiiiiii", 9, "fffi"};
constexpr Layout event_layout{"iiffff", 0, "iiiiiifffffff"};

/// The LHEF classes read "1.5" as an integer and the start of the next number, and allocate by any count.
void check_numbers(std::string_view numbers, const Layout& layout) {
  const auto words = text::words(numbers);
  std::size_t next = 0;
  const auto check = [&](std::string_view types) {
    for (const char type : types) {
      if (next == words.size()) throw InputError("it has too few numbers");
      const std::string_view word = words[next++];
      if (text::to_number(word) && (type == 'f' || word.find_first_of(".eE") == std::string_view::npos)) continue;
      throw InputError(fmt::format("{} is not {}", text::quoted(word), type == 'f' ? "a number" : "an integer"));
    }
  };
  check(layout.head);
  const std::int64_t count = text::to_integer(words[layout.count_index]).value_or(0);
  if (count < 1 || count > limits::les_houches_entries) {
    throw InputError(fmt::format("it must list from 1 to the limit of {} entries", limits::les_houches_entries));
  }
  for (std::int64_t entry = 0; entry < count; ++entry) check(layout.entry);
}

/// Owns what LHEF::XMLTag::findXMLTags allocates.
class Block {
 public:
  Block(std::string_view raw, const Layout& layout) {
    const std::string block = with_brackets_in_tags_only(raw);
    check_tags(block);
    const std::size_t start = block.find('>') + 1;
    check_numbers(std::string_view(block).substr(start, block.find('<', start) - start), layout);
    tags_ = LHEF::XMLTag::findXMLTags(block);
  }
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;
  ~Block() { LHEF::XMLTag::deleteAll(tags_); }

  /// With only its numbers and its weights left in it.
  const LHEF::XMLTag& essentials() {
    if (tags_.empty() || tags_.front()->tags.empty()) throw InputError("it is empty");
    std::erase_if(tags_.front()->tags, [](LHEF::XMLTag* tag) {
      const bool unused = !tag->name.empty() && !tag->name.starts_with("weight") && !tag->name.ends_with("rwgt");
      if (unused) delete tag;
      return unused;
    });
    return *tags_.front();
  }

 private:
  std::vector<LHEF::XMLTag*> tags_;
};

void check_weights_have_values(const LHEF::XMLTag& parent) {
  for (const LHEF::XMLTag* tag : parent.tags) {
    if ((tag->name == "wgt" || tag->name == "weight") && LHEF::Weight(*tag).weights.empty()) {
      throw InputError("a weight is not a number");
    }
    check_weights_have_values(*tag);
  }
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
    particles.push_back({.code = static_cast<int>(record.IDUP[i]),
                         .status = record.ISTUP[i],
                         .first_mother = (first > 0 && last > 0 ? std::min(first, last) : std::max(first, last)) - 1,
                         .last_mother = std::max(first, last) - 1,
                         .momentum = {{k[0], k[1], k[2]}, k[3]},
                         .mass = k[4],
                         .colour = record.ICOLUP[i].first,
                         .anticolour = record.ICOLUP[i].second});
  }
  return particles;
}

std::vector<std::string> weight_names_of(const LHEF::HEPEUP& record) {
  std::vector<std::string> names(record.weights.size());
  for (std::size_t i = 1; i < names.size(); ++i) {
    if (record.weights[i].second != nullptr) names[i] = record.weights[i].second->name;
  }
  for (const LHEF::Weight& weight : record.namedweights) names.at(weight.indices.front()) = weight.name;
  return {names.begin() + 1, names.end()};
}

}  // namespace

LheParser::LheParser(const std::string& init_block) {
  try {
    if (init_block.find("<eventfile") != std::string::npos) throw InputError("it points to other files of events");
    run_ = std::make_shared<LHEF::HEPRUP>(Block(init_block, init_layout).essentials(), 3);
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
    total = {total.value + run_->XSECUP[i], std::hypot(total.error, run_->XERRUP[i])};
  return total;
}

LheParser::Extras LheParser::parse(const std::string& block, Event& event) {
  try {
    Block parsed(block, event_layout);
    const LHEF::XMLTag& tag = parsed.essentials();
    check_weights_have_values(tag);
    const LHEF::HEPEUP record(tag, *run_);
    if (record.weights.size() > limits::event_weights) {
      throw InputError(fmt::format("it has more weights than the limit of {}", limits::event_weights));
    }
    event.hard_process = particles_of(record);
    event.weights.clear();
    for (const auto& weight : record.weights) event.weights.push_back(weight.first);
    return {record.SCALUP, weight_names_of(record)};
  } catch (const std::runtime_error& error) {
    throw InputError(error.what());
  }
}

}  // namespace darkshower
