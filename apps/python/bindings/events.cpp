#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "bindings.hpp"
#include "darkshower/analysis/event_view.hpp"
#include "darkshower/results/warnings.hpp"
#include "darkshower/run/late_jets.hpp"
#include "darkshower/run/single_run.hpp"
#include "darkshower/settings/scan_section.hpp"
#include "darkshower/settings/setting_table.hpp"

namespace darkshower::python {
namespace {

/// Enough for NumPy to be fast, and few enough for the processor's cache.
constexpr std::uint64_t particles_per_batch = 1 << 16;

int code_offset(const RunPlan& plan) {
  return plan.settings().get<int>("output.quark_code_offset");
}

/// Hands over batches of one size. They have no jets, which take longer to find than the events do to make.
class BatchingSink final : public Sink {
 public:
  /// Gives back an earlier batch that is no longer used, if there is one.
  using Receiver = std::function<std::shared_ptr<EventBatch>(std::shared_ptr<EventBatch>)>;

  BatchingSink(const RunPlan& plan, std::uint64_t size, Receiver receive)
      : size_(size), code_offset_(code_offset(plan)), receive_(std::move(receive)) {}

  [[nodiscard]] Needs needs() const override { return {.events = true}; }

  void commit(const EventBatch& batch, std::string_view /*encoded*/) override {
    for (const Event& event : batch.events) {
      detail::add_particles(open_, event, code_offset_);
      if (open_.number.size() == size_) flush();
    }
  }

  void flush() {
    if (open_.number.empty()) return;
    if (!spare_) spare_ = std::make_shared<EventBatch>();
    *spare_ = open_;
    open_.clear();
    spare_ = receive_(std::move(spare_));
  }

 private:
  std::uint64_t size_;
  int code_offset_;
  Receiver receive_;
  EventBatch open_;
  /// Its memory is used again, since fresh pages are slow.
  std::shared_ptr<EventBatch> spare_;
};

std::vector<std::string> unused_by_events(const Settings& settings) {
  std::vector<std::string> keys = detail::table_keys();
  keys.emplace_back("run.uncertainty");
  std::erase_if(keys, [&](const std::string& key) { return settings.value(key) == false; });
  if (!settings.keys_given("analysis.select").empty()) keys.emplace_back("analysis.select");
  return keys;
}

RunPlan plan_of_events(Settings settings, const std::optional<std::string>& variation, const Job& job) {
  std::vector<std::string> unused = unused_by_events(settings);
  if (variation) std::erase(unused, "run.uncertainty");
  for (const std::string& key : detail::table_keys()) settings.assign({key, {}, {}});
  const YamlNode chosen{YamlNode::Kind::list, 0, "", "", {{YamlNode::Kind::scalar, 0, variation.value_or("")}}};
  settings.assign(variation ? parse_assignments("run.uncertainty", chosen, {"variation"}).front()
                            : Assignment{"run.uncertainty", {}, {}});
  // Without this, a run that measures nothing has no variation.
  settings.assign({"output.variations", variation.has_value(), {}});
  detail::SharedParts shared = parts_without_functions(job);
  RunPlan plan = RunPlan::from(settings, shared);
  for (const auto& [record, varied] : plan.variations()) {
    if (record.name != settings.value("run.uncertainty")[0].get<std::string>()) continue;
    if (!varied) throw ImpossiblePhysics(fmt::format("variation: {} cannot be run: {}", record.name, record.reason));
    plan = RunPlan(*varied);
    break;
  }
  if (!unused.empty()) {
    job.warn_all({fmt::format("'events' gives every event of one run, and so does not apply {}: 'generate' does",
                              fmt::join(unused, ", "))});
  }
  job.warn_all(plan.warnings());
  return plan;
}

class EventStream {
 public:
  EventStream(const RunFile& file, const std::string& shard, const std::optional<std::string>& variation,
              std::optional<std::uint64_t> batch_size, const py::object& monitor)
      : shard_(Shard::parse(shard)), batch_size_(batch_size), job_(monitor) {
    job_.run([&] { plan_.emplace(plan_of_events(settings_of_one_run(file, "events"), variation, job_)); });
  }

  void start() {
    job_.start([this] { plan_->settings().locating_errors([this] { make_events(); }); });
  }

  /// The arrays of the particles and a function that gives those of the jets, or None at the end.
  py::object next() {
    job_.serve([&] { return ready_ != nullptr; });
    if (!ready_) return py::none();
    const std::shared_ptr<EventBatch> batch = std::exchange(ready_, nullptr);
    const auto jets = [batch, once = std::make_shared<std::once_flag>(), config = plan_->analysis().config().jets,
                       threads = job_.control().threads] {
      {
        const py::gil_scoped_release released;
        std::call_once(*once, [&] { detail::find_jets(*batch, config, threads); });
      }
      return arrays_of(batch, true);
    };
    return py::make_tuple(arrays_of(batch, false), py::cpp_function(jets));
  }

