// The JDK's native methods through which a program reads or changes the world outside the VM. Whoever means
// to replay a run can stand in front of them. A VM that does not ask for this runs them as they are.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vm/jdk/lookup.hpp"
#include "vm/jdk/release.hpp"

namespace edenvm::vm::jdk {

// The functions run on the program's threads, several at once, and must not collect.
class OutsideWorld {
 public:
  // Standard input. A `recall` gives an earlier answer in place of the real call; after the real call comes
  // `note`.

  // At most that many bytes, and none at the end of input.
  virtual std::optional<std::string> recall_input(size_t most) = 0;
  virtual void note_input(std::string_view bytes) = 0;
  virtual std::optional<int32_t> recall_available() = 0;
  virtual void note_available(int32_t count) = 0;

  // For standard output or error. Returns how many of the first bytes are to be left out.
  virtual size_t note_output(int descriptor, std::string_view bytes) = 0;
  // Around a call that asks whether those two are a terminal.
  virtual void set_examining_streams(bool is_examining) = 0;

  virtual void note_file_contents(std::string_view bytes) = 0;
  // Before the change. `deed` ends a sentence: "has opened out.txt for writing".
  virtual void note_change(const std::string& deed) = 0;

 protected:
  ~OutsideWorld() = default;
};

// For each class as it is loaded, always with the same `world`.
void route_natives(Klass& klass, OutsideWorld& world);
std::vector<MemberName> routed_natives();

}  // namespace edenvm::vm::jdk
