// The classes that the VM has loaded, and their names as people type them.
#pragma once

#include <mutex>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "vm/jdk/lookup.hpp"
#include "vm/trace/origins.hpp"

namespace edenvm::vm::stepper {

// What a typed name stands for: "Point", "com.acme.Point[][]", "int[]", or a glob such as "*Lambda*".
struct ClassPattern {
  // `class_name` is as in Klass::name.
  bool matches(std::string_view class_name) const;
  bool is_glob() const { return name.find_first_of("*?") != std::string::npos; }

  std::string name;       // Without the brackets, unless it is a glob.
  size_t dimensions = 0;  // How many pairs of them there were.
  bool is_whole = false;  // Otherwise the end of a name will do.
  bool excludes_jdk = false;
};

// Names in class files are modified UTF-8.
std::string as_in_class_files(const std::string& typed);
// " Did you mean X?", or nothing.
std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates);

// Thread-safe.
class ClassNames {
 public:
  explicit ClassNames(const VmOptions& options) : origins_(options) {}

  void add(Klass& klass, std::string_view source);
  void forget_unloaded_classes();
  std::vector<Klass*> loaded() const;
  // As a trace judges it: from a folder, the main jar or a source file; failing that, outside the JDK.
  bool is_own(const Klass& klass) const;

  // Refuses an empty or malformed name.
  ClassPattern pattern_for(const std::string& typed) const;
  // The loaded classes, and those that the program's own refer to.
  std::set<std::string_view> known() const;
  // The pattern's class in full, and a sentence, if one is due, on how many classes have that name.
  std::pair<std::string, std::string> describe(const ClassPattern& pattern) const;
  std::vector<std::string> complete(const std::string& prefix) const;

 private:
  mutable std::mutex mutex_;
  std::vector<Klass*> loaded_;
  trace::Origins origins_;
  bool has_own_ = false;
};

}  // namespace edenvm::vm::stepper
