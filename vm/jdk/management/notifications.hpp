// Turns the memory's history into the library's objects, and tells the beans' listeners of it. Those are Java
// code, which cannot run in a pause, so the thread "Notification Thread" calls them afterwards.
#pragma once

#include "vm/jdk/lookup.hpp"
#include "vm/jdk/management/memory_history.hpp"

namespace edenvm::vm::jdk::management {

// The collectors' beans of the module jdk.management.
extern JdkClass extended_collector_class;

Object* new_usage(Thread& thread, Usage usage);
// `builder` is a GcInfoBuilder.
Object* new_gc_info(Thread& thread, Object* builder, Collection collection);

// Makes the history report to that thread, which is started if this is the first call.
void start_notifications(Thread& thread);

}  // namespace edenvm::vm::jdk::management
