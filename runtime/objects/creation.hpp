// Every way to make an object other than the `new` opcode's fast path. All use the heap's one allocator, may
// collect, and throw OutOfMemoryError.
#pragma once

#include <cstdint>
#include <span>

#include "heap/allocation/request.hpp"
#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

// A zeroed instance of an initialised, instantiable class. No constructor runs.
Object* allocate_instance(Thread& thread, Klass& klass, heap::Creator creator = heap::Creator::kRuntime);

// Bytecode is refused with an Error, and reflection with the Exception of the same name.
enum class Instantiator { kBytecode, kReflection };

// Throws unless instances of `klass` may be made.
void check_instantiable(Thread& thread, Klass& klass, Instantiator instantiator);

// For reflection, JNI and Unsafe: checks that, and initialises the class.
void prepare_to_instantiate(Thread& thread, Klass& klass);

// Throws NegativeArraySizeException.
Object* allocate_array(Thread& thread, Klass& array_class, int32_t length,
                       heap::Creator creator = heap::Creator::kRuntime);
Object* allocate_array(Thread& thread, BasicType element, int32_t length,
                       heap::Creator creator = heap::Creator::kRuntime);
Object* allocate_array_of(Thread& thread, Klass& component, int32_t length,
                          heap::Creator creator = heap::Creator::kRuntime);
// As multianewarray does.
Object* allocate_nested_arrays(Thread& thread, Klass& array_class, std::span<const int32_t> lengths,
                               heap::Creator creator);

// Object.clone. Throws CloneNotSupportedException.
Object* clone_object(Thread& thread, Object* original);
// Only the copying, without the checks of Object.clone or a finalizer.
Object* copy_object(Thread& thread, Object* original, heap::Creator creator);

}  // namespace edenvm::runtime
