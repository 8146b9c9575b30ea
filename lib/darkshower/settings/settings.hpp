#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/json.hpp"
#include "darkshower/settings/yaml_tree.hpp"

namespace darkshower {

/// One checked value for one key. Null unsets the key.
struct Assignment {
  std::string key;
  Json value;
  Origin origin;
};

/// Checks the value of `key`, or each value under it if it is a section. Keys may be nested or dotted, in any case.
std::vector<Assignment> parse_assignments(const std::string& key, const YamlNode& node, const Origin& origin);

/// Throws InputError as "file:line: key: message".
[[noreturn]] void refuse_setting(const Origin& origin, const std::string& key, const std::string& message);

/// The settings of one run, each with the place where it was typed.
class Settings {
 public:
  /// `source` is named in messages about keys that were not given.
  explicit Settings(std::string source = "settings") : source_(std::move(source)) {}

  /// Replaces any earlier value.
  void assign(const Assignment& assignment);

  [[nodiscard]] bool is_given(const std::string& key) const { return given_.contains(key); }
  /// Null unless the key is given.
  [[nodiscard]] const Assignment* assignment_of(const std::string& key) const {
    const auto given = given_.find(key);
    return given == given_.end() ? nullptr : &given->second;
  }
  /// The keys that are given in this section.
  [[nodiscard]] std::vector<std::string> keys_given(const std::string& section) const;
  /// What they have in place of the NAME that ends this one, in the order of the alphabet.
  [[nodiscard]] std::vector<std::string> names_given(std::string_view section) const;
  /// The same, in the order in which they were first set.
  [[nodiscard]] std::vector<std::string> names_as_typed(std::string_view section) const;
  /// The given value, or the default where the setting applies, or null.
  [[nodiscard]] Json value(const std::string& key) const;

  template <class T>
  [[nodiscard]] std::optional<T> find(const std::string& key) const {
    const Json found = value(key);
    return found.is_null() ? std::nullopt : std::optional(found.get<T>());
  }

  /// Throws InputError if the key has no value.
  template <class T>
  [[nodiscard]] T get(const std::string& key) const {
    if (const auto found = find<T>(key)) return *found;
    throw InputError(key, "is missing: set it");
  }

  /// Throws InputError for a setting that the others leave without effect.
  void check_all_apply() const;
  /// The run file with every default filled in. It is valid YAML, and reads back to the same settings.
  [[nodiscard]] Json resolved() const;

  /// Calls `action`, and gives any InputError from it the file and line of its key.
  template <class Action>
  auto locating_errors(const Action& action) const {
    try {
      return action();
    } catch (const ImpossiblePhysics& error) {
      throw ImpossiblePhysics(located(error));
    } catch (const InputError& error) {
      throw InputError(located(error));
    }
  }

 private:
  [[nodiscard]] std::string located(const InputError& error) const;

  std::string source_;
  std::map<std::string, Assignment> given_;
  /// The keys of given_.
  std::vector<std::string> order_;
};

/// `config` is what Settings::resolved gives, and a result stores. A key is a setting or a section.
namespace detail {

/// The sections in which the order of the user's names matters.
inline constexpr std::array ordered_sections{"analysis.select", "process.lines"};

/// Null if it has none.
const Json& setting_in(const Json& config, std::string_view key);
void set_setting(Json& config, std::string_view key, Json value);
Json without_settings(Json config, const std::vector<std::string>& keys);

}  // namespace detail
}  // namespace darkshower
