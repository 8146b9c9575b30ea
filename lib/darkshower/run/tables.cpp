#include <algorithm>
#include <array>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/formats/hdf5/particle_table.hpp"
#include "darkshower/formats/table/event_rows.hpp"
#include "darkshower/run/outputs.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

template <bool of_jets>
class CsvSink final : public FileSink {
 public:
  explicit CsvSink(OutputFile& file) : file_(file) {}

  [[nodiscard]] Needs needs() const override { return {}; }

  void start(const FileSetup& setup) override {
    const TableRows headers = setup.analysis.table_headers();
    file_.write(of_jets ? headers.jets : headers.events);
  }

  void start_like(const fs::path& first, const ResultHead& /*whole*/) override { copy_header(first, file_); }

  void copy(const fs::path& from, const EventSpan& span) override {
    if (copy_rows(from, span, file_) == span.count || of_jets) return;
    throw InputError(from.string() + ": does not hold the events of its result.json");
  }

  void commit(const EventBatch& batch, std::string_view /*encoded*/) override {
    file_.write(of_jets ? batch.jet_rows : batch.event_rows);
  }

  static bool is_ours(const fs::path& path, const ObservableSet& observables) {
    const std::string_view first_columns = of_jets ? jet_columns : event_columns;
    const std::string header = beginning_of(path, 1);
    if (!header.starts_with(first_columns)) return false;
    const auto names = text::split(text::trim(std::string_view(header).substr(first_columns.size())), ',');
    const auto is_known = [&](std::string_view name) { return find_observable(name) || observables.find(name); };
    return names.front().empty() && std::all_of(names.begin() + 1, names.end(), is_known);
  }

 private:
  OutputFile& file_;
};

class ParticleSink final : public FileSink {
 public:
  explicit ParticleSink(OutputFile& file) : table_(file) {}

  [[nodiscard]] Needs needs() const override { return {.columns = true}; }
  void copy(const fs::path& from, const EventSpan& span) override { table_.copy(from, span); }
  void commit(const EventBatch& batch, std::string_view /*encoded*/) override { table_.append(batch); }

  void finish(const Result& result) override {
    const ResultHead head = result.head;
    table_.set_attribute("settings", to_text(head.config_of_events()));
    table_.set_attribute("version", head.version);
    if (!head.seeds.empty()) table_.set_attribute("seeds", to_text(head.seeds));
    if (head.partial) table_.set_attribute("partial", "some of the run's events are missing");
    table_.close();
  }

  static bool is_ours(const fs::path& path, const ObservableSet& /*observables*/) { return is_particle_table(path); }

 private:
  ParticleTable table_;
};

template <class Table>
constexpr Output table(const char* key, const char* file, double bytes_per_momentum = 0) {
  const auto open = [](OutputFile& out, bool) -> std::unique_ptr<FileSink> { return std::make_unique<Table>(out); };
  return {key, file, open, Table::is_ours, {}, bytes_per_momentum};
}

template <class IsOn>
std::vector<const Output*> tables_where(const IsOn& is_on) {
  std::vector<const Output*> chosen;
  for (const Output& output : tables()) {
    if (is_on(output.key)) chosen.push_back(&output);
  }
  return chosen;
}

}  // namespace

std::span<const Output> tables() {
  static constexpr std::array all{table<CsvSink<false>>("output.event_table", event_table_file),
                                  table<CsvSink<true>>("output.jet_table", jet_table_file),
                                  table<ParticleSink>("output.particle_table", particle_table_file, 29.5)};
  return all;
}

std::vector<const Output*> tables_of(const Json& config) {
  return tables_where([&](const char* key) { return setting_in(config, key) == true; });
}

std::vector<const Output*> tables_of(const Settings& settings) {
  return tables_where([&](const char* key) { return settings.value(key) == true; });
}

const Output* find_output(std::string_view key) {
  for (const std::span<const Output> outputs : {tables(), event_formats()}) {
    for (const Output& output : outputs) {
      if (output.key == key) return &output;
    }
  }
  return nullptr;
}

}  // namespace darkshower::detail
