// Which classes are the user's own: those from a folder, the main jar or a source file.
#pragma once

#include <string>
#include <unordered_map>

#include "runtime/types.hpp"
#include "vm/options/vm_options.hpp"
#include "vm/trace/format/definitions.hpp"

namespace edenvm::vm::trace {

// Whether the compiler that runs a .java file has made it.
bool is_from_source_file(const runtime::Klass& klass);

// For one thread at a time.
class Origins {
 public:
  explicit Origins(const VmOptions& options);

  // `source` is a URL, if the loader has given one.
  void note_source(const runtime::Klass& klass, std::string_view source);
  void forget(const runtime::Klass& klass) { origins_.erase(&klass); }
  ClassOrigin of(const runtime::Klass& klass) const;

 private:
  bool is_main_jar(std::string_view source);

  std::string main_jar_;  // Empty unless the program is run from one.
  std::unordered_map<std::string, bool> main_jar_by_source_;
  std::unordered_map<const runtime::Klass*, ClassOrigin> origins_;  // Without the JDK's.
};

}  // namespace edenvm::vm::trace
