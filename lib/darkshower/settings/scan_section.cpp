#include "darkshower/settings/scan_section.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower {
namespace {

using Kind = YamlNode::Kind;
/// The values of one key.
using GridAxis = std::vector<Assignment>;

[[noreturn]] void refuse_too_many(const Origin& origin, const std::string& key) {
  refuse_setting(origin, key,
                 fmt::format("the scan has more points than the limit of {}: split it", limits::scan_points));
}

/// Runs a check whose errors do not know their place.
template <class Check>
auto at_place(const Origin& origin, const std::string& key, const Check& check) {
  try {
    return check();
  } catch (const InputError& error) {
    refuse_setting(origin, key, error.what());
  }
}

std::vector<double> range_values(const YamlNode& range, const SettingSpec& spec, const Origin& origin) {
  value_types::check_keys(range, {"from", "to", "step", "points", "spacing"});
  const YamlNode* step = range.find("step");
  const YamlNode* points = range.find("points");
  const YamlNode* spacing = range.find("spacing");
  if (range.find("to") == nullptr || range.find("from") == nullptr || (step == nullptr) == (points == nullptr) ||
      (step != nullptr && spacing != nullptr)) {
    throw InputError("a range is {from, to, step} or {from, to, points, spacing}");
  }
  const Json ends{spec.type.parse(*range.find("from"), origin), spec.type.parse(*range.find("to"), origin)};
  if (!ends[0].is_number() || !ends[1].is_number()) throw InputError("takes no range: list its values");
  const double from = ends[0];
  double to = ends[1];
  double count = 0;
  if (step != nullptr) {
    const std::optional<double> plain = text::to_number(step->text);
    const ValueType with_unit = spec.key == "decays.lifetime" ? spec.type : value_types::energy();
    const double width = plain ? *plain : with_unit.parse(*step, origin).get<double>();
    if (width == 0 || (to - from) / width < 0) throw InputError("the step does not lead from 'from' to 'to'");
    count = std::floor((to - from) / width + 1e-9) + 1;
    to = from + (count - 1) * width;
  } else {
    count = value_types::integer(from == to ? 1 : 2, limits::scan_points).parse(*points, origin);
  }
  if (count > limits::scan_points) {
    throw InputError(fmt::format("the range has more points than the limit of {}", limits::scan_points));
  }
  const bool log = spacing != nullptr && value_types::choice({"linear", "log"}).parse(*spacing, origin) == "log";
  if (log && !(from > 0 && to > 0)) throw InputError("log spacing needs positive ends");
  std::vector<double> values{from};
  for (int i = 1; i < count; ++i) {
    const double share = i / (count - 1);
    values.push_back(log ? from * std::pow(to / from, share) : std::lerp(from, to, share));
  }
  return values;
}

GridAxis parse_axis(const std::string& key, const YamlNode& node, const SettingSpec& spec, const Origin& origin) {
  if (key == "coupling.table") refuse_setting(origin, key, "is too long to label a point: give each table a case");
  std::vector<YamlNode> items = node.kind == Kind::list ? node.children : std::vector{node};
  if (node.kind == Kind::map && node.find("bins") == nullptr) {
    items.clear();
    // Rounded, so that 0.1 + 0.2 is the 0.3 that the user means.
    for (const double value : at_place(origin, key, [&] { return range_values(node, spec, origin); })) {
      items.push_back({Kind::scalar, node.line, fmt::format("{:.14g}", value)});
    }
  }
  if (items.empty()) refuse_setting(origin, key, "has no values to scan");
  if (items.size() > limits::scan_points) refuse_too_many(origin, key);
  GridAxis axis;
  std::set<std::string> seen;
  for (const YamlNode& item : items) {
    axis.push_back(parse_assignments(key, item, origin).front());
    const std::string shown = to_text(axis.back().value);
    if (!seen.insert(shown).second) refuse_setting(origin, key, fmt::format("the value {} is repeated", shown));
  }
  return axis;
}

void collect_axes(const std::string& prefix, const YamlNode& grid, const Origin& origin, std::vector<GridAxis>& axes) {
  if (grid.kind == Kind::scalar || grid.kind == Kind::list) {
    refuse_setting(origin.at(grid.line), "scan.grid", "must map keys to their values, as 'theory.nf: [3, 12]'");
  }
  for (const YamlNode& child : grid.children) {
    const std::string key = prefix + text::lowercase(child.key);
    const Origin place = origin.at(child.line);
    if (const SettingSpec* spec = find_setting(key)) {
      axes.push_back(parse_axis(key, child, *spec, place));
    } else {
      parse_assignments(key, {}, place);  // Refuses all but a section.
      collect_axes(key + '.', child, origin, axes);
    }
  }
}

/// One setting from two places would leave one of them ignored.
void refuse_overlaps(const ScanPoint& point, const RunFile& file) {
  std::map<std::string, Origin> seen;
  for (const Assignment& change : file.overrides) seen.emplace(change.key, change.origin);
  for (const Assignment& assignment : point.assignments) {
    const auto measured = seen.find("analysis.observables");
    const bool adds_observable =
        assignment.key.starts_with("analysis.define.") || assignment.key.starts_with("analysis.select.");
    if (adds_observable && measured != seen.end() && measured->second.source == "--no-analysis") {
      seen.emplace(assignment.key, measured->second);
    }
    const auto [earlier, is_new] = seen.emplace(assignment.key, assignment.origin);
    if (is_new) continue;
    refuse_setting(assignment.origin, assignment.key,
                   fmt::format("the scan sets it here, which conflicts with {}: keep one", earlier->second.where()));
  }
}

void add_case(const std::string& name, YamlNode body, const std::vector<GridAxis>& shared_axes, const RunFile& file,
              std::vector<ScanPoint>& points) {
  const Origin origin = file.origin.at(body.line);
  std::vector<GridAxis> own_axes;
  std::erase_if(body.children, [&](const YamlNode& child) {
    if (text::lowercase(child.key) != "grid") return false;
    collect_axes("", child, file.origin, own_axes);
    return true;
  });
  std::vector<const GridAxis*> axes;
  std::size_t count = 1;
  for (const auto* group : {&std::as_const(own_axes), &shared_axes}) {
    for (const GridAxis& axis : *group) {
      axes.push_back(&axis);
      if ((count *= axis.size()) > limits::scan_points) refuse_too_many(axis.front().origin, "scan.grid");
    }
  }
  if (points.size() + count > limits::scan_points) refuse_too_many(origin, "scan");

  const ScanPoint base{name, parse_assignments("", body, {origin.source, std::max(1, origin.line), origin.folder})};
  for (std::size_t index = 0; index < count; ++index) {
    ScanPoint& point = points.emplace_back(base);
    std::size_t stride = count;
    for (const GridAxis* axis : axes) {
      stride /= axis->size();
      const Assignment& value = (*axis)[index / stride % axis->size()];
      point.assignments.push_back(value);
      point.coordinates[value.key] = value.value;
    }
    if (index == 0) refuse_overlaps(point, file);
  }
}

}  // namespace

