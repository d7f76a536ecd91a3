#include "vm/attach/operations.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "classfile/modified_utf8.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/attach/class_histogram.hpp"
#include "vm/attach/commands.hpp"
#include "vm/attach/load_agent.hpp"
#include "vm/attach/reports.hpp"
#include "vm/jdk/management/thread_dump.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/options/flag_values.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::attach {
namespace {

Objects objects_named(const std::string& word) {
  if (!word.empty() && word != "-live" && word != "-all") {
    throw OperationError(fmt::format("\"{}\" is no choice of objects. Write -live or -all.", word));
  }
  return word == "-all" ? Objects::kAll : Objects::kLive;
}

void save(const std::string& path, const std::string& text) {
  std::FILE* file = std::fopen(path.c_str(), "we");
  const bool is_written = file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (file == nullptr || std::fclose(file) != 0 || !is_written) {
    throw OperationError(fmt::format("Cannot write {}: {}.", path, std::generic_category().message(errno)));
  }
}

void run_jcmd(Thread& thread, const Arguments& arguments, std::string& reply) {
  reply = run_command(thread, arguments[0]);
}

// (the options of Thread.print)
void dump_threads(Thread& thread, const Arguments& arguments, std::string& reply) {
  reply = run_command(thread, "Thread.print " + arguments[0]);
}

void dump_threads_to_output(Thread& /*thread*/, const Arguments& /*arguments*/, std::string& /*reply*/) {
  jdk::management::print_thread_dump();
}

// (-live or -all, a file or nothing, a number of threads that is not heeded)
void inspect_heap(Thread& /*thread*/, const Arguments& arguments, std::string& reply) {
  reply = class_histogram(objects_named(arguments[0]));
  if (const std::string& path = arguments[1]; !path.empty()) {
    save(path, reply);
    reply = fmt::format("Heap inspection file created: {}\n", path);
  }
}

// (the file, -live or -all, a level of compression or nothing)
void dump_heap(Thread& /*thread*/, const Arguments& arguments, std::string& reply) {
  reply = write_heap_dump(
      {.path = arguments[0], .objects = objects_named(arguments[1]), .is_compressed = !arguments[2].empty()});
}

void send_system_properties(Thread& thread, const Arguments& /*arguments*/, std::string& reply) {
  reply = system_properties(thread);
}

void send_agent_properties(Thread& thread, const Arguments& /*arguments*/, std::string& reply) {
  reply = agent_properties(thread);
}

// As in HotSpot, the lack of a flag is an answer and no failure.
void print_flag(Thread& /*thread*/, const Arguments& arguments, std::string& reply) {
  const std::vector<FlagState> flags = flag_states(options());
  const auto flag = std::ranges::find(flags, arguments[0], &FlagState::name);
  reply = flag == flags.end() ? fmt::format("no such flag '{}'\n", arguments[0])
                              : spelling_of(flag->name, flag->value) + '\n';
}

void set_flag(Thread& /*thread*/, const Arguments& arguments, std::string& /*reply*/) {
  throw OperationError(
      fmt::format("Changing a flag of a running VM is not supported by edenvm. Give {} on the command line.",
                  arguments[0]));
}

struct Operation {
  std::string_view name;
  void (*run)(Thread& thread, const Arguments& arguments, std::string& reply);
};

constexpr Operation kOperations[] = {
    {"jcmd", run_jcmd},                          // jcmd, and jinfo -flags
    {"threaddump", dump_threads},                // jstack
    {"datadump", dump_threads_to_output},        // What SIGQUIT does
    {"inspectheap", inspect_heap},               // jmap -histo
    {"dumpheap", dump_heap},                     // jmap -dump
    {"printflag", print_flag},                   // jinfo -flag NAME
    {"setflag", set_flag},                       // jinfo -flag NAME=VALUE
    {"properties", send_system_properties},      // VirtualMachine.getSystemProperties
    {"agentProperties", send_agent_properties},  // VirtualMachine.getAgentProperties
    {"load", load_agent},                        // VirtualMachine.loadAgent
};

Reply failure(std::string_view message) {
  return {Reply::kFailed, fmt::format("{}\n", message)};
}

}  // namespace

Reply perform(Thread& thread, const Request& request) {
  const auto* operation = std::ranges::find(kOperations, request.operation, &Operation::name);
  if (operation == std::end(kOperations)) {
    return failure(fmt::format("The operation \"{}\" is not supported by edenvm.", request.operation));
  }
  try {
    Reply reply{Reply::kDone, ""};
    operation->run(thread, request.arguments, reply.text);
    return reply;
  } catch (const runtime::JavaException&) {
    return failure(classfile::to_standard_utf8(jdk::summarize_throwable(thread.take_exception())));
  } catch (
      const std::exception& error) {  // Besides OperationError, there may be no memory for a heap's walk.
    return failure(error.what());
  }
}

}  // namespace edenvm::vm::attach
