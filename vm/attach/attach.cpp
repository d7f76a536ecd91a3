// The life of the thread "Attach Listener", which serves one connection at a time.
#include "vm/attach/attach.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <system_error>

#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread.hpp"
#include "runtime/warning.hpp"
#include "vm/attach/connection.hpp"
#include "vm/attach/operations.hpp"
#include "vm/attach/rendezvous.hpp"
#include "vm/attach/repeatable_client.hpp"
#include "vm/jdk/jvm/signals.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::attach {
namespace {

enum class Phase : uint8_t { kBooting, kBootingWhileToolWaits, kBooted };

constinit std::atomic<Phase> phase = Phase::kBooting;
// Only the main thread uses this during boot, and only the signal dispatcher afterwards.
constinit bool has_listener = false;

// Returns once a tool has sent a whole request.
Connection await_request(Thread& thread) {
  const runtime::SafeRegion blocked(thread);
  runtime::scheduler().step_aside(thread, "a tool attached");
  while (true) {
    Connection connection(accept_tool());
    if (connection.read_request()) {
      return connection;
    }
  }
}

[[noreturn]] void serve(Thread& thread) {
  while (true) {
    const Connection connection = await_request(thread);
    const Reply reply = perform(thread, connection.request());
    const runtime::SafeRegion blocked(thread);  // The tool may be slow to read.
    connection.send(reply);
  }
}

// A failure is no reason to end the program, and the next tool's signal brings another try.
void listen(Thread& thread) {
  try {
    open_socket();
    if (!has_listener) {
      jdk::start_system_thread(thread, "Attach Listener", serve);
      has_listener = true;
    }
  } catch (const std::system_error& error) {
    runtime::warn(fmt::format("no tool can attach. {}.", error.what()));
  } catch (const runtime::JavaException&) {
    remove_socket();
    runtime::warn(fmt::format("no tool can attach. Starting the listener threw {}.",
                              jdk::summarize_throwable(thread.take_exception())));
  }
}

// A tool signals only if it finds no socket: it is the first, or something has cleaned /tmp since.
bool answer_signal(Thread& dispatcher) {
  if (has_socket(getpid()) || !is_tool_waiting()) {
    return false;
  }
  Phase found = Phase::kBooting;
  if (!phase.compare_exchange_strong(found, Phase::kBootingWhileToolWaits) && found == Phase::kBooted) {
    listen(dispatcher);
  }
  return true;
}

}  // namespace

void install() {
  remove_socket();  // That of an earlier process with this id would make tools skip the signal.
  if (!options().attach.is_disabled) {
    jdk::set_quit_filter(answer_signal);
  }
  if (options().runtime.deterministic) {
    await_sockets_in_real_time();
  }
}

void class_library_started(Thread& thread) {
  if (options().attach.is_disabled) {
    return;
  }
  // Under -Xrs a tool's SIGQUIT would end the process, so the socket must be there first.
  const bool listens_at_once = options().attach.starts_listener || options().reduce_signal_usage;
  if (listens_at_once) {
    listen(thread);
  }
  if (phase.exchange(Phase::kBooted) == Phase::kBootingWhileToolWaits && !listens_at_once) {
    kill(getpid(), SIGQUIT);  // Repeats the tool's signal, which came too early.
  }
}

}  // namespace edenvm::vm::attach
