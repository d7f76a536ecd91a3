// A loaded class, interface, array class or primitive type. Object headers point here. A Klass lives as long
// as its ClassGroup. Once it is published only its state and its lazily filled tables change, and its file
// and methods if an agent redefines it.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "heap/object/field_layout.hpp"
#include "heap/object/klass_descriptor.hpp"
#include "runtime/classes/field.hpp"
#include "runtime/classes/method.hpp"

namespace edenvm::runtime {

// JVMS 5.5.
enum class ClassState : uint8_t { kLoaded, kLinked, kBeingInitialized, kInitialized, kErroneous };

// An entry of a vtable or an interface table. Null until the first call selects its method.
using DispatchEntry = std::atomic<Method*>;

struct InterfaceTable {
  Klass* interface;
  DispatchEntry* methods;  // Null in classes that have no instances.
};

struct Klass : heap::KlassDescriptor {
  static constexpr uint8_t kDisplaySize = 8;

  // What the interpreter reads.
  DispatchEntry* vtable = nullptr;
  Klass* component = nullptr;  // Of an array class.
  std::atomic<ClassState> state = ClassState::kLoaded;
  bool has_finalizer = false;
  bool can_be_fastpath_allocated = false;  // `new` may use the allocator's fast path.
  // A class is at display[display_index] of all its subclasses. Interfaces, arrays and very deep classes
  // have the index kDisplaySize, whose entry is always null.
  uint8_t display_index = kDisplaySize;
  std::array<const Klass*, kDisplaySize + 1> display{};
  std::vector<InterfaceTable> all_interfaces;  // Direct, indirect and inherited.
  uint64_t interface_filter = 0;               // Has the filter_bit of each.

  std::string name;  // "java/lang/String", "[I", "int". A hidden class's ends in "+0x" and a number.
  uint16_t flags = 0;
  BasicType primitive_type = BasicType::kReference;  // Anything else in a primitive type.
  bool is_hidden = false;
  bool skips_access_checks = false;  // The accessors that reflection generates.
  bool declares_default_methods = false;
  ClassLoader* loader = nullptr;
  ClassGroup* group = nullptr;
  Package* package = nullptr;  // An array's is its element's.
  Klass* super = nullptr;      // Object for interfaces and arrays.
  std::vector<Klass*> interfaces;
  Object** mirror_root = nullptr;

  LoadedFile* file = nullptr;   // Null for arrays and primitives.
  std::vector<Field> fields;    // In class-file order, then the injected ones.
  std::vector<Method> methods;  // In the order of its first file.
  uint32_t vtable_size = 0;
  heap::InstanceLayout layout;
  std::vector<heap::ReferenceRun> reference_runs;

  MetadataArena arena;  // Its files, its dispatch tables and what its constant pool resolves to.
  Attachment linkers;   // Of java.lang.invoke.MethodHandle: see linking/members.cpp.

  std::atomic<Klass*> array_class = nullptr;
  std::atomic<Klass*> nest_host = nullptr;  // See nest_host_of.
  std::atomic<Thread*> initializing_thread = nullptr;
  Object** initialization_error = nullptr;

  // What decides about bulk rebias and bulk revoke: see threads/biased_locking.hpp.
  std::atomic<uint32_t> bias_revocations = 0;
  int64_t last_bulk_rebias_ms = 0;

  bool is_array() const { return component != nullptr; }
  bool is_primitive() const { return primitive_type != BasicType::kReference; }
  bool is_public() const { return (flags & access::kPublic) != 0; }
  bool is_final() const { return (flags & access::kFinal) != 0; }
  bool is_interface() const { return (flags & access::kInterface) != 0; }
  bool is_abstract() const { return (flags & access::kAbstract) != 0; }
  bool is_initialized() const { return state.load(std::memory_order_acquire) == ClassState::kInitialized; }
  bool is_record() const;
  // Whether the collection in progress has found it dead.
  bool is_unloading() const;
  // Whether one of the JDK's own loaders defined it, or it comes from the JDK's image, as javac does.
  bool is_in_jdk() const;

  Object* mirror() const { return *mirror_root; }
  Module& module() const;
  // The innermost component of an array class; any other class itself.
  Klass& element();

  // As Class.getName gives it.
  std::string external_name() const;
  // "I", "Ljava/lang/String;"
  std::string descriptor() const;

  // Whether an instance of this class may be assigned to `other` (JVMS 6.5, checkcast).
  bool is_subtype_of(const Klass& other) const {
    return display[other.display_index] == &other ||
           (other.display_index == kDisplaySize && is_secondary_subtype_of(other));
  }

  // Of an interface. Most classes that do not implement it lack this bit, which spares a search.
  uint64_t filter_bit() const {
    constexpr uint32_t kGoldenRatio = 0x9e3779b9;
    return uint64_t{1} << (static_cast<uint32_t>(reinterpret_cast<uintptr_t>(this)) * kGoldenRatio >> 26);
  }

  [[gnu::always_inline]] bool implements(const Klass& interface) const {
    if ((interface_filter & interface.filter_bit()) != 0) {
      for (const InterfaceTable& table : all_interfaces) {
        if (table.interface == &interface) {
          return true;
        }
      }
    }
    return false;
  }

  // Declared in this very class, or null.
  Field* find_field(std::string_view field_name, std::string_view descriptor);
  Method* find_method(std::string_view method_name, std::string_view descriptor);
  // Declared, injected and inherited. Those of a subclass come first.
  std::vector<const Field*> instance_fields() const;

 private:
  bool is_secondary_subtype_of(const Klass& other) const;
};

}  // namespace edenvm::runtime
