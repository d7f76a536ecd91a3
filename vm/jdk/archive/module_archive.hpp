// Half of a boot would go to building the same graph of the JDK's modules as last time. The build therefore
// saves that graph in a file, and a start hands it to the library where HotSpot's class-data sharing would:
// in the static fields of ArchivedClassLoaders and ArchivedBootLayer.
//
// The file is only a cache. A start never writes it, and does without one that is missing, stale or damaged.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk::archive {

// Just before System.initPhase2. Does nothing unless the options allow it and the archive fits.
void restore_module_graph(Thread& thread);

// Just after it. The VM cannot go on afterwards. Throws BootError.
void dump_module_graph(Thread& thread);

}  // namespace edenvm::vm::jdk::archive
