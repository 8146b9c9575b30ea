#include "darkshower/formats/yoda/yoda.hpp"

#include <fmt/format.h>

#include <cmath>

#include "darkshower/analysis/bin_window.hpp"

namespace darkshower {
namespace {

std::string block(std::string_view tag, std::string_view type, std::string_view path, const std::string& rows) {
  return fmt::format("BEGIN YODA_{0}_V2 {2}\nPath: {2}\nTitle: ~\nType: {1}\n---\n{3}END YODA_{0}_V2\n\n", tag, type,
                     path, rows);
}

template <class Edge>
std::string row(const Edge& low, const Edge& high, const Bin& bin) {
  return fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\n", low, high, bin.sumw, bin.sumw2, bin.sumwx, bin.sumwx2, bin.count);
}

std::string histogram_rows(const Distribution& distribution) {
  Bin total;
  for (const Bin& bin : distribution.bins) total += bin;
  total.sumw2 = distribution.moments.sum_nn;
  std::string rows = "# ID\tID\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n" + row("Total", "Total", total) +
                     row("Underflow", "Underflow", distribution.bins.front()) +
                     row("Overflow", "Overflow", distribution.bins.back()) +
                     "# xlow\txhigh\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n";
  const BinWindow window(distribution);
  const auto& edges = distribution.x_axis().edges();
  for (int x = window.x_begin; x < window.x_end; ++x) {
    rows += row(edges[x], edges[x + 1], distribution.bins[distribution.index_of(x, 0)]);
  }
  return rows;
}

/// YODA's two-dimensional histogram wants moments in y that are not kept, so a plane is its density for one event.
std::string plane_rows(const Distribution& plane, const EventSums& all) {
  std::string rows = "# xval\txerr-\txerr+\tyval\tyerr-\tyerr+\tzval\tzerr-\tzerr+\n";
  const BinWindow window(plane);
  const auto finite = [](double value) { return std::isfinite(value) ? value : 0; };
  const auto& x_edges = plane.x_axis().edges();
  const auto& y_edges = plane.y_axis()->edges();
  for (int x = window.x_begin; x < window.x_end; ++x) {
    for (int y = window.y_begin; y < window.y_end; ++y) {
      const Bin& bin = plane.bins[plane.index_of(x, y)];
      const double dx = x_edges[x + 1] - x_edges[x];
      const double dy = y_edges[y + 1] - y_edges[y];
      rows +=
          fmt::format("{0}\t{1}\t{1}\t{2}\t{3}\t{3}\t{4}\t{5}\t{5}\n", x_edges[x] + dx / 2, dx / 2, y_edges[y] + dy / 2,
                      dy / 2, finite(bin.sumw / all.sumw / (dx * dy)), finite(bin.error_per_event(all) / (dx * dy)));
    }
  }
  return rows;
}

}  // namespace

std::string yoda_text(const Tally& tally) {
  const EventSums& all = tally.sums;
  std::string text = block("COUNTER", "Counter", "/_EVTCOUNT",
                           fmt::format("# sumW\tsumW2\tnumEntries\n{}\t{}\t{}\n", all.sumw, all.sumw2, all.events));
  for (const Distribution& distribution : tally.distributions) {
    const std::string path = "/DARKSHOWER/" + distribution.name();
    text += distribution.y_axis() ? block("SCATTER3D", "Scatter3D", path, plane_rows(distribution, all))
                                  : block("HISTO1D", "Histo1D", path, histogram_rows(distribution));
  }
  return text;
}

}  // namespace darkshower
