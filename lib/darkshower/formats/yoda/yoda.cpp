#include "darkshower/formats/yoda/yoda.hpp"

#include <fmt/format.h>

#include <cmath>

// YODA adds histograms only if their edges are the same, so every bin is written, whichever of them a run filled.

namespace darkshower {
namespace {

std::string block(std::string_view tag, std::string_view type, std::string_view path, std::string_view rows,
                  std::string_view annotations = "") {
  return fmt::format("BEGIN YODA_{0}_V2 {2}\nPath: {2}\n{4}Title: ~\nType: {1}\n---\n{3}END YODA_{0}_V2\n\n", tag, type,
                     path, rows, annotations);
}

/// The first columns of each bin's row.
std::vector<std::string> edge_columns(const Axis& axis) {
  std::vector<std::string> columns;
  columns.reserve(axis.bins());
  for (int i = 0; i < axis.bins(); ++i)
    columns.push_back(fmt::format("{}\t{}\t", axis.edges()[i], axis.edges()[i + 1]));
  return columns;
}

std::string sum_columns(const Bin& bin) {
  if (bin.count == 0) return "0\t0\t0\t0\t0\n";
  return fmt::format("{}\t{}\t{}\t{}\t{}\n", bin.sumw, bin.sumw2, bin.sumwx, bin.sumwx2, bin.count);
}

std::string histogram_block(const Distribution& distribution, std::string_view path) {
  Bin total;
  for (const Bin& bin : distribution.bins) total += bin;
  total.sumw2 = distribution.moments.sum_nn;
  std::string rows =
      fmt::format("# ID\tID\t{0}Total\tTotal\t{1}Underflow\tUnderflow\t{2}Overflow\tOverflow\t{3}# xlow\txhigh\t{0}",
                  "sumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n", sum_columns(total),
                  sum_columns(distribution.bins.front()), sum_columns(distribution.bins.back()));
  int x = 0;
  for (const std::string& edges : edge_columns(distribution.x_axis())) {
    rows.append(edges).append(sum_columns(distribution.bins[distribution.index_of(x++, 0)]));
  }
  return block("HISTO1D", "Histo1D", path, rows);
}

/// A bin of a plane, or the total of several. The moments in y are not kept, so they are those of the bin's centre.
struct Cell {
  Bin bin;
  double sumwy = 0;
  double sumwy2 = 0;
  double sumwxy = 0;

  void add(const Bin& other, double y) {
    bin += other;
    sumwy += other.sumw * y;
    sumwy2 += other.sumw * y * y;
    sumwxy += other.sumwx * y;
  }

  [[nodiscard]] std::string sum_columns(double scale) const {
    if (bin.count == 0) return "0\t0\t0\t0\t0\t0\t0\t0\n";
    return fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", bin.sumw * scale, bin.sumw2 * scale * scale,
                       bin.sumwx * scale, bin.sumwx2 * scale, sumwy * scale, sumwy2 * scale, sumwxy * scale, bin.count);
  }
};

/// A plane's height is its density for one event. ScaledBy lets yodamerge undo that, and weigh each run by its events.
std::string plane_block(const Distribution& plane, std::string_view path, const EventSums& all) {
  const bool scaled = std::isnormal(1 / all.sumw);
  const double scale = scaled ? 1 / all.sumw : 1;
  const std::vector<std::string> x_columns = edge_columns(plane.x_axis());
  const std::vector<std::string> y_columns = edge_columns(*plane.y_axis());
  const std::vector<double>& y_edges = plane.y_axis()->edges();
  Cell total;
  std::string rows;
  for (int x = 0; x < plane.x_axis().bins(); ++x) {
    for (int y = 0; y < plane.y_bins(); ++y) {
      Cell cell;
      for (Cell* sums : {&cell, &total}) sums->add(plane.bins[plane.index_of(x, y)], (y_edges[y] + y_edges[y + 1]) / 2);
      rows.append(x_columns[x]).append(y_columns[y]).append(cell.sum_columns(scale));
    }
  }
  return block(
      "HISTO2D", "Histo2D", path,
      fmt::format("# ID\tID\t{0}Total\tTotal\t{1}# xlow\txhigh\tylow\tyhigh\t{0}{2}",
                  "sumw\tsumw2\tsumwx\tsumwx2\tsumwy\tsumwy2\tsumwxy\tnumEntries\n", total.sum_columns(scale), rows),
      scaled ? fmt::format("ScaledBy: {}\n", scale) : "");
}

}  // namespace

std::string yoda_text(const Tally& tally) {
  const EventSums& all = tally.sums;
  std::string text = block("COUNTER", "Counter", "/_EVTCOUNT",
                           fmt::format("# sumW\tsumW2\tnumEntries\n{}\t{}\t{}\n", all.sumw, all.sumw2, all.events));
  for (const Distribution& distribution : tally.distributions) {
    const std::string path = "/DARKSHOWER/" + distribution.name();
    text += distribution.y_axis() ? plane_block(distribution, path, tally.sums_for(distribution))
                                  : histogram_block(distribution, path);
  }
  return text;
}

}  // namespace darkshower
