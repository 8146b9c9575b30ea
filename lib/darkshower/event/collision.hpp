#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "darkshower/event/four_vector.hpp"

/// What a whole collision holds beyond its dark and its visible particles.
namespace darkshower::detail {

/// A cross section in pb, as sum(Y)/sum(T) over independent events. So those of the parts of a run add up.
struct CrossSectionSums {
  std::uint64_t events = 0;
  double y = 0;
  double t = 0;
  double yy = 0;
  double yt = 0;
  double tt = 0;
  /// A relative error that all events share, as that of a Les Houches file's own cross section.
  double stated_error = 0;

  static CrossSectionSums of_event(double y, double t, double stated_error) {
    return {1, y, t, y * y, y * t, t * t, stated_error};
  }

  CrossSectionSums& operator+=(const CrossSectionSums& other);
  /// 0 if it is not known.
  [[nodiscard]] double value() const { return t != 0 ? y / t : 0; }
  [[nodiscard]] double error() const;
};

struct CollisionCounts {
  /// Each was vetoed, failed, or became an event.
  std::uint64_t hard_processes = 0;
  std::uint64_t vetoed = 0;
  std::uint64_t failed = 0;
  std::uint64_t visible_particles = 0;
  CrossSectionSums cross_section = {};
  /// How often Pythia or the dark shower logged each error. Most are mended by another try.
  std::map<std::string, std::uint64_t> errors = {};
  /// The first failure of the dark shower, with the numbers that `errors` leaves out.
  std::string example = {};
  /// In how many events the dark shower had each doubt.
  std::map<std::string, std::uint64_t> doubts = {};

  [[nodiscard]] std::uint64_t kept() const { return hard_processes - vetoed - failed; }
  CollisionCounts& operator+=(const CollisionCounts& other);
  /// The errors that were logged most often, for a message.
  [[nodiscard]] std::string commonest_errors() const;
  /// Throws InputError if so many have failed that going on is of no use.
  void check_progress() const;
};

/// A particle of the whole event record, at any stage.
struct RecordEntry {
  int code = 0;
  /// As in HepMC.
  int status = 0;
  FourVector momentum = {};
  double mass = 0;
  /// Where and when it was made, in mm.
  FourVector origin = {};
  std::array<int, 2> colours = {};
  /// Indices into the record. The beams, which come first, have none.
  std::vector<int> mothers = {};
};

/// The partons that met, for a reweighting to other parton densities.
struct IncomingPartons {
  std::array<int, 2> codes = {};
  std::array<double, 2> x = {};
  /// x times the density.
  std::array<double, 2> densities = {};
  double scale = 0;
};

struct Collision {
  /// Of all tries at this event.
  CollisionCounts counts = {};
  std::vector<RecordEntry> record = {};
  IncomingPartons incoming = {};
};

}  // namespace darkshower::detail