  void close() { job_.close(); }

 private:
  /// Gives back the batch before the last, if Python has let go of it. A loop still holds the last one.
  std::shared_ptr<EventBatch> hand_over(std::shared_ptr<EventBatch> batch) {
    ready_ = std::move(batch);
    std::shared_ptr<EventBatch> old = std::exchange(before_last_, std::exchange(last_, ready_));
    return old.use_count() == 1 ? old : nullptr;
  }

  void make_events() {
    const RunControl& control = job_.control();
    const std::uint64_t usual_size = std::max<std::uint64_t>(particles_per_batch / plan_->typical_particles(), 1);
    BatchingSink sink(*plan_, batch_size_.value_or(usual_size), [&](std::shared_ptr<EventBatch> batch) {
      job_.on_caller([&] { batch = hand_over(std::move(batch)); });
      return batch;
    });
    control.expect(shard_.events_in(plan_->events()));
    const auto head_of = [&](bool /*complete*/) { return plan_->head(shard_); };
    detail::Outcome outcome = detail::run_once(plan_->batched_source({shard_}, {.needs_history = false}), Analysis({}),
                                               std::array<Sink*, 1>{&sink}, control, head_of);
    sink.flush();
    if (outcome.bad_input) std::rethrow_exception(outcome.bad_input);
    job_.warn_all(detail::add_counted_warnings(outcome.result));
  }

  Shard shard_;
  std::optional<std::uint64_t> batch_size_;
  std::optional<RunPlan> plan_;
  std::shared_ptr<EventBatch> ready_, last_, before_last_;
  /// Last, so that its thread ends before the rest goes.
  Job job_;
};

/// The first few events, and more until they and their jets differ in number.
EventBatch first_events(const RunPlan& plan, const RunControl& control) {
  constexpr std::uint64_t fewest = 4;
  constexpr std::uint64_t most = 200;
  const EventSource source = plan.source_after(0, std::min(most, plan.events()));
  const EventMaker make = source.new_maker();
  EventBatch batch;
  Event event;
  std::string record;
  for (std::uint64_t number = 1; number <= source.count && !control.stopped(); ++number) {
    if (source.next_record) source.next_record(record);
    make(number, record, event);
    batch.add(event, EventView(event, plan.analysis().config()).rank_particles(), code_offset(plan));
    if (number >= fewest && batch.jet_event.size() != number) break;
  }
  return batch;
}

/// Of the first point that is possible. None for bad settings, whose run then says what is wrong.
py::object trial_batch(const RunFile& file, const py::object& monitor) {
  std::shared_ptr<const EventBatch> batch;
  Job job(monitor);
  job.run([&] {
    detail::SharedParts shared = parts_without_functions(job);
    for (const ScanPoint& point : expand_scan(file)) {
      try {
        Settings settings = point.applied_to(file.settings);
        for (const char* key : {"run.uncertainty", "output.variations"}) settings.assign({key, {}, {}});
        batch = std::make_shared<EventBatch>(first_events(RunPlan::from(settings, shared), job.control()));
        return;
      } catch (const InputError&) {
        continue;
      }
    }
  });
  return batch ? py::make_tuple(arrays_of(batch, false), arrays_of(batch, true)) : py::object(py::none());
}

}  // namespace

py::dict arrays_of(const std::shared_ptr<const EventBatch>& batch, bool of_jets) {
  using Owner = std::shared_ptr<const EventBatch>;
  const py::capsule owner(new Owner(batch), [](void* held) { delete static_cast<Owner*>(held); });
  py::dict arrays;
  detail::for_each_column(*batch, [&](const char* name, const auto& column) {
    if ((std::string_view(name).find("jet") != std::string_view::npos) != of_jets) return;
    const py::array array(static_cast<py::ssize_t>(column.size()), column.data(), owner);
    array.attr("setflags")(false);
    arrays[name] = array;
  });
  return arrays;
}

detail::SharedParts parts_without_functions(const Job& job) {
  detail::SharedParts shared;
  shared.functions = [](const std::string& /*name*/) {
    return [](const EventBatch&) { return std::vector<double>(); };
  };
  shared.stop = job.control().stop;
  return shared;
}

void bind_events(py::module_& module) {
  py::class_<EventStream>(module, "EventStream")
      .def(py::init<const RunFile&, const std::string&, const std::optional<std::string>&, std::optional<std::uint64_t>,
                    const py::object&>())
      .def("start", &EventStream::start)
      .def("next", &EventStream::next)
      .def("close", &EventStream::close);
  module.def("trial_batch", trial_batch);
}

}  // namespace darkshower::python
