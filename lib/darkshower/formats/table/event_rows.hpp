#pragma once

#include "darkshower/base/output_file.hpp"
#include "darkshower/formats/event_span.hpp"

/// Our CSV tables, whose rows start with the number of their event. A damaged one throws InputError.
namespace darkshower::detail {

void copy_header(const std::filesystem::path& table, OutputFile& out);
/// Returns the number of rows.
std::uint64_t copy_rows(const std::filesystem::path& table, const EventSpan& span, OutputFile& out);

}  // namespace darkshower::detail
