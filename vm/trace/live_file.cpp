#include "vm/trace/live_file.hpp"

#include <pthread.h>

#include <chrono>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <thread>

namespace edenvm::vm::trace {

// The holder is usually done within a microsecond, unless it is compressing a block or waiting for a core.
void LiveFile::wait_for_lock() {
  constexpr int kYieldsBeforeSleeping = 50;
  for (int attempts = 0; is_locked_.exchange(true, std::memory_order_acquire); ++attempts) {
    if (attempts < kYieldsBeforeSleeping) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
  }
}

void LiveFile::start() {
  const std::lock_guard lock(*this);
  writer_.start();
  report_trouble();
  try {
    std::thread([this] { keep_saving(); }).detach();
  } catch (const std::system_error& error) {
    std::fprintf(stderr, "edenvm: no thread to save the trace (%s), so SIGKILL would lose more of it.\n",
                 error.what());
  }
}

void LiveFile::keep_saving() {
  pthread_setname_np(pthread_self(), "Trace Saver");
  while (true) {
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
    const std::lock_guard lock(*this);
    catch_up_();
    writer_.checkpoint();
    report_trouble();
  }
}

void LiveFile::finish(const Ending& ending) {
  catch_up_();
  writer_.finish(ending);
  report_trouble();
}

void LiveFile::report_trouble() {
  if (!writer_.error().empty() && !has_reported_) {
    has_reported_ = true;
    std::fprintf(stderr, "edenvm: the trace is incomplete. %s\n", writer_.error().c_str());
  }
}

}  // namespace edenvm::vm::trace
