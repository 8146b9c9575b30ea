#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "darkshower/base/errors.hpp"
#include "darkshower/event/random_stream.hpp"

namespace darkshower {

/// Equal within a relative tolerance.
inline doctest::Approx near(double value, double tolerance = 1e-12) {
  return doctest::Approx(value).epsilon(tolerance).scale(1e-300);
}

inline double log_uniform(RandomStream& random, double low, double high) {
  return low * std::pow(high / low, random.uniform());
}

/// The message of the InputError that `action` throws, or "".
template <class Action>
std::string refusal_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

inline bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace darkshower
