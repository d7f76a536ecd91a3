// How reports name classes, methods and sites, and how a pattern picks among them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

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
std::string site_name(std::string_view method, int32_t line, int32_t bci);
std::string site_name(const trace::Definitions& definitions, trace::SiteId site);
// `Main.main`
std::string_view without_package(std::string_view method);

// The references that end with this one, from the root on.
std::vector<std::string> holder_texts(const trace::Definitions& definitions, trace::HolderId holder);
// The same on one line: `static Leak.CACHE -> HashMap.table[] -> HashMap$Node.value`.
std::string chain_of(const trace::Definitions& definitions, trace::HolderId holder);

// Of a class or a method: the name less the numbers and random letters that a compiler, the JDK or a library
// has made up for it, and that may differ in the next run.
std::string comparable_name(std::string_view name);
// Whether a library such as Mockito has made the class while the program ran.
bool is_generated(std::string_view class_name);

// Either spelling of an array matches.
bool class_matches(std::string_view glob, std::string_view class_name);

}  // namespace edenvm::tools::report