std::string ScanPoint::label() const {
  std::vector<std::string> parts;
  if (!case_name.empty()) parts.push_back(case_name);
  for (const auto& [key, value] : coordinates.items()) {
    std::string shown = detail::plain_text(value);
    if (value.is_number_float()) shown = fmt::format("{:.6g}", value.get<double>());
    if (value.is_string() && (key.ends_with("file") || key.ends_with(".card") || key.ends_with(":lhef")))
      shown = std::filesystem::path(shown).filename();
    const std::size_t name = key.starts_with("analysis.select.") ? key.rfind('.', key.rfind('.') - 1) : key.rfind('.');
    parts.push_back(fmt::format("{}={}", key.substr(name + 1), shown));
  }
  return parts.empty() ? "point" : fmt::format("{}", fmt::join(parts, ", "));
}

std::string ScanPoint::folder_name() const {
  std::string name;
  for (const char c : label().substr(0, 80)) {
    const bool safe =
        std::isalnum(static_cast<unsigned char>(c)) != 0 || (c == '.' && !name.empty() && name.back() != '.');
    if (safe || (!name.empty() && name.back() != '_')) name += safe ? c : '_';
  }
  if (!name.empty() && name.back() != '_') name += '_';
  return name + text::checksum(to_text(Json::array({case_name, nlohmann::json(coordinates)})));
}

Settings ScanPoint::applied_to(Settings settings) const {
  for (const Assignment& assignment : assignments) settings.assign(assignment);
  return settings;
}

std::vector<ScanPoint> expand_scan(const RunFile& file) {
  const YamlNode scan = file.scan.value_or(YamlNode{});
  if (scan.kind != Kind::empty) {
    at_place(file.origin.at(scan.line), "scan", [&] { value_types::check_keys(scan, {"cases", "grid"}); });
  }
  std::vector<GridAxis> axes;
  if (const YamlNode* grid = scan.find("grid")) collect_axes("", *grid, file.origin, axes);

  std::vector<ScanPoint> points;
  const YamlNode* cases = scan.find("cases");
  if (cases != nullptr && (cases->kind == Kind::scalar || cases->kind == Kind::list)) {
    refuse_setting(file.origin.at(cases->line), "scan.cases", "must map names to settings, as 'QL: {theory.nf: 3}'");
  }
  if (cases == nullptr || cases->children.empty()) {
    add_case("", {}, axes, file, points);
    return points;
  }
  std::set<std::string> names;
  for (const YamlNode& body : cases->children) {
    const Origin origin = file.origin.at(body.line);
    at_place(origin, "scan.cases", [&] { return value_types::label().parse({Kind::scalar, 0, body.key}, origin); });
    if (!names.insert(body.key).second) {
      refuse_setting(origin, "scan.cases", fmt::format("the name {} is repeated", text::quoted(body.key)));
    }
    add_case(body.key, body, axes, file, points);
  }
  return points;
}

}  // namespace darkshower
