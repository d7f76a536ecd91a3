// The lines about TLABs that JDK 8 and JDK 17 have in common. They differ in what they take the waste to be
// a percentage of, which is `obtained`.
#pragma once

#include <string>
#include <string_view>

#include "heap/facts.hpp"

namespace edenvm::vm::logging {

// "thread: 0x... [id: N]"
std::string describe_owner(const heap::Tlab& tlab);

// `occasion` is "fill" or "gc".
std::string tlab_line(std::string_view occasion, const heap::Tlab& tlab, heap::Words waste_limit,
                      heap::Words obtained, size_t eden_used);
std::string tlab_totals_line(const heap::TlabTotals& totals, heap::Words obtained);

}  // namespace edenvm::vm::logging
