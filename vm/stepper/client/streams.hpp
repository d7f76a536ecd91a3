// The program's standard streams and their journals, which each process of one Stepper is given.
#pragma once

#include <sys/types.h>

#include <array>
#include <optional>
#include <string>

#include "vm/stepper/client/descriptor.hpp"
#include "vm/stepper/protocol.hpp"
#include "vm/stepper/stepper.hpp"

namespace edenvm::vm::stepper {

class Streams {
 public:
  explicit Streams(const StepperOptions& options);

  // For a new process. Negative for one that is not open.
  int stream(int number);
  int journal(int number) const { return journals_.at(number).get(); }

  // The program has ended, and whoever reads a pipe that it wrote to expects the end of that too.
  void let_go();

  // The first bytes of standard output, at most that many.
  std::string output(uint64_t size) const;

 private:
  using FileId = std::optional<std::pair<dev_t, ino_t>>;

  static FileId id_of(int descriptor);

  struct Stream {
    int given = -1;
    FileId file;
    Descriptor copy;  // Since the caller may close its own.
  };

  std::array<Stream, kStandardStreams> streams_;
  std::array<Descriptor, kStandardStreams> journals_;
};

}  // namespace edenvm::vm::stepper
