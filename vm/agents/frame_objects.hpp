// Escape analysis has put objects into frames because of the code that they are passed to. A redefinition may
// change that code, so first they move to the heap.
#pragma once

namespace edenvm::vm::agents {

// While the world is stopped. False if the heap had no room for some, which then stay where they are.
bool move_frame_objects_to_heap();

}  // namespace edenvm::vm::agents
