// Finds and creates classes (JVMS 5.3). Any of these may run Java code, collect and throw.
#pragma once

#include <string_view>
#include <vector>

#include "runtime/classes/klass.hpp"
#include "runtime/objects/root.hpp"

namespace edenvm::runtime {

// `name` is an internal or array name. Throws NoClassDefFoundError.
Klass& load_class(Thread& thread, ClassLoader& loader, std::string_view name);

// As Class.forName needs it: null when the boot loader has no such class or a loader answers with another;
// a loader's ClassNotFoundException passes through.
Klass* try_load_class(Thread& thread, ClassLoader& loader, std::string_view name);

// The type that a field descriptor or "V" names, primitives included.
Klass& load_type(Thread& thread, ClassLoader& loader, std::string_view descriptor);

Klass& array_class_of(Thread& thread, Klass& component);

struct ClassDefinition {
  std::string_view name;  // What the class file must call itself; empty for anything.
  classfile::Bytes bytes;
  std::vector<uint8_t> storage;  // What `bytes` views, unless that memory lives for ever.
  std::string_view source;       // Where it came from, for -verbose:class.
  Module* module = nullptr;      // For a package that the loader does not know; by default the unnamed one.
  const Root* protection_domain = nullptr;

  bool trusted = false;           // From the JDK's image: the slower format checks are skipped.
  bool hidden = false;            // Then `name` is only the stem of the class's name.
  bool privileged = false;        // Honour the JDK's internal annotations, whatever the loader.
  Klass* nest_host = nullptr;     // The nest that a hidden class joins.
  bool is_tied_to_loader = true;  // Otherwise a hidden class is unloaded as soon as nothing else needs it.

  // As in LoadedFile.
  bool is_from_agent = false;
  std::vector<uint8_t> untransformed = {};
};

// How agents get to see, and to replace, the bytes of each class that is not hidden.
class ClassTransformer {
 public:
  virtual void transform(Thread& thread, ClassLoader& loader, ClassDefinition& definition) = 0;

 protected:
  ~ClassTransformer() = default;
};

// Makes a file for `holder` of what was parsed from the definition's bytes, which it takes over.
LoadedFile& adopt_file(Klass& holder, classfile::ClassFile parsed, ClassDefinition& definition);

// JVMS 5.3.5. The caller must root the mirror of a hidden class before anything can collect.
Klass& define_class(Thread& thread, ClassLoader& loader, ClassDefinition definition);

// Loads Object and Class, and makes the primitive types and their arrays. The first thing a VM does.
void load_core_classes(Thread& thread);

}  // namespace edenvm::runtime
