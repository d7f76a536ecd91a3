// The frames above an entry frame, copied to the heap so that they can go on later at another address.
//
// An *image* is an Object[]. Its first element is a long[] with the frames as they were, and the others are
// the objects that those frames hold. So the collectors need not know of continuations, and one that nothing
// reaches is freed like any other object. All frames of an image are the switch tier's, and none has an
// object of its own in the frame store.
#pragma once

#include <span>
#include <vector>

#include "interpreter/types.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

// Whether C++ has called Java again above the entry. Its own frames cannot be put aside.
bool has_native_frames_above(const Thread& thread, const Frame& entry);
std::span<runtime::LockRecord> locks_above(const Thread& thread, const Frame& entry);

// Leaves the frames where they are. It reuses an image that is large enough. May collect, and throw
// OutOfMemoryError.
Object* make_image(Thread& thread, Frame& entry, const runtime::Root& spare_image);
// Pops the frames, with their lock records, and then the entry.
void drop_frames_above(Thread& thread, Frame& entry);
// Pushes an image's frames above the entry, which is the top frame. Throws StackOverflowError.
void restore_image(Thread& thread, Frame& entry, Object* image);
// Lets go of the image's objects.
void clear_image(Object* image);

// Innermost first.
std::vector<Location> locations_in(Object* image);

}  // namespace edenvm::interpreter
