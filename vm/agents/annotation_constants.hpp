// The library decodes annotations late, from a copy of their bytes and the constant pool that the class has
// by then. A java.lang.reflect.Method made before a redefinition must still find its constants afterwards. So
// reflection is always shown the class's first pool, with the constants of later annotations added at its
// end.
#pragma once

#include "runtime/classes/loaded_file.hpp"

namespace edenvm::vm::agents {

// Renumbers the annotations of `file` for the pool of `earlier`, or for a longer copy of it, and sets the
// file's `annotation_constants`.
void share_annotation_constants(runtime::LoadedFile& file, runtime::LoadedFile& earlier);

}  // namespace edenvm::vm::agents
