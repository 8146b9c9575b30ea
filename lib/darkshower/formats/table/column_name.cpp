#include "darkshower/formats/table/column_name.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "darkshower/base/text.hpp"

namespace darkshower::detail {
namespace {

// Where one name starts another, the longer comes first.
constexpr std::string_view scale_names =
    "energyscale energy renormalisationscale renormalizationscale scalemu scaleq scale momentum mur mu pt kt q p k e";
constexpr std::string_view alpha_names = "couplingalpha runningcoupling coupling alpha";
constexpr std::string_view alpha_subscripts = "strong dark exact eff fsr hv s d v";
constexpr std::string_view error_names = "errors error err uncertainty unc sigma delta std stat syst sys";
constexpr std::string_view error_qualifiers = "plus minus up down low high lo hi + -";
constexpr std::string_view other_names =
    "activeflavours nf ratio sudakov v index remarks remark notes note comments comment source";

std::string replaced(std::string text, std::string_view old, std::string_view by) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += by.size()) {
    text.replace(at, old.size(), by);
  }
  return text;
}

/// In lower case, with ASCII for the usual symbols.
std::string spelled_out(std::string_view typed) {
  // Lower case would make it MeV.
  std::string name = text::lowercase(replaced(std::string(typed), "meV", "milli ev"));
  for (const auto& [old, by] : {std::pair{"μ", "mu"},
                                {"µ", "mu"},
                                {"α", "alpha"},
                                {"π", "pi"},
                                {"²", "^2"},
                                {"⁻¹", "^-1"},
                                {"**", "^"},
                                {"\\mathrm", ""},
                                {"\\rm", ""},
                                {"\\text", ""}}) {
    name = replaced(name, old, by);
  }
  return name;
}

/// A name without its spacing and markup, read from the left.
class Name {
 public:
  explicit Name(std::string_view typed) : rest_(spelled_out(typed)) {
    std::erase_if(rest_, [](char c) { return std::string_view(" \t_{}$\\\"':").find(c) != std::string_view::npos; });
    std::replace(rest_.begin(), rest_.end(), '[', '(');
    std::replace(rest_.begin(), rest_.end(), ']', ')');
  }

  [[nodiscard]] bool ended() const { return rest_.empty(); }

  /// Takes the first of these words that comes next.
  bool take(std::string_view choices) {
    for (const std::string_view word : text::words(choices)) {
      if (!rest_.starts_with(word)) continue;
      rest_.erase(0, word.size());
      return true;
    }
    return false;
  }

  int take_square() { return take("^2 squared 2") ? 2 : 1; }

  /// As "/TeV", "in MeV" or "(GeV^2)".
  std::optional<Column> take_unit() {
    const bool bracketed = take("(");
    take("/ in");
    const std::size_t length = rest_.starts_with("ev") ? 2 : 3;
    const auto unit = take("milliev") ? text::energy_exponent("meV") : text::energy_exponent(rest_.substr(0, length));
    if (!unit) return std::nullopt;
    if (unit != text::energy_exponent("meV")) rest_.erase(0, length);
    const int power = take_square();
    return bracketed == take(")") ? std::optional(Column{Column::Holds::scale, power, unit}) : std::nullopt;
  }

  /// As "alpha_s(Q^2)".
  bool take_alpha() {
    if (!take(alpha_names)) return false;
    take(alpha_subscripts);
    Name argument = *this;
    if (argument.take("(") && argument.take(scale_names) && argument.take_square() > 0 && argument.take(")")) {
      *this = argument;
    }
    return true;
  }

 private:
  std::string rest_;
};

std::optional<Column> scale_column(Name name) {
  if (!name.take(scale_names)) return std::nullopt;
  const int power = name.take_square();
  if (name.ended()) return Column{Column::Holds::scale, power};
  const auto unit = name.take_unit();
  return unit && unit->power == power && name.ended() ? unit : std::nullopt;
}

std::optional<Column> alpha_column(Name name) {
  const bool divides = name.take("1/ inverse inv");
  if (!name.take_alpha()) return std::nullopt;
  const bool inverse = divides || name.take("^-1 ^(-1) inverse inv");
  name.take("(1) (-) (dimensionless)");
  return name.ended() ? std::optional(Column{Column::Holds::alpha, inverse ? -1 : 1}) : std::nullopt;
}

bool is_unused(Name name) {
  if (Name other = name; other.take(other_names) && other.ended()) return true;
  if (Name change = name; change.take("d δ Δ") && change.take_alpha() && change.ended()) return true;
  bool is_error = false;
  while (!name.ended()) {
    if (name.take(error_names)) {
      is_error = true;
    } else if (!name.take(error_qualifiers) && !name.take_alpha() && !name.take("( )")) {
      return false;
    }
  }
  return is_error;
}

/// Runs of letters and of digits, as "log", "10".
std::vector<std::string> tokens_of(const std::string& line) {
  std::vector<std::string> tokens;
  int last_kind = 0;
  for (const char c : line) {
    const int kind = c >= 'a' && c <= 'z' ? 1 : c >= '0' && c <= '9' ? 2 : 0;
    if (kind != 0 && kind != last_kind) tokens.emplace_back();
    if (kind != 0) tokens.back() += c;
    last_kind = kind;
  }
  return tokens;
}

}  // namespace

std::optional<Column> column_named(std::string_view name) {
  if (const auto scale = scale_column(Name(name))) return scale;
  if (const auto alpha = alpha_column(Name(name))) return alpha;
  return is_unused(Name(name)) ? std::optional(Column{}) : std::nullopt;
}

std::optional<Column> unit_named(std::string_view name) {
  Name unit(name);
  unit.take("units unit");
  unit.take("=");
  const auto found = unit.take_unit();
  return unit.ended() ? found : std::nullopt;
}

bool mentions_unit(std::string_view line) {
  const std::string spelled = spelled_out(line);
  const auto words = text::words(spelled);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool follows_number = text::to_number(words[i].substr(0, 1)) ||
                                (i > 0 && text::to_number(words[i - 1].substr(words[i - 1].find_last_of("=(") + 1)));
    for (const std::string& token : tokens_of(std::string(words[i]))) {
      if (!follows_number && is_among(token, "ev kev mev tev pev fm")) return true;
    }
  }
  return false;
}

bool mentions_formula(std::string_view line) {
  const std::string spelled = replaced(spelled_out(line), "e.g.", "");
  const std::vector<std::string> tokens = tokens_of(spelled);
  const auto has = [&](std::string_view part) { return spelled.find(part) != std::string::npos; };
  return has("^") || has("1/a") || has("q2") || has("mu2") || has("gev2") || has("alpha/") || has("*alpha") ||
         has("alpha*n") || std::any_of(tokens.begin(), tokens.end(), [](const std::string& token) {
           return is_among(token, "ln log lg lnq logq lnmu logmu logarithm squared square sqrt inverse pi g gs hooft");
         });
}

}  // namespace darkshower::detail
