#pragma once

#include <string>
#include <vector>

#include "darkshower/results/result.hpp"
#include "darkshower/results/result_head.hpp"

/// A result's head lists every warning about it, and the terminal and the page show that list. A warning is either
/// given, about the settings or the files, or follows from what the run counted. Those are made anew for a sum.
namespace darkshower::detail {

/// Appends those that its head lacks.
void add_warnings(Result& result, const std::vector<std::string>& warnings);
/// The same for those that follow from the counts of the central run and of each variation, which it returns.
std::vector<std::string> add_counted_warnings(Result& result);
/// The others in its head.
std::vector<std::string> given_warnings(const Result& result, const ResultHead& head);

std::string of_variation(const std::string& name, const std::string& warning);

}  // namespace darkshower::detail
