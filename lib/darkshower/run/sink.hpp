#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "darkshower/event/event_batch.hpp"
#include "darkshower/results/result.hpp"

namespace darkshower {

/// Takes the events of a run, batch by batch. It does not change the run's result.
class Sink {
 public:
  /// The parts of a batch that are filled only if a sink asks.
  struct Needs {
    bool columns = false;
    /// EventBatch::events.
    bool events = false;
  };
  /// Puts what it makes of a batch into `encoded`, which is empty.
  using Encoder = std::function<void(const EventBatch& batch, std::string& encoded)>;

  virtual ~Sink() = default;

  [[nodiscard]] virtual Needs needs() const = 0;
  /// For work on a batch that threads can do side by side. Each thread asks for its own, maybe at the same time.
  [[nodiscard]] virtual Encoder new_encoder() const { return {}; }
  /// One call at a time, on any thread, in the order of the events. The batch is reused afterwards.
  virtual void commit(const EventBatch& batch, std::string_view encoded) = 0;
  /// After the last batch, also of a run that was stopped. The result is that of these events alone.
  virtual void finish(const Result& /*result*/) {}
  /// The sink for the events of a variation, or null to pass over them.
  virtual Sink* for_variation(const std::string& /*name*/) { return nullptr; }
};

}  // namespace darkshower
