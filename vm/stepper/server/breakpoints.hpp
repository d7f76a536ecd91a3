// Breakpoints, and the names of classes and methods as people type them. Changed only while no thread runs.
#pragma once

#include <mutex>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "vm/jdk/lookup.hpp"
#include "vm/stepper/snapshots.hpp"

namespace edenvm::vm::stepper {

class Breakpoints {
 public:
  // These three may refuse.
  Breakpoint add_at_new(const std::string& class_name);
  Breakpoint add_at_method(const std::string& qualified_name);
  void remove(int id);

  // The id of the newest that applies, or zero. `class_name` has slashes.
  int at_new(std::string_view class_name) const { return find(class_name, ""); }
  int at_start_of(const Method& method) const;

  // Before any of the class's methods runs. Thread-safe.
  void meet(Klass& klass);

  std::vector<std::string> complete(const std::string& prefix);

 private:
  struct ClassPattern {
    bool matches(std::string_view class_name) const;

    std::string name;
    bool is_whole = false;  // Otherwise the end of a name will do.
    bool excludes_jdk = false;
  };

  struct Entry {
    int id;
    ClassPattern classes;
    std::string method;  // Empty for `new`.
  };

  int find(std::string_view class_name, std::string_view method) const;
  std::vector<Klass*> loaded_classes();
  std::set<std::string_view> known_names();
  ClassPattern pattern_for(const std::string& typed);
  Breakpoint add(const ClassPattern& classes, const std::string& method);
  bool check_method(const ClassPattern& classes, const std::string& method);
  void disable_intrinsics(Klass& klass) const;

  std::vector<Entry> entries_;
  int last_id_ = 0;
  std::mutex loaders_mutex_;
  std::set<runtime::ClassLoader*> loaders_;
};

}  // namespace edenvm::vm::stepper
