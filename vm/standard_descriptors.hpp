// Keeps descriptors 0, 1 and 2 from being reused. If a process starts with one of them closed, the next file
// that it opens gets that number, and all that is printed afterwards lands in the file.
#pragma once

#include <fcntl.h>
#include <unistd.h>

namespace edenvm::vm {

// Opens /dev/null in the place of each one that is closed. Input and output are opened the wrong way round,
// so that using them still fails. Standard error is not, since a warning that nobody can read must not end
// the run.
inline void reserve_standard_descriptors() {
  for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; ++descriptor) {
    // open() returns the lowest free number, which is this one.
    if (fcntl(descriptor, F_GETFD) < 0 &&
        open("/dev/null", descriptor == STDOUT_FILENO ? O_RDONLY : O_WRONLY) < 0) {
      open("/", O_PATH);  // Some containers have no /dev.
    }
  }
}

}  // namespace edenvm::vm
