// How reports name classes, methods and sites, and how --class picks among them.
#pragma once

#include <string>
#include <string_view>

#include "vm/trace/format/definitions.hpp"

namespace edenvm::tools {
namespace trace = vm::trace;
}

namespace edenvm::tools::report {

using trace::index_of;

// As Class.getTypeName gives it: `[[I` is `int[][]`.
std::string type_name(std::string_view class_name);

// `com.acme.Main.main`
std::string method_name(const trace::Definitions& definitions, trace::MethodId method);
// `com.acme.Main.main:12`, or `com.acme.Main.main@4` with the bci if there is no line.
std::string site_name(const trace::Definitions& definitions, trace::SiteId site);

// Only * and ? are special, because [ is part of an array's name. Either spelling of an array matches.
bool class_matches(std::string_view glob, std::string_view class_name);

}  // namespace edenvm::tools::report
