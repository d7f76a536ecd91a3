// Writes Java objects of the boot loader's classes, and makes their like in another VM. Objects are stored
// field by field, so the two heaps may differ in layout and encoding.
//
//   classes   count, and for each its name and how many instance fields it has
//   objects   count, and for each its Origin and what that needs; they are numbered from 1, and 0 is null
//   bodies    for each object that is a copy, its fields or its elements
//
// The first objects are the roots.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "vm/jdk/archive/stream.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk::archive {

// An object that the reading VM has too must not be copied, since code may compare it with ==.
enum class Origin : uint8_t {
  kCopy,      // Its class, its identity hash or zero, and an array's length.
  kInterned,  // A string's text.
  kConstant,  // The class and the index of the static field that holds it, as for an enum's constant.
};

// What the archive has of an instance: the fields that its class declares and inherits.
std::vector<const Field*> archived_fields(const Klass& klass);

inline bool is_wide(const Field& field) {
  return classfile::slot_count(field.type) == 2;
}

// Writes all that `roots` reach. The library will set static fields to `handed_over` from the archive, so a
// class that holds one of those cannot be asked for constants before. Never collects. Throws ArchiveError
// for an object that only this VM could use.
void write_objects(Output& output, std::span<Object* const> roots, std::span<Object* const> handed_over);

// Returns an array of all the objects, by their numbers, and adds their classes to `classes`. Of those it
// initialises only the holders of constants. Throws ArchiveError if the JDK's classes do not fit.
Object* read_objects(Thread& thread, Input& input, std::vector<Klass*>& classes);

}  // namespace edenvm::vm::jdk::archive
