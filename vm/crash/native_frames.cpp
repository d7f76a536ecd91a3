// The unwinder finds the frames. GCC's libbacktrace names them from the symbols and line tables in each
// library's file, and takes its memory from mmap. Without it, only exported functions have names.
#include "vm/crash/native_frames.hpp"

#include <dlfcn.h>
#include <unwind.h>

#ifdef EDENVM_BACKTRACE_HEADER
#include EDENVM_BACKTRACE_HEADER
#endif

#include <array>
#include <cstdlib>
#include <span>
#include <string_view>

#include "vm/process/fault_guard.hpp"

// The form of abi::__cxa_demangle that does not call malloc. Only the static libstdc++ offers it.
extern "C" [[gnu::weak]] int __gcclibcxx_demangle_callback(const char* name,
                                                           void (*write)(const char*, size_t, void*),
                                                           void* context);

namespace edenvm::vm::crash {
namespace {

// Walking.

struct Walk {
  bool has_begun;  // After a signal, the frames of the handler are left out.
  // Each lies within the instruction that is running: the one that faulted, or a call.
  std::array<uintptr_t, 64> addresses{};
  size_t count = 0;
  uintptr_t stack_pointer = 0;
};

_Unwind_Reason_Code note_frame(_Unwind_Context* frame, void* context) {
  Walk& walk = *static_cast<Walk*>(context);
  int was_interrupted = 0;
  const uintptr_t address = _Unwind_GetIPInfo(frame, &was_interrupted);
  if (!walk.has_begun && was_interrupted != 0) {
    walk.has_begun = true;
    walk.stack_pointer = _Unwind_GetCFA(frame);
  }
  if (walk.has_begun && address != 0) {
    walk.addresses[walk.count++] = was_interrupted != 0 ? address : address - 1;
  }
  return walk.count < walk.addresses.size() ? _URC_NO_REASON : _URC_END_OF_STACK;
}

// After a call through a bad pointer the unwinder has no code to begin at. Taking back the call gives it
// some.
void undo_wild_call([[maybe_unused]] const Crash& crash) {
#if defined(__x86_64__)
  greg_t* registers = crash.context->uc_mcontext.gregs;
  if (crash.signal->si_signo == SIGSEGV && crash.signal->si_code != SI_KERNEL &&
      registers[REG_RIP] == reinterpret_cast<greg_t>(crash.signal->si_addr)) {
    registers[REG_RIP] = *reinterpret_cast<greg_t*>(registers[REG_RSP]) - 1;
    registers[REG_RSP] += sizeof(greg_t);
  }
#endif
}

bool is_stack_overflow(const Crash& crash, const Walk& walk) {
  constexpr intptr_t kNear = 4 * heap::kKiB;
  return crash.signal != nullptr && crash.signal->si_signo == SIGSEGV && walk.stack_pointer != 0 &&
         std::abs(reinterpret_cast<intptr_t>(crash.signal->si_addr) -
                  static_cast<intptr_t>(walk.stack_pointer)) < kNear;
}

// Naming.

struct Source {
  const char* function = nullptr;
  const char* file = nullptr;
  int line = 0;
};

#ifdef EDENVM_BACKTRACE_HEADER
Source source_of(uintptr_t address) {
  const auto ignore_error = [](void* /*context*/, const char* /*message*/, int /*number*/) {};
  static backtrace_state* const kState = backtrace_create_state(nullptr, 0, ignore_error, nullptr);
  Source source;
  if (kState == nullptr) {
    return source;
  }
  // Inlined functions come first. The last place is the one in the function that owns the frame.
  const auto note_place = [](void* context, uintptr_t, const char* file, int line, const char*) {
    *static_cast<Source*>(context) = {.file = file, .line = line};
    return 0;
  };
  const auto note_function = [](void* context, uintptr_t, const char* name, uintptr_t, uintptr_t) {
    static_cast<Source*>(context)->function = name;
  };
  backtrace_pcinfo(kState, address, note_place, ignore_error, &source);
  backtrace_syminfo(kState, address, note_function, ignore_error, &source);
  return source;
}
#else
Source source_of(uintptr_t /*address*/) {
  return {};
}
#endif

std::string_view base_name(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}

void print_frame(ReportWriter& out, uintptr_t address) {
  Dl_info library{};
  if (dladdr(reinterpret_cast<void*>(address), &library) == 0) {
    return out.print("\t{:#x}\n", address);
  }
  out.print("\t{}+{:#x}", base_name(library.dli_fname),
            address - reinterpret_cast<uintptr_t>(library.dli_fbase));
  Source source;
  survive(process::Faults::kAll, [&] { source = source_of(address); });
  if (const char* name = source.function != nullptr ? source.function : library.dli_sname) {
    out.put(' ');
    if (std::string_view(name).starts_with("_Z")) {
      print_demangled(out, name);
    } else {
      out.print("{}", name);
    }
  }
  if (source.file != nullptr) {
    out.print(" ({}:{})", base_name(source.file), source.line);
  }
  out.put('\n');
}

}  // namespace

void print_native_frames(ReportWriter& out, const Crash& crash) {
  Walk walk{.has_begun = crash.context == nullptr};
  const bool is_intact = survive(process::Faults::kAll, [&] {
    if (crash.context != nullptr) {
      undo_wild_call(crash);
    }
    _Unwind_Backtrace(note_frame, &walk);
  });
  out.print("\nNative frames{}:\n",
            is_stack_overflow(crash, walk) ? ", which have overflowed their stack" : "");
  for (const uintptr_t address : std::span(walk.addresses).first(walk.count)) {
    print_frame(out, address);
  }
  if (!is_intact || walk.count == walk.addresses.size()) {
    out.print("\t... and more{}\n", is_intact ? "" : " that cannot be read");
  }
}

void print_demangled(ReportWriter& out, const char* name) {
  const auto write = [](const char* text, size_t length, void* writer) {
    static_cast<ReportWriter*>(writer)->print("{}", std::string_view(text, length));
  };
  if (__gcclibcxx_demangle_callback == nullptr || __gcclibcxx_demangle_callback(name, write, &out) != 0) {
    out.print("{}", name);
  }
}

}  // namespace edenvm::vm::crash
