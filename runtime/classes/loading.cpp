#include "runtime/classes/loading.hpp"

#include <bit>

#include "runtime/classes/boot_class_path.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/construction.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/loader_constraints.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::runtime {
namespace {

// JVMS 5.3.1.
Klass* load_from_boot_path(Thread& thread, std::string_view name) {
  std::optional<ClassDefinition> definition;
  try {
    definition = the_runtime().boot_class_path().find(name);
  } catch (const classfile::SourceError& error) {
    throw_java(thread, errors::kNoClassDefFound, "{} ({})", name, error.what());
  }
  return definition ? &define_class(thread, the_runtime().boot_loader(), std::move(*definition)) : nullptr;
}

// JVMS 5.3.2.
Klass* load_through_loader(Thread& thread, ClassLoader& loader, std::string_view name) {
  std::optional<ObjectLock> one_at_a_time;
  if (!loader.traits().parallel_capable) {
    one_at_a_time.emplace(thread, loader.object());
    if (Klass* loaded_meanwhile = loader.find(name)) {
      return loaded_meanwhile;
    }
  }
  Klass* klass = the_runtime().library().call_loader(thread, loader, name);
  if (klass == nullptr || klass->name != name) {
    return nullptr;
  }
  return &the_runtime().loader_constraints().record(thread, loader, *klass);
}

// JVMS 5.3.3.
Klass* try_load_array(Thread& thread, ClassLoader& loader, std::string_view name) {
  if (!classfile::is_valid_field_descriptor(name)) {
    return nullptr;
  }
  const std::string_view descriptor = name.substr(1);
  const BasicType type = classfile::basic_type(descriptor);
  Klass* component = type == BasicType::kReference
                         ? try_load_class(thread, loader, classfile::class_name_of(descriptor))
                         : &the_runtime().core().primitive(type);
  return component != nullptr ? &array_class_of(thread, *component) : nullptr;
}

Klass& create_array_class(Thread& thread, Klass& component) {
  constexpr size_t kMaxDimensions = 255;
  if (component.name.find_first_not_of('[') == kMaxDimensions) {
    throw_java(thread, errors::kIllegalArgument);
  }
  const CoreClasses& core = the_runtime().core();
  Klass& array = new_klass(thread, *component.loader, *component.group, "[" + component.descriptor());
  array.component = &component;
  array.package = component.package;
  array.flags = (component.flags & access::kPublic) | access::kFinal | access::kAbstract;
  array.super = core.object;
  array.interfaces = {core.cloneable, core.serializable};
  array.kind =
      component.is_primitive() ? heap::ObjectKind::kPrimitiveArray : heap::ObjectKind::kReferenceArray;
  const size_t element_bytes = component.is_primitive() ? classfile::primitive_size(component.primitive_type)
                                                        : object_model.reference_bytes();
  array.element_shift = std::countr_zero(element_bytes);
  array.state = ClassState::kInitialized;
  inherit(array);
  create_dispatch_tables(array);
  create_mirror(thread, array, nullptr);
  return array;
}

void create_primitive_type(Thread& thread, BasicType type) {
  CoreClasses& core = the_runtime().core();
  ClassLoader& loader = the_runtime().boot_loader();
  Klass& klass = new_klass(thread, loader, loader.group(), std::string(classfile::primitive_name(type)));
  klass.primitive_type = type;
  klass.package = core.object->package;
  klass.flags = access::kPublic | access::kFinal | access::kAbstract;
  klass.state = ClassState::kInitialized;
  create_mirror(thread, klass, nullptr);
  core.primitives[static_cast<char>(type) - 'A'] = &klass;
  if (type != BasicType::kVoid) {
    array_class_of(thread, klass);
  }
}

}  // namespace

Klass* try_load_class(Thread& thread, ClassLoader& loader, std::string_view name) {
  if (name.starts_with('[')) {
    return try_load_array(thread, loader, name);
  }
  if (Klass* known = loader.find(name)) {
    return known;
  }
  const VmTaskScope vm_task(thread, VmTask::kLoading);
  return loader.is_boot() ? load_from_boot_path(thread, name) : load_through_loader(thread, loader, name);
}

Klass& load_class(Thread& thread, ClassLoader& loader, std::string_view name) {
  Object* cause = nullptr;
  try {
    if (Klass* klass = try_load_class(thread, loader, name)) {
      return *klass;
    }
  } catch (const JavaException&) {
    if (!pending_exception_is(thread, errors::kClassNotFound)) {
      throw;
    }
    cause = thread.take_exception();
  }
  throw_java(thread, the_runtime().library().new_throwable(thread, errors::kNoClassDefFound, name, cause));
}

Klass& load_type(Thread& thread, ClassLoader& loader, std::string_view descriptor) {
  const BasicType type = classfile::basic_type(descriptor);
  if (type != BasicType::kReference) {
    return the_runtime().core().primitive(type);
  }
  return load_class(thread, loader, classfile::class_name_of(descriptor));
}

Klass& array_class_of(Thread& thread, Klass& component) {
  Klass* known = component.array_class.load(std::memory_order_acquire);
  if (known != nullptr) {
    return *known;
  }
  const VmTaskScope vm_task(thread, VmTask::kLoading);
  Klass& created = create_array_class(thread, component);
  if (!component.array_class.compare_exchange_strong(known, &created)) {
    return *known;
  }
  created.group->add(created);
  return created;
}

void load_core_classes(Thread& thread) {
  ClassLoader& loader = the_runtime().boot_loader();
  CoreClasses& core = the_runtime().core();
  const auto load = [&](std::string_view name) {
    Klass* klass = try_load_class(thread, loader, name);
    if (klass == nullptr) {
      throw classfile::SourceError(fmt::format("the JDK's image has no class {}", name));
    }
    return klass;
  };
  core.object = load("java/lang/Object");
  core.cloneable = load("java/lang/Cloneable");
  core.serializable = load("java/io/Serializable");
  core.mirror = load("java/lang/Class");
  core.mirror->kind = heap::ObjectKind::kMirror;
  core.mirror->can_be_fastpath_allocated = false;

  // These were loaded before there was a class for their mirrors.
  for (Klass* klass : loader.classes()) {
    create_mirror(thread, *klass, nullptr);
  }
  for (const char letter : std::string_view("ZBCSIFJDV")) {
    create_primitive_type(thread, static_cast<BasicType>(letter));
  }
}

}  // namespace edenvm::runtime
