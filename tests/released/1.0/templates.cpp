// The templates of release 1.0, which interface.cpp cannot name. Never edit it.
#include <darkshower/coupling/bisection.hpp>
#include <darkshower/io/json.hpp>
#include <darkshower/io/settings.hpp>
#include <darkshower/shower/ticket_tree.hpp>

using namespace darkshower;

Json use_templates(const Settings& settings, TicketTree& tree) {
  tree.assign(2, [](int) { return 1; });
  const std::optional<double> energy = settings.find<double>("process.energy");
  const int colours = settings.locating_errors([&] { return settings.get<int>("theory.nc"); });
  const double edge = last_true([](double x) { return x < 1; }, 0.0, 2.0);
  return {or_null(energy), colours, edge};
}
