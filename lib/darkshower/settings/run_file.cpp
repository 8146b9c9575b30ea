#include "darkshower/settings/run_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"

namespace darkshower {
namespace {

using Kind = YamlNode::Kind;

YamlNode& child_of(YamlNode& map, std::string_view key) {
  map.kind = Kind::map;
  for (YamlNode& child : map.children) {
    if (text::lowercase(child.key) == text::lowercase(key)) return child;
  }
  return map.children.emplace_back(YamlNode{.key = std::string(key)});
}

/// Sets scan.grid.KEY or scan.cases.NAME.KEY, where KEY itself holds dots.
void override_scan(YamlNode& scan, std::string_view path, YamlNode value) {
  YamlNode* place = &scan;
  const int nested_levels = text::lowercase(path).starts_with("cases.") ? 2 : 1;
  for (int level = 0; level < nested_levels && path.find('.') != std::string_view::npos; ++level) {
    place = &child_of(*place, path.substr(0, path.find('.')));
    path.remove_prefix(path.find('.') + 1);
  }
  // The whole of a case, the cases or the grid goes; in a case, null is a value that unsets its key.
  const bool is_in_case = nested_levels == 2 && place != &scan && place != scan.find("cases");
  if (value.kind == Kind::null && !is_in_case) {
    const auto is_named = [&](const YamlNode& child) { return text::lowercase(child.key) == text::lowercase(path); };
    if (std::erase_if(place->children, is_named) > 0) return;
  }
  YamlNode& target = child_of(*place, path);
  value.key = target.key;
  value.line = 0;
  target = std::move(value);
}

}  // namespace

void detail::apply_override(const Override& change, RunFile& file) {
  const Origin origin{change.flag};
  const std::size_t equals = change.assignment.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw InputError(fmt::format("{}: {} is not key.path=value", change.flag, text::quoted(change.assignment)));
  }
  const std::string key(text::trim(std::string_view(change.assignment).substr(0, equals)));
  const std::string typed(text::trim(std::string_view(change.assignment).substr(equals + 1)));
  // Only brackets, quotes and null are YAML here, so a label or a path with # or : stays as typed.
  const bool is_yaml = typed.empty() || typed.find_first_of("[{\"'") == 0 || typed == "null" || typed == "~";
  YamlNode value = is_yaml ? parse_yaml(typed, {change.flag + ' ' + key}) : YamlNode{Kind::scalar, 0, typed};
  if (text::lowercase(key) == "scan") {
    file.scan = value.kind == Kind::null ? std::nullopt : std::optional(std::move(value));
    return;
  }
  if (text::lowercase(key).starts_with("scan.")) {
    if (!file.scan) file.scan.emplace();
    override_scan(*file.scan, std::string_view(key).substr(5), std::move(value));
    return;
  }
  std::vector<Assignment> assignments = parse_assignments(key, value, origin);
  if (assignments.empty() && value.kind == Kind::null) {
    for (const std::string& given : file.settings.keys_given(text::lowercase(key)))
      assignments.push_back({given, {}, origin});
  }
  for (const Assignment& assignment : assignments) {
    for (const Assignment& earlier : file.overrides) {
      if (earlier.key != assignment.key || earlier.value == assignment.value) continue;
      file.warnings.push_back(fmt::format("the command line sets {} more than once: the last value, {}, is used",
                                          assignment.key, to_text(assignment.value)));
    }
    file.settings.assign(assignment);
    file.overrides.push_back(assignment);
  }
}

RunFile parse_run_file(const std::string& content, const Origin& origin, const std::vector<Override>& overrides) {
  RunFile file{Settings(origin.source), origin};
  YamlNode root = parse_yaml(content, origin);
  std::erase_if(root.children, [&](const YamlNode& child) {
    if (text::lowercase(child.key) != "scan") return false;
    if (file.scan) refuse_setting(origin.at(child.line), "scan", "the section is repeated: join the two");
    file.scan = child;
    return true;
  });
  for (const Assignment& assignment : parse_assignments("", root, origin.at(root.line))) {
    file.settings.assign(assignment);
  }
  for (const Override& change : overrides) detail::apply_override(change, file);
  return file;
}

RunFile read_run_file(const std::filesystem::path& path, const std::vector<Override>& overrides) {
  return parse_run_file(read_text_file(path, limits::text_file_bytes), {path.string(), 1, path.parent_path()},
                        overrides);
}

}  // namespace darkshower
