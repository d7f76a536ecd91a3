// All that the heap knows of a class: how large its objects are and where their references lie. Headers
// point at descriptors, so each must live in the heap's ClassSpace.
#pragma once

#include <cstdint>
#include <span>

#include "heap/object/mark_word.hpp"
#include "heap/object/object.hpp"
#include "heap/units.hpp"

namespace edenvm::heap {

enum class ObjectKind : uint8_t {
  kInstance,
  kPrimitiveArray,
  kReferenceArray,
  // A java.lang.Class: an instance, then a MirrorTail, then the static fields of the class it stands for.
  kMirror,
};

// Which subclass of java.lang.ref.Reference a class is, if any.
enum class ReferenceStrength : uint8_t { kNone, kSoft, kWeak, kFinal, kPhantom };

// Offsets of the fields of java.lang.ref.Reference that a collector uses.
struct ReferenceFields {
  uint32_t referent = 0;
  uint32_t next = 0;        // A FinalReference that has been found points here at itself.
  uint32_t discovered = 0;  // Links the pending list.
  uint32_t timestamp = 0;   // SoftReference's.
};

// Adjacent reference fields.
struct ReferenceRun {
  uint32_t offset;
  uint32_t count;
};

// Follows a mirror's instance fields, at instance_size. The static references come directly after it.
struct MirrorTail {
  uint32_t object_words;
  uint32_t static_reference_count;
};

struct KlassDescriptor {
  ObjectKind kind = ObjectKind::kInstance;
  ReferenceStrength strength = ReferenceStrength::kNone;
  uint8_t element_shift = 0;  // Arrays: log2 of an element's bytes.
  // Its objects keep classes alive in a way that only the host knows: see Host::visit_metadata_of.
  bool refers_to_metadata = false;
  Words instance_size;      // Instances and mirrors, header included.
  MarkWord prototype_mark;  // What a new object's mark word starts as.
  // Inherited fields included; Reference.referent left out, since `strength` decides about it.
  std::span<const ReferenceRun> references;
  // Null unless the class can be unloaded. It then lives as long as the object in this class root does.
  Object* const* keeper = nullptr;
};

}  // namespace edenvm::heap
