// A Java test program, and how the `// @name value` directives in its header want it run.
#pragma once

#include <string>
#include <vector>

namespace edenvm::tests {

using Words = std::vector<std::string>;

struct Program {
  std::string main_class;
  Words flags;                  // @flags: VM options for every run.
  Words hotspot_flags;          // @hotspot-flags: VM options for HotSpot alone.
  std::vector<Words> variants;  // @variant: each is a comparison of its own. Never empty.
  Words arguments;              // @arguments
  Words modes = {"default", "switch", "fast", "warm", "deterministic", "collect"};  // @modes
  int status = 0;                                                                   // @status
  int collect_every = 200;                                                          // @collect-every
  bool compare_errors = false;                                                      // @compare-stderr
  bool allows_compact_headers = true;                                               // @no-compact-headers
};

// `name` ends in TOPIC/Class or TOPIC/Class.java. Throws if there is no such program or a directive is wrong.
Program read_program(const std::string& name, const std::string& release);

// Throws unless all of `text` is a number that is not negative. `purpose` names it in the error.
int parse_number(const std::string& text, const std::string& purpose);

}  // namespace edenvm::tests
