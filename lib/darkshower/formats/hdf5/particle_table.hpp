#pragma once

#include "darkshower/base/output_file.hpp"
#include "darkshower/event/event_batch.hpp"
#include "darkshower/formats/event_span.hpp"
#include "darkshower/formats/hdf5/hdf5_file.hpp"

namespace darkshower::detail {

/// Writes particles.h5.
class ParticleTable {
 public:
  /// `file` must be in a locked folder, and is published by its owner once this is closed.
  explicit ParticleTable(OutputFile& file);

  void append(const EventBatch& rows);
  /// Appends events of another such file. Throws InputError if that is damaged, or lacks them.
  void copy(const std::filesystem::path& from, const EventSpan& span);
  void set_attribute(const char* name, const std::string& value) { writer_.set_attribute(name, value); }
  void close() { writer_.close(); }

 private:
  Hdf5Writer writer_;
};

/// Whether it has every dataset.
bool is_particle_table(const std::filesystem::path& path);

}  // namespace darkshower::detail
