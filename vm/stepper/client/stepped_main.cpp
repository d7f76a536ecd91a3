// edenvm-stepped SOURCE_PATH JAVA_WORD...: the process in which a Stepper runs its VM.
#include <fcntl.h>
#include <sys/stat.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "vm/stepper/client/wire.hpp"

int main(int count, char** words) {
  using namespace edenvm::vm::stepper;
  struct stat channel {};
  if (count < 2 || fstat(kChannelDescriptor, &channel) != 0 || !S_ISSOCK(channel.st_mode)) {
    std::fputs("Error: This program is a part of the stepper. Run `edenvm step` instead.\n", stderr);
    return EXIT_FAILURE;
  }
  for (int descriptor = kChannelDescriptor; descriptor < kFirstJournalDescriptor + kStandardStreams;
       ++descriptor) {
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
  }
  // A terminal sends Ctrl-C to this process too, but what it means is for the Stepper's to say.
  std::signal(SIGINT, SIG_IGN);
  Wire& wire = *new Wire(kChannelDescriptor);  // The thread that reads it outlives main.
  return run_stepped(std::vector<std::string>(words + 2, words + count), words[1], wire);
}
