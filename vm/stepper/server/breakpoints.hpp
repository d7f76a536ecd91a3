// The breakpoints. They change only while no thread runs, and any thread may ask whether one applies to it.
#pragma once

#include <string>
#include <vector>

#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/class_names.hpp"
#include "vm/stepper/server/creations.hpp"

namespace edenvm::vm::stepper {

class Breakpoints {
 public:
  // The newest breakpoint that applies. The id is zero if none does.
  struct Hit {
    int id = 0;
    bool is_of_any_route = false;  // It is a `break alloc`, so the stop should say which route.
  };

  explicit Breakpoints(const ClassNames& classes) : classes_(classes) {}

  // For the five commands that set one. May refuse.
  Breakpoint add(const Request& request);
  // False if there is none with that id.
  bool remove(int id);
  std::vector<Breakpoint> list() const;
  // Whether that breakpoint is on `method`, or on one of its lines.
  bool lies_in(int id, const Method& method) const;

  // Adds the instructions at which a breakpoint may apply.
  void add_stop_points(const Method& method, std::vector<Bci>& points) const;
  Hit at_instruction(const Thread& thread, bool is_method_start) const;
  Hit at_unannounced_creation(const Thread& thread, const Klass& klass) const;
  Hit at_collection(const Thread& thread) const;

  // Before any of the class's methods runs. An intrinsic has no frame to stop in, so a breakpoint turns it
  // off.
  void disable_intrinsics(Klass& klass) const;

 private:
  struct Entry {
    int id;
    Command kind;
    bool is_for_own_code;
    ClassPattern classes = {};
    std::string method = {};
    std::string file = {};  // With the folders that were typed.
    int line = 0;
    std::string place = {};  // In words.
  };

  std::string resolve_creation(Entry& entry, const std::string& typed) const;
  std::string resolve_method(Entry& entry, const std::string& typed) const;
  std::string resolve_line(Entry& entry, const std::string& file, int64_t line) const;
  bool check_method(const ClassPattern& classes, const std::string& method) const;

  static std::vector<Bci> places_in(const Entry& entry, const Method& method);
  static bool is_for_creation(const Entry& entry, const Method& method, Bci bci);
  template <class Condition>
  Hit find(const Thread& thread, Condition applies) const;
  bool is_in_own_code(const Thread& thread) const;

  const ClassNames& classes_;
  std::vector<Entry> entries_;
};

}  // namespace edenvm::vm::stepper
