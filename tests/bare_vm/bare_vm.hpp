// The runtime and the interpreter without the class library booted: classes come from the JDK's image or from
// a ClassBuilder, and a throwable is an empty object whose message is kept aside. There is one for the
// process.
#pragma once

#include <functional>
#include <string>

#include "runtime/classes/klass.hpp"
#include "runtime/options.hpp"
#include "runtime/threads/thread.hpp"
#include "tests/support/class_builder.hpp"

namespace edenvm::tests {

inline constexpr size_t kFastTierThreshold = 5;
inline constexpr uint16_t kPublicStatic = classfile::access::kPublic | classfile::access::kStatic;

// These may be changed until the first call of main_thread.
runtime::RuntimeOptions& bare_vm_options();

// The calling thread, which the first call attaches. It is running.
runtime::Thread& main_thread();

// Runs each body on an attached thread of its own, and waits for all of them.
void run_on_threads(const std::vector<std::function<void(runtime::Thread&)>>& bodies);

runtime::Klass& load(std::string_view name);
// Defines the class in the boot loader. It is not initialised.
runtime::Klass& define(ClassBuilder& builder);

// "java.lang.Error: message" for what `action` throws on the main thread; empty if it returns.
std::string thrown_by(const std::function<void()>& action);
// The names of the methods that were on the stack when the latest throwable was made, innermost first.
const std::vector<std::string>& latest_stack_trace();

}  // namespace edenvm::tests
