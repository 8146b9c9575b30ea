#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "darkshower/event/event.hpp"

namespace darkshower {

/// Consecutive events of a run. The columns are those of particles.h5, which docs/formats.md describes.
struct EventBatch {
  struct Momenta {
    std::vector<double> px, py, pz, e;

    void add(const FourVector& k);
    [[nodiscard]] FourVector at(std::size_t i) const { return {{px[i], py[i], pz[i]}, e[i]}; }
  };

  std::vector<std::int64_t> number;
  std::vector<double> weight;
  std::vector<std::int32_t> count;
  Momenta particles;
  std::vector<std::int32_t> code;
  std::vector<std::int16_t> jet;
  std::vector<std::int64_t> jet_event;
  Momenta jets;

  /// The whole events, and the text of each if it was read from a file.
  std::vector<Event> events;
  std::vector<std::string> records;
  /// The rows of events.csv and of jets.csv, if the settings ask for those.
  std::string event_rows;
  std::string jet_rows;

  /// To the columns. `ranks` has, for each final particle, the rank of the leading jet that holds it, or 0. A jet is
  /// the sum of its particles, and so is in the event's frame, whatever frame it was found in.
  void add(const Event& event, std::span<const std::int16_t> ranks, int quark_code_offset);
  /// Empties the columns, and keeps their memory.
  void clear();
};

namespace detail {

/// The two halves of EventBatch::add. The ranks are of the first event that has none yet.
void add_particles(EventBatch& batch, const Event& event, int quark_code_offset);
void add_jets(EventBatch& batch, std::int64_t event_number, std::span<const std::int16_t> ranks);

/// Calls `action` with the name of each dataset and its column.
template <class Rows, class Action>
void for_each_column(Rows& rows, const Action& action) {
  action("events/number", rows.number);
  action("events/weight", rows.weight);
  action("events/count", rows.count);
  action("particles/px", rows.particles.px);
  action("particles/py", rows.particles.py);
  action("particles/pz", rows.particles.pz);
  action("particles/e", rows.particles.e);
  action("particles/code", rows.code);
  action("particles/jet", rows.jet);
  action("jets/event", rows.jet_event);
  action("jets/px", rows.jets.px);
  action("jets/py", rows.jets.py);
  action("jets/pz", rows.jets.pz);
  action("jets/e", rows.jets.e);
}

}  // namespace detail
}  // namespace darkshower
