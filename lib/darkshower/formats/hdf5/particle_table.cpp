#include "darkshower/formats/hdf5/particle_table.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>

#include "darkshower/base/errors.hpp"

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

struct Range {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
};

/// Reads rows into `column` a slice at a time, and calls `action` after each.
template <class Value, class Action>
void read_slices(Hdf5Reader& reader, const char* name, const Range& rows, std::vector<Value>& column,
                 const Action& action) {
  constexpr std::uint64_t slice = 1 << 15;
  for (std::uint64_t done = 0; done < rows.count; done += column.size()) {
    column.resize(std::min(slice, rows.count - done));
    reader.read(name, kind_of(column), rows.first + done, column.size(), column.data());
    action();
  }
}

std::uint64_t particles_in(Hdf5Reader& reader, const Range& events) {
  std::vector<std::int32_t> counts;
  std::uint64_t sum = 0;
  read_slices(reader, "events/count", events, counts,
              [&] { sum = std::accumulate(counts.begin(), counts.end(), sum); });
  return sum;
}

/// The rows that a dataset of event numbers has for the span.
Range rows_of(Hdf5Reader& reader, const char* name, const EventSpan& span) {
  std::vector<std::int64_t> numbers;
  Range rows;
  read_slices(reader, name, {0, reader.size(name)}, numbers, [&] {
    for (const std::uint64_t number : numbers) {
      rows.first += number < span.first_number ? 1 : 0;
      rows.count += span.holds(number) ? 1 : 0;
    }
  });
  return rows;
}

}  // namespace

ParticleTable::ParticleTable(OutputFile& file) : writer_(file.lend(), file.path().string()) {
  append({});
}

void ParticleTable::append(const EventBatch& rows) {
  for_each_column(
      rows, [&](const char* name, const auto& column) { writer_.append(name, kind_of(column), bytes_of(column)); });
}

void ParticleTable::copy(const std::filesystem::path& from, const EventSpan& span) {
  Hdf5Reader reader(from);
  const Range events = rows_of(reader, "events/number", span);
  if (events.count != span.count) throw InputError(from.string() + ": does not hold the events of its result.json");
  const Range particles{particles_in(reader, {0, events.first}), particles_in(reader, events)};
  const Range jets = rows_of(reader, "jets/event", span);
  EventBatch slices;
  for_each_column(slices, [&]<class Value>(const char* name, std::vector<Value>& column) {
    const std::string_view path = name;
    const Range& rows = path.starts_with("events/") ? events : path.starts_with("jets/") ? jets : particles;
    read_slices(reader, name, rows, column, [&] {
      // Only event numbers are this wide.
      if constexpr (std::is_same_v<Value, std::int64_t>) {
        for (std::int64_t& number : column) number = static_cast<std::int64_t>(number + span.shift);
      }
      writer_.append(name, kind_of(column), bytes_of(column));
    });
  });
}

bool is_particle_table(const std::filesystem::path& path) {
  try {
    Hdf5Reader reader(path);
    EventBatch rows;
    for_each_column(rows, [&](const char* name, const auto& /*column*/) { reader.size(name); });
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace darkshower::detail
