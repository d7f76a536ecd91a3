// The steps that build a Klass before it is published, shared by classes, arrays and primitive types.
#pragma once

#include "runtime/classes/klass.hpp"
#include "runtime/objects/root.hpp"

namespace edenvm::runtime {

// An empty Klass in the heap's class space. `other_bytes` is the size of all else that the class will have.
// This may collect, to unload others.
Klass& new_klass(Thread& thread, ClassLoader& loader, ClassGroup& group, std::string name,
                 size_t other_bytes = 0);

// Sets up `method` from its entry in the file.
void declare_method(Method& method, LoadedFile& file, const classfile::MethodInfo& info);

// Takes over from `super` and `interfaces` what subtype checks need.
void inherit(Klass& klass);

// Declares the fields of the class file and the injected ones, and gives the instance fields their offsets.
void lay_out_fields(Klass& klass, bool is_privileged);
// Tells the heap where the references of an instance lie.
void describe_references(Klass& klass);

// Makes the java.lang.Class object, with room for the static fields, which get their offsets here.
void create_mirror(Thread& thread, Klass& klass, const Root* protection_domain);

}  // namespace edenvm::runtime
