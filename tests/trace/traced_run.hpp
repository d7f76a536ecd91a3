// Runs `edenvm trace` as a user would, and reads the file back.
#pragma once

#include <sys/types.h>

#include <cstdio>
#include <string>
#include <vector>

#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

inline constexpr int kSignalled = 128;  // Plus the signal's number, as a shell reports it.

// An allocation with its names spelt out.
struct Made {
  Allocation event;
  std::string thread;
  std::string klass;
  std::string method;
  std::string site;   // "Main.main@4:12", with the bci and the line.
  std::string stack;  // "Main.main;Main.work"
};

struct Trace {
  explicit Trace(const std::string& path);

  std::vector<Made> of_class(const std::string& name) const;

  Header header;
  bool is_complete;
  Ending ending;
  std::vector<Made> allocations;
  std::vector<TlabRefill> refills;
  std::vector<Collection> collections;
  std::vector<Placement> placements;
  std::vector<std::string> initialized;
  // Breaches of this rule: an object has a TLAB's path if and only if it continues its thread's TLAB, and
  // each TLAB is retired where its objects end, with the rest as waste.
  size_t tlab_faults = 0;
};

// A temporary folder, in which the trace is always "trace".
class TracedRuns {
 public:
  TracedRuns();
  ~TracedRuns();
  TracedRuns(const TracedRuns&) = delete;

  // `words` follow `edenvm trace -o trace -cp ...` in a shell, after the commands in `setup`. Returns the
  // exit status.
  int run(const std::string& words, const std::string& setup = "");
  // The same in two halves. The first returns once the program has printed a line, and its input stays open.
  pid_t start(const std::string& words, const std::string& setup = "");
  int wait();

  // Throws unless the run succeeds.
  Trace record(const std::string& words);

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  std::string content(const std::string& name) const;

 private:
  // Empty at the end of the output.
  std::string read_line();

  std::string folder_;
  std::FILE* output_ = nullptr;
};

}  // namespace edenvm::vm::trace
