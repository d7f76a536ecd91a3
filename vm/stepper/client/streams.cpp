#include "vm/stepper/client/streams.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "vm/standard_descriptors.hpp"

namespace edenvm::vm::stepper {

Streams::Streams(const StepperOptions& options) {
  reserve_standard_descriptors();
  const std::array given{options.input, options.output, options.error};
  for (size_t number = 0; number < given.size(); ++number) {
    streams_[number].given = given[number];
    streams_[number].file = id_of(given[number]);
  }
  for (Descriptor& journal : journals_) {
    journal = Descriptor(memfd_create("edenvm-journal", MFD_CLOEXEC));
    if (journal.get() < 0) {
      throw StepperError(
          fmt::format("Cannot make a file in memory for the program's streams: {}.", std::strerror(errno)));
    }
  }
}

Streams::FileId Streams::id_of(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 ? FileId({status.st_dev, status.st_ino}) : std::nullopt;
}

// After let_go, the caller's descriptor serves again if it still is that file.
int Streams::stream(int number) {
  Stream& stream = streams_.at(number);
  if (stream.copy.get() < 0 && stream.file && id_of(stream.given) == stream.file) {
    stream.copy = Descriptor(fcntl(stream.given, F_DUPFD_CLOEXEC, 0));
  }
  return stream.copy.get();
}

void Streams::let_go() {
  for (Stream& stream : streams_) {
    stream.copy = Descriptor();
  }
}

std::string Streams::output(uint64_t size) const {
  struct stat status {};
  fstat(journal(STDOUT_FILENO), &status);
  std::string text(std::min<uint64_t>(size, status.st_size), '\0');
  text.resize(std::max<ssize_t>(pread(journal(STDOUT_FILENO), text.data(), text.size(), 0), 0));
  return text;
}

}  // namespace edenvm::vm::stepper
