#include "darkshower/formats/hdf5/particle_table.hpp"

#include <type_traits>

namespace darkshower::detail {
namespace {

template <class Value>
ValueKind kind_of(const std::vector<Value>& /*column*/) {
  return {sizeof(Value), std::is_floating_point_v<Value>};
}

template <class Value>
std::string_view bytes_of(const std::vector<Value>& column) {
  return {reinterpret_cast<const char*>(column.data()), column.size() * sizeof(Value)};
}

}  // namespace

ParticleTable::ParticleTable(OutputFile& file) : writer_(file.lend(), file.path().string()) {
  append({});
}

void ParticleTable::append(const ParticleRows& rows) {
  for_each_column(
      rows, [&](const char* name, const auto& column) { writer_.append(name, kind_of(column), bytes_of(column)); });
}

void ParticleTable::finish(const Json& head) {
  // The events are those of the central run, whether or not variations follow.
  Json settings = head.at("config");
  if (settings.contains("run")) settings["run"].erase("uncertainty");
  writer_.set_attribute("settings", to_text(settings));
  writer_.set_attribute("version", head.at("version"));
  if (head.at("partial")) writer_.set_attribute("partial", "the run stopped before its last event");
  writer_.close();
}

}  // namespace darkshower::detail
