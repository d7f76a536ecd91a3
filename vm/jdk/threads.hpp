// java.lang.Thread: ties each such object to a runtime::Thread, from its start to its end.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "runtime/class_library.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

extern JdkClass thread_class;
extern JdkClass group_class;

// Null unless the thread is alive. Good until the next safepoint.
Thread* thread_of(Object* java_thread);

// The String that Thread.getName returns.
Object* name_of(Object* java_thread);
// What traces and the stepper call the thread, in modified UTF-8. While it carries a virtual thread, that is
// "VirtualThread[#ID,NAME]". Nothing if it has no name yet.
std::optional<std::string> label_of(const Thread& thread);
// Of a platform thread. The bits are JVMTI's.
int32_t status_bits_of(Object* java_thread);
int32_t priority_of(Object* java_thread);
bool is_daemon(Object* java_thread);
// Gives the calling OS thread the name in that String.
void name_os_thread(Object* name);

// Thread.start. Throws OutOfMemoryError when the system gives no more threads.
void start_thread(Thread& thread, Object* java_thread);

// Makes the calling OS thread known to the VM, running but with no Java object yet.
Thread& attach_os_thread(bool daemon);
// Gives it one. A null group means the main group, and an empty name a numbered one. May throw.
void create_java_thread(Thread& thread, Object* group, std::string_view name);
// At boot: the groups "system" and "main", and the object of the thread "main".
void create_main_thread(Thread& thread);

// Hands a pending exception to the uncaught-exception handler, wakes the joiners and detaches the thread.
// `thread` must not be used afterwards.
void exit_thread(Thread& thread);

// Starts a daemon in the system group that runs `body` instead of Java code.
void start_system_thread(Thread& thread, std::string_view name, void (*body)(Thread&));

// The size to ask of the OS for the C++ stack of a thread with such a Java stack.
size_t native_stack_bytes(size_t java_stack_bytes);

void set_status(Thread& thread, runtime::ThreadStatus status);
bool is_interrupted(Thread& thread, bool clear);

}  // namespace edenvm::vm::jdk
