// Finds the text of source lines. A class file has only its source's bare name, so this looks in the usual
// places around the class path, and in the JDK's src.zip.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "vm/jdk/lookup.hpp"
#include "vm/stepper/snapshots.hpp"

namespace edenvm::vm::stepper {

class Sources {
 public:
  // Both paths have ':' between their entries.
  Sources(const std::string& source_path, const std::string& class_path, const std::string& java_home);

  // Safe to print and without its indentation. Empty if it cannot be found.
  std::string line(const Klass& klass, int number);
  // Those of the lines from `first` to `last` that exist, with their indentation.
  std::vector<SourceLine> lines(const Klass& klass, int first, int last);
  void forget(const Klass& klass) { texts_.erase(&klass); }

 private:
  std::string find(const Klass& klass) const;

  std::vector<std::string> roots_;
  std::string jdk_sources_;
  std::map<const Klass*, std::string> texts_;
};

}  // namespace edenvm::vm::stepper
