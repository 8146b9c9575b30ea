#include "darkshower/results/result.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/version.hpp"
#include "darkshower/results/definitions.hpp"
#include "darkshower/results/estimates.hpp"
#include "darkshower/results/tally_json.hpp"
#include "darkshower/results/variations.hpp"

namespace darkshower {
namespace {

void take_variations(Result& result) {
  const auto same_name = [](const Distribution& a, const Distribution& b) { return a.name() == b.name(); };
  const std::vector<Distribution>& central = result.tally.distributions;
  for (auto& item : result.head["variations"].items()) {
    Json& entry = item.value();
    if (entry.at("status").get<std::string>() != "done") continue;
    Tally tally = detail::take_tally(entry);
    if (!std::equal(central.begin(), central.end(), tally.distributions.begin(), tally.distributions.end(),
                    same_name) ||
        tally.cut_flow.size() != result.tally.cut_flow.size() || tally.slopes.size() != result.tally.slopes.size()) {
      throw InputError("a variation has other observables than the run");
    }
    if (tally.sums.events == result.tally.sums.events) {
      result.variations.emplace(item.key(), std::move(tally));
    } else {
      entry.update({{"status", "pending"}, {"reason", "an older release merged the shards without it: merge again"}});
    }
  }
}

void append_text(const Json& json, const std::string& indent, std::string& text) {
  const bool nested = json.is_object() || (json.is_array() && !json.empty() && json.front().is_object());
  if (!nested || json.empty()) {
    text += to_text(json);
    return;
  }
  text += json.is_object() ? '{' : '[';
  for (auto item = json.begin(); item != json.end(); ++item) {
    text += (item == json.begin() ? "\n " : ",\n ") + indent;
    if (json.is_object()) text += to_text(item.key()) + ": ";
    append_text(*item, indent + ' ', text);
  }
  text += '\n' + indent + (json.is_object() ? '}' : ']');
}

[[noreturn]] void refuse_damaged(const std::filesystem::path& path, const char* cause) {
  throw InputError(fmt::format("{}: is damaged, or not from darkshower ({})", path.string(), cause));
}

Json parse_stored(const std::string& text, const std::filesystem::path& path) {
  try {
    Json json = Json::parse(text, [&](int depth, Json::parse_event_t, Json&) {
      if (depth > static_cast<int>(limits::yaml_depth)) refuse_damaged(path, "it is nested too deeply");
      return true;
    });
    if (json.at("format") != result_format) {
      throw InputError(fmt::format("{}: has format {}, and this darkshower reads format {}: use a newer release",
                                   path.string(), to_text(json.at("format")), result_format));
    }
    if (!json.at("partial").is_boolean() || !json.at("version").is_string() ||
        json.at("shard").is_primitive() != json.at("shard").is_null()) {
      refuse_damaged(path, "'partial', 'version' or 'shard' has the wrong type");
    }
    return json;
  } catch (const Json::exception& error) {
    refuse_damaged(path, error.what());
  }
}

/// Calls `read`, and names the file in what it throws.
template <class Read>
auto unless_damaged(const std::filesystem::path& path, const Read& read) {
  try {
    return read();
  } catch (const Json::exception& error) {
    refuse_damaged(path, error.what());
  } catch (const InputError& error) {
    refuse_damaged(path, error.what());
  }
}

detail::ResultHead checked_head(const Json& json) {
  if (!json.at("config").is_object() || !json.contains("theory")) throw InputError("it lacks its settings");
  detail::ResultHead head = json;
  (void)head.planned_events();
  return head;
}

}  // namespace

Json stored_head() {
  return {{"format", result_format}, {"version", version()}, {"partial", false}, {"shard", nullptr}};
}

std::string stored_text(const Json& json) {
  std::string text;
  append_text(json, "", text);
  return text + '\n';
}

Json read_stored(const std::filesystem::path& path) {
  return parse_stored(read_file(path, limits::result_file_bytes), path);
}

std::string result_text(const Result& result) {
  Json json = result.head;
  // The variations are long, so they go last.
  json.erase("variations");
  const ObservableSet observables = detail::observables_of(result);
  const Json& config = detail::setting_in(result.head, "config");
  detail::write_tally(json, result.tally, observables, config);
  if (!result.head.contains("variations")) return stored_text(json);
  const detail::ResultHead head = result.head;
  for (std::size_t i = 0; i < result.tally.distributions.size(); ++i) {
    json["observables"][result.tally.distributions[i].name()].update(detail::band_of(result, head, i));
  }
  for (std::size_t i = 0; i < result.tally.slopes.size(); ++i) {
    json["slopes"][result.tally.slopes[i].name].update(detail::slope_band_json(detail::slopes_within(result, i)));
  }
  json["variations"] = result.head["variations"];
  for (const auto& [name, tally] : result.variations)
    detail::write_tally(json["variations"][name], tally, observables, config);
  return stored_text(json);
}

Result read_result(const std::filesystem::path& path) {
  return detail::parse_result(read_file(path, limits::result_file_bytes), path);
}

Result detail::parse_result(const std::string& text, const std::filesystem::path& path) {
  Result result{parse_stored(text, path), {}};
  unless_damaged(path, [&] {
    result.tally = detail::take_tally(result.head);
    if (result.head.contains("variations")) take_variations(result);
    const detail::ResultHead head = checked_head(result.head);
    result.observables = detail::observables_of(result.tally, head);
    if (result.tally.cut_flow.size() != head.setting("analysis.select").size())
      throw InputError("its cut flow does not fit its selection");
  });
  return result;
}

detail::ResultHead detail::read_head(const std::filesystem::path& path) {
  const std::string text = read_file(path, limits::result_file_bytes);
  // As stored_text lays a result out. One that a script has laid out anew is parsed whole.
  const std::size_t end =
      text.starts_with("{\n \"format\": ") ? text.find(",\n \"observables\": {") : std::string::npos;
  const Json json = parse_stored(end == std::string::npos ? text : text.substr(0, end) + '}', path);
  return unless_damaged(path, [&] { return checked_head(json); });
}

bool detail::is_stored_as_partial(const std::filesystem::path& path) {
  return read_stored(path).at("partial");
}

}  // namespace darkshower
