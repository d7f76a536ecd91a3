// Derives a class from a class file (JVMS 5.3.5).

#include <algorithm>

#include "classfile/bytecode/opcode.hpp"
#include "classfile/limits.hpp"
#include "classfile/parser.hpp"
#include "heap/allocation/request.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/construction.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/linking/class_hierarchy.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/loader_constraints.hpp"
#include "runtime/linking/sealing.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/biased_locking.hpp"
#include "runtime/threads/synchronization.hpp"
#include "runtime/unloading/metaspace.hpp"

namespace edenvm::runtime {
namespace {

classfile::ClassFile parse(Thread& thread, const ClassDefinition& definition) {
  const bool is_trusted = (definition.trusted || definition.privileged) && !definition.is_from_agent;
  const classfile::ParseOptions options{.name = definition.name.empty() ? "<Unknown>" : definition.name,
                                        .trusted = is_trusted,
                                        .enable_preview = the_runtime().options().enable_preview,
                                        .release = the_runtime().options().java_release};
  try {
    return classfile::parse(definition.bytes, options);
  } catch (const classfile::VersionError& error) {
    throw_java(thread, errors::kUnsupportedClassVersion, "{}{}", error.what(),
               the_runtime().library().advice_on_release(error.needed_release()));
  } catch (const classfile::FormatError& error) {
    if (definition.module != nullptr) {
      // The VM found this file itself, so no loader's frames will show which one it was.
      throw_java(thread, errors::kClassFormat, "{} ({} in {})", error.what(), definition.name,
                 definition.source);
    }
    throw_java(thread, errors::kClassFormat, "{}", error.what());
  }
}

void check_name(Thread& thread, const ClassLoader& loader, const ClassDefinition& definition,
                const classfile::ClassFile& file) {
  const std::string_view name = file.name();
  if ((file.flags & access::kModule) != 0) {
    throw_java(thread, errors::kNoClassDefFound, "{} is not a class because access_flag ACC_MODULE is set",
               name);
  }
  if (!definition.hidden && !definition.name.empty() && name != definition.name) {
    throw_java(thread, errors::kNoClassDefFound, "{} (wrong name: {})", definition.name, name);
  }
  if (!loader.traits().privileged && name.starts_with("java/")) {
    throw_java(thread, errors::kSecurity, "Prohibited package name: {}",
               classfile::to_external_name(package_name_of(name)));
  }
}

// Notes that this thread is loading the supertypes of a class, so that a circle is found.
class SupertypeLoading {
 public:
  SupertypeLoading(Thread& thread, const Klass& klass) : in_progress_(thread.classes_being_defined) {
    for (const Klass* outer : in_progress_) {
      if (outer->loader == klass.loader && outer->name == klass.name) {
        throw_java(thread, errors::kClassCircularity, "{}", klass.name);
      }
    }
    in_progress_.push_back(&klass);
  }
  ~SupertypeLoading() { in_progress_.pop_back(); }
  SupertypeLoading(const SupertypeLoading&) = delete;

