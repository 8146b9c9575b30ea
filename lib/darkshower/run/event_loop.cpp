#include "darkshower/run/event_loop.hpp"

#include <optional>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/formats/hdf5/particle_table.hpp"
#include "darkshower/formats/hepmc/hepmc_formatter.hpp"
#include "darkshower/formats/lhe/lhe_writer.hpp"
#include "darkshower/run/ordered_work.hpp"

namespace darkshower {
namespace {

constexpr std::size_t most_batch_bytes = 1 << 20;

/// Aligned so that two threads never write to one cache line.
struct alignas(128) Batch {
  std::uint64_t first_number = 0;
  std::uint64_t count = 0;
  std::vector<std::string> records;
  std::optional<Tally> tally;
  ShowerStatistics statistics;
  HadronStatistics hadron_statistics;
  TableRows rows;
  EventBatch particles;
  std::string hepmc;
  std::string lhe;
};

struct alignas(128) Worker {
  EventMaker make;
  std::optional<HepmcFormatter> formatter;
  Event event;
  std::vector<std::int16_t> jet_ranks;
};

std::string encoded(std::string text, bool compress) {
  return compress ? gzip(text) : std::move(text);
}

class EventLoop {
 public:
  EventLoop(const EventSource& source, const Analysis& analysis, const EventOutputs& outputs, const RunControl& control)
      : source_(source),
        analysis_(analysis),
        outputs_(outputs),
        control_(control),
        workers_(std::min<std::uint64_t>(control.threads, source.count / source.batch_size + 1)),
        batches_(workers_.size() == 1 ? 1 : 3 * workers_.size()) {}

  LoopResult run() {
    write_rows(analysis_.table_headers());
    if (outputs_.hepmc != nullptr)
      outputs_.hepmc->write(encoded(HepmcFormatter(outputs_.hepmc_config).header(), outputs_.compress_hepmc));
    if (outputs_.lhe != nullptr) outputs_.lhe->write(encoded(outputs_.lhe_opening, outputs_.compress_lhe));
    outputs_.write_earlier(outputs_);
    try {
      run_in_order({[&](std::size_t slot) { return prepare(batches_[slot]); },
                    [&](std::size_t slot, std::size_t thread) { process(batches_[slot], workers_[thread]); },
                    [&](std::size_t slot) { commit(batches_[slot]); }},
                   workers_.size(), batches_.size());
      result_.complete = input_ended_ || handed_out_ == source_.count;
    } catch (const InputError&) {
      result_.bad_input = std::current_exception();
    }
    if (outputs_.hepmc != nullptr) outputs_.hepmc->write(encoded(HepmcFormatter::footer(), outputs_.compress_hepmc));
    if (outputs_.lhe != nullptr) outputs_.lhe->write(encoded(detail::lhe_closing, outputs_.compress_lhe));
    result_.tally = total_ ? std::move(*total_) : analysis_.empty_tally();
    return std::move(result_);
  }

 private:
  void write_rows(const TableRows& rows) const {
    if (outputs_.event_table != nullptr) outputs_.event_table->write(rows.events);
    if (outputs_.jet_table != nullptr) outputs_.jet_table->write(rows.jets);
  }

  /// An error waits for the next batch, so that the events read before it still count.
  std::uint64_t read_records(Batch& batch) {
    batch.records.resize(batch.count);
    std::uint64_t count = 0;
    try {
      for (std::size_t bytes = 0; count < batch.count && bytes < most_batch_bytes;
           bytes += batch.records[count++].size()) {
        input_ended_ = !source_.next_record(batch.records[count]);
        if (input_ended_) break;
      }
    } catch (const InputError&) {
      if (count == 0) throw;
      read_error_ = std::current_exception();
    }
    return count;
  }

  bool prepare(Batch& batch) {
    if (read_error_) std::rethrow_exception(read_error_);
    if (control_.stopped() || input_ended_) return false;
    batch.first_number = source_.first_number + handed_out_;
    batch.count = std::min(source_.batch_size, source_.count - handed_out_);
    if (source_.next_record) batch.count = read_records(batch);
    handed_out_ += batch.count;
    return batch.count > 0;
  }

  void process(Batch& batch, Worker& worker) {
    if (!worker.make) worker.make = source_.new_maker();
    if (outputs_.hepmc != nullptr && !worker.formatter) worker.formatter.emplace(outputs_.hepmc_config);
    if (!batch.tally) batch.tally = analysis_.empty_tally();
    batch.tally->clear();
    batch.statistics = {};
    batch.hadron_statistics = {};
    batch.rows = {};
    batch.particles.clear();
    batch.hepmc.clear();
    batch.lhe.clear();
    const std::string no_record;
    for (std::uint64_t i = 0; i < batch.count; ++i) {
      const std::uint64_t number = batch.first_number + i;
      const std::string& record = source_.next_record ? batch.records[i] : no_record;
      batch.statistics += worker.make(number, record, worker.event);
      batch.hadron_statistics.add(worker.event);
      analysis_.analyse(worker.event, *batch.tally, batch.rows, worker.jet_ranks);
      if (outputs_.particle_table != nullptr) {
        batch.particles.add(worker.event, worker.jet_ranks, outputs_.hepmc_config.quark_code_offset);
      }
      if (worker.formatter) worker.formatter->append(worker.event, batch.hepmc);
      if (outputs_.lhe != nullptr) detail::append_lhe_event(worker.event, record, batch.lhe);
      if (number != source_.first_number) continue;
      result_.first_event = worker.event.partons;
      if (worker.event.hadronised) result_.first_hadrons = worker.event.hadrons;
    }
    batch.hepmc = encoded(std::move(batch.hepmc), outputs_.compress_hepmc);
    batch.lhe = encoded(std::move(batch.lhe), outputs_.compress_lhe);
  }

  void commit(Batch& batch) {
    write_rows(batch.rows);
    result_.jet_table_has_rows =
        result_.jet_table_has_rows || !batch.rows.jets.empty() || !batch.particles.jet_event.empty();
    if (outputs_.particle_table != nullptr) outputs_.particle_table->append(batch.particles);
    if (outputs_.hepmc != nullptr) outputs_.hepmc->write(batch.hepmc);
    if (outputs_.lhe != nullptr) outputs_.lhe->write(batch.lhe);
    if (total_) {
      *total_ += *batch.tally;
    } else {
      total_.swap(batch.tally);
    }
    result_.statistics += batch.statistics;
    result_.hadron_statistics += batch.hadron_statistics;
    control_.advance(batch.count);
  }

  const EventSource& source_;
  const Analysis& analysis_;
  const EventOutputs& outputs_;
  const RunControl& control_;
  std::vector<Worker> workers_;
  std::vector<Batch> batches_;
  /// The first batch gives up its tally, since a second one would be a tenth of the time of a short run.
  std::optional<Tally> total_;
  LoopResult result_;
  std::uint64_t handed_out_ = 0;
  bool input_ended_ = false;
  std::exception_ptr read_error_;
};

}  // namespace

LoopResult run_events(const EventSource& source, const Analysis& analysis, const EventOutputs& outputs,
                      const RunControl& control) {
  return EventLoop(source, analysis, outputs, control).run();
}

}  // namespace darkshower
