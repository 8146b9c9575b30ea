#include "darkshower/run/event_loop.hpp"

#include <optional>
#include <utility>

#include "darkshower/base/errors.hpp"
#include "darkshower/run/ordered_work.hpp"

namespace darkshower {
namespace {

constexpr std::size_t most_batch_bytes = 1 << 20;

/// Aligned so that two threads never write to one cache line.
struct alignas(128) Batch {
  std::uint64_t first_number = 0;
  std::uint64_t count = 0;
  EventBatch contents;
  std::optional<Tally> tally;
  ShowerStatistics statistics;
  HadronStatistics hadron_statistics;
  detail::CollisionCounts collisions;
  /// By sink.
  std::vector<std::string> encoded;
};

struct alignas(128) Worker {
  EventMaker make;
  /// By sink.
  std::vector<Sink::Encoder> encoders;
  /// Where no sink needs the events, this one holds each in turn.
  Event event;
  std::vector<std::int16_t> jet_ranks;
};

class EventLoop {
 public:
  EventLoop(const EventSource& source, const Analysis& analysis, std::span<Sink* const> sinks,
            const RunControl& control, int quark_code_offset)
      : source_(source),
        analysis_(analysis),
        sinks_(sinks),
        control_(control),
        quark_code_offset_(quark_code_offset),
        workers_(std::clamp<std::uint64_t>(source.count / source.batch_size + 1, 1, std::max(control.threads, 1))),
        batches_(workers_.size() == 1 ? 1 : 3 * workers_.size()) {
    for (const Sink* sink : sinks)
      needs_ = {needs_.columns || sink->needs().columns, needs_.events || sink->needs().events};
    needs_.events = needs_.events || analysis.has_functions();
  }

  LoopResult run() {
    try {
      run_in_order({[&](std::size_t slot) { return prepare(batches_[slot]); },
                    [&](std::size_t slot, std::size_t thread) { process(batches_[slot], workers_[thread]); },
                    [&](std::size_t slot) { commit(batches_[slot]); }},
                   workers_.size(), batches_.size());
      result_.complete = input_ended_ || handed_out_ == source_.count;
    } catch (const InputError&) {
      result_.bad_input = std::current_exception();
    } catch (const detail::Stopped&) {
      result_.complete = false;
    }
    result_.tally = total_ ? std::move(*total_) : analysis_.empty_tally();
    return std::move(result_);
  }

 private:
  /// An error waits for the next batch, so that the events read before it still count.
  std::uint64_t read_records(Batch& batch) {
    std::vector<std::string>& records = batch.contents.records;
    records.resize(batch.count);
    std::uint64_t count = 0;
    try {
      for (std::size_t bytes = 0; count < batch.count && bytes < most_batch_bytes; bytes += records[count++].size()) {
        input_ended_ = !source_.next_record(records[count]);
        if (input_ended_) break;
      }
    } catch (const InputError&) {
      if (count == 0) throw;
      read_error_ = std::current_exception();
    }
    records.resize(count);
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

  void analyse(const Event& event, Batch& batch, Worker& worker, TableRows& rows) const {
    if (!needs_.columns) return analysis_.analyse(event, *batch.tally, rows);
    analysis_.analyse(event, *batch.tally, rows, worker.jet_ranks);
    batch.contents.add(event, worker.jet_ranks, quark_code_offset_);
  }

  void fill(Batch& batch, Worker& worker) {
    EventBatch& contents = batch.contents;
    contents.clear();
    contents.events.resize(needs_.events ? batch.count : 0);
    TableRows rows;
    const std::string no_record;
    for (std::uint64_t i = 0; i < batch.count; ++i) {
      const std::uint64_t number = batch.first_number + i;
      Event& event = needs_.events ? contents.events[i] : worker.event;
      batch.statistics += worker.make(number, source_.next_record ? contents.records[i] : no_record, event);
      batch.hadron_statistics.add(event);
      if (event.collision) batch.collisions += event.collision->counts;
      if (!analysis_.has_functions()) analyse(event, batch, worker, rows);
      if (number != source_.first_number) continue;
      result_.first_event = event.partons;
      if (event.hadronised) result_.first_hadrons = event.hadrons;
    }
    if (analysis_.has_functions()) analysis_.analyse(contents, quark_code_offset_, *batch.tally, rows);
    contents.event_rows = std::move(rows.events);
    contents.jet_rows = std::move(rows.jets);
  }

  void process(Batch& batch, Worker& worker) {
    if (!worker.make) {
      worker.make = source_.new_maker();
      for (const Sink* sink : sinks_) worker.encoders.push_back(sink->new_encoder());
    }
    if (!batch.tally) batch.tally = analysis_.empty_tally();
    batch.tally->clear();
    batch.statistics = {};
    batch.hadron_statistics = {};
    batch.collisions = {};
    fill(batch, worker);
    batch.encoded.resize(sinks_.size());
    for (std::size_t i = 0; i < sinks_.size(); ++i) {
      batch.encoded[i].clear();
      if (worker.encoders[i]) worker.encoders[i](batch.contents, batch.encoded[i]);
    }
  }

  void commit(Batch& batch) {
    for (std::size_t i = 0; i < sinks_.size(); ++i) sinks_[i]->commit(batch.contents, batch.encoded[i]);
    result_.jet_table_has_rows =
        result_.jet_table_has_rows || !batch.contents.jet_rows.empty() || !batch.contents.jet_event.empty();
    if (total_) {
      *total_ += *batch.tally;
    } else {
      total_.swap(batch.tally);
    }
    result_.statistics += batch.statistics;
    result_.hadron_statistics += batch.hadron_statistics;
    result_.collisions += batch.collisions;
    control_.advance(batch.count);
    result_.collisions.check_progress();
  }

  const EventSource& source_;
  const Analysis& analysis_;
  std::span<Sink* const> sinks_;
  const RunControl& control_;
  int quark_code_offset_;
  Sink::Needs needs_;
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

LoopResult detail::run_loop(const EventSource& source, const Analysis& analysis, std::span<Sink* const> sinks,
                            const RunControl& control, int quark_code_offset) {
  return EventLoop(source, analysis, sinks, control, quark_code_offset).run();
}

}  // namespace darkshower