 private:
  std::vector<const Klass*>& in_progress_;
};

void load_supertypes(Thread& thread, Klass& klass) {
  if (thread.is_native_stack_low()) {
    throw_stack_overflow(thread);
  }
  const SupertypeLoading loading(thread, klass);
  const LoadedFile& file = *klass.file;
  for (const CpIndex interface : file.interfaces) {
    klass.interfaces.push_back(&load_class(thread, *klass.loader, file.pool.class_name(interface)));
  }
  if (file.super_class != CpIndex::kNone) {
    klass.super = &load_class(thread, *klass.loader, file.pool.class_name(file.super_class));
    klass.skips_access_checks = klass.super->skips_access_checks;
  }
}

void check_supertype_access(Thread& thread, Klass& klass, Klass& super) {
  if (can_access_class(klass, super)) {
    return;
  }
  const std::string_view role = super.is_interface() ? "superinterface" : "superclass";
  const std::string denial = describe_module_denial(klass, super);
  if (!denial.empty()) {
    throw_java(thread, errors::kIllegalAccess, "{} check failed: {}",
               super.is_interface() ? role : "superclass access", denial);
  }
  throw_java(thread, errors::kIllegalAccess, "class {} cannot access its {}{} {} ({})", klass.external_name(),
             super.is_abstract() && !super.is_interface() ? "abstract " : "", role, super.external_name(),
             describe_origins(klass, super));
}

void check_superclass(Thread& thread, Klass& klass, Klass& super) {
  const auto refuse = [&](std::string_view reason, std::string_view ending = "") {
    throw_java(thread, errors::kIncompatibleClassChange, "class {} {} {}{}", klass.external_name(), reason,
               super.external_name(), ending);
  };
  if (super.is_interface()) {
    refuse("has interface", " as super class");
  }
  if (super.is_final()) {
    refuse("cannot inherit from final class");
  }
  check_sealing(thread, klass, super);
  check_supertype_access(thread, klass, super);
}

void check_superinterface(Thread& thread, Klass& klass, Klass& interface) {
  if (!interface.is_interface()) {
    throw_java(thread, errors::kIncompatibleClassChange,
               "class {} can not implement {}, because it is not an interface ({})", klass.external_name(),
               interface.external_name(), describe_origin(interface));
  }
  check_sealing(thread, klass, interface);
  check_supertype_access(thread, klass, interface);
}

void check_no_final_is_overridden(Thread& thread, Klass& klass) {
  for (Klass* super = klass.super; super != nullptr; super = super->super) {
    for (const Method& inherited : super->methods) {
      if (!inherited.is_final() || inherited.is_static() || inherited.is_private()) {
        continue;
      }
      const Method* own = klass.find_method(inherited.name, inherited.descriptor);
      if (own != nullptr && can_override(*own, inherited)) {
        throw_java(thread, errors::kIncompatibleClassChange, "class {} overrides final method {}.{}{}",
                   klass.external_name(), super->external_name(), inherited.name, inherited.descriptor);
      }
    }
  }
}

// Linking, initialising and looking up members all recurse over the supertypes.
void check_hierarchy_size(Thread& thread, const Klass& klass) {
  const auto check = [&](size_t count, size_t limit, std::string_view things) {
    if (count > limit) {
      throw_java(thread, errors::kLinkage,
                 "{} has more than {} {}, which is edenvm's limit. Flatten its hierarchy.",
                 klass.external_name(), limit, things);
    }
  };
  size_t depth = 0;
  for (const Klass* super = klass.super; super != nullptr; super = super->super) {
    ++depth;
  }
  check(depth, classfile::limits::kSuperclasses, "superclasses");
  check(klass.all_interfaces.size(), classfile::limits::kSuperinterfaces, "superinterfaces");
}

void declare_methods(Klass& klass) {
  klass.methods = std::vector<Method>(klass.file->methods.size());
  for (size_t index = 0; index < klass.methods.size(); ++index) {
    Method& method = klass.methods[index];
    declare_method(method, *klass.file, klass.file->methods[index]);
    method.is_hidden = klass.is_hidden;
    if (klass.super == nullptr && method.is_constructor()) {
      method.is_object_constructor = true;
      method.keeps_arguments = true;
    }
    if (klass.is_interface() && !method.is_abstract() && !method.is_static()) {
      klass.declares_default_methods = true;
    }
  }
}

// A finalize method that only returns, as Object's does, does not count.
bool has_finalizer(Klass& klass) {
  const Method* finalize = klass.find_method("finalize", "()V");
  if (finalize == nullptr || finalize->is_static()) {
    return klass.super != nullptr && klass.super->has_finalizer;
  }
  const classfile::Bytes bytecode = finalize->info->code.bytecode;
  return bytecode.size() != 1 || static_cast<classfile::Opcode>(bytecode[0]) != classfile::Opcode::kReturn;
}

Klass& create_class(Thread& thread, ClassLoader& loader, ClassGroup& group, ClassDefinition& definition) {
  classfile::ClassFile file = parse(thread, definition);
  check_name(thread, loader, definition, file);

  const bool named_by_caller = definition.hidden && !definition.name.empty();
  Klass& klass =
      new_klass(thread, loader, group, std::string(named_by_caller ? definition.name : file.name()),
                metadata_bytes(file, definition));
  klass.file = &adopt_file(klass, std::move(file), definition);
  klass.flags = klass.file->flags;
  klass.package =
      &loader.package(package_name_of(klass.name),
                      definition.module != nullptr ? *definition.module : loader.unnamed_module());
  if (definition.hidden) {
    // No loader can find a hidden class by name, so its reference to itself is resolved here.
    klass.is_hidden = true;
    klass.name += fmt::format("+{:#018x}", heap::ObjectModel::klass_id(klass));
    klass.nest_host = definition.nest_host != nullptr ? definition.nest_host : &klass;
    klass.file->resolved[static_cast<size_t>(klass.file->this_class)] = &klass;
  }

  load_supertypes(thread, klass);
  declare_methods(klass);
  if (!definition.trusted || definition.is_from_agent) {
    check_superclass(thread, klass, *klass.super);
    for (Klass* interface : klass.interfaces) {
      check_superinterface(thread, klass, *interface);
    }
    check_no_final_is_overridden(thread, klass);
  }

  const bool privileged = definition.privileged || loader.traits().privileged;
  inherit(klass);
  check_hierarchy_size(thread, klass);
  create_dispatch_tables(klass);
  lay_out_fields(klass, privileged);
  klass.has_finalizer = has_finalizer(klass);
  klass.can_be_fastpath_allocated =
      !klass.is_abstract() && !klass.is_interface() && klass.instance_size < heap::kFastPathSizeLimit;
  the_runtime().library().adopt(klass, privileged);
  describe_references(klass);
  the_runtime().biased_locking().adopt(klass);
  if (the_runtime().core().mirror != nullptr) {
    create_mirror(thread, klass, definition.protection_domain);
  }
  class_hierarchy().add(klass);
  return klass;
}

Klass& create_hidden_class(Thread& thread, ClassLoader& loader, ClassDefinition& definition) {
  const NewHiddenGroup own(definition.is_tied_to_loader);
  ClassGroup& group = own.group != nullptr ? *own.group : loader.group();
  Klass& klass = create_class(thread, loader, group, definition);
  if (own.group != nullptr) {
    *group.keeper() = klass.mirror();
  }
  group.depend_on(*klass.nest_host.load());
  return klass;
}

std::string source_of(const Klass& klass, const ClassDefinition& definition) {
  if (definition.trusted) {
    return "jrt:/" + klass.module().name;
  }
  return std::string(definition.source.empty() ? "__JVM_DefineClass__" : definition.source);
}

}  // namespace

LoadedFile& adopt_file(Klass& holder, classfile::ClassFile parsed, ClassDefinition& definition) {
  LoadedFile& file = holder.arena.make<LoadedFile>(holder, std::move(parsed));
  file.bytes = definition.bytes;
  file.storage = std::move(definition.storage);
  file.is_from_agent = definition.is_from_agent;
  file.untransformed = std::move(definition.untransformed);
  return file;
}

Klass& define_class(Thread& thread, ClassLoader& loader, ClassDefinition definition) {
  const VmTaskScope vm_task(thread, VmTask::kLoading);
  std::optional<ObjectLock> one_at_a_time;
  if (!loader.traits().parallel_capable) {
    one_at_a_time.emplace(thread, loader.object());
  }
  if (ClassTransformer* transformer = the_runtime().transformer;
      transformer != nullptr && !definition.hidden) {
    transformer->transform(thread, loader, definition);
  }
  Klass& klass = definition.hidden ? create_hidden_class(thread, loader, definition)
                                   : create_class(thread, loader, loader.group(), definition);
  if (!klass.is_hidden) {
    Klass& recorded = the_runtime().loader_constraints().record(thread, loader, klass);
    // Threads may race to load a class from the boot path; all take the winner's.
    if (&recorded != &klass && definition.module != nullptr) {
      return recorded;
    }
    if (&recorded != &klass) {
      throw_java(thread, errors::kLinkage, "loader {} attempted duplicate {} definition for {}. ({})",
                 loader.traits().name, describe_kind(klass), klass.external_name(),
                 describe_origin(klass, /*with_parent=*/true));
    }
  }
  the_runtime().metaspace().add_class(klass);
  if (!klass.is_hidden && !loader.is_boot()) {
    the_runtime().library().announce_class(thread, klass);
  }
  if (!klass.package->has_classes.exchange(true) && loader.is_boot() && !klass.module().is_named()) {
    klass.package->boot_location = definition.source;
  }
  the_runtime().listeners().tell(&Listener::class_loaded, klass, source_of(klass, definition));
  return klass;
}

}  // namespace edenvm::runtime
