#include "vm/agents/redefinition.hpp"

#include <algorithm>

#include "classfile/parser.hpp"
#include "interpreter/invalidation.hpp"
#include "runtime/classes/construction.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/linking/verification.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/unloading/metaspace.hpp"
#include "runtime/warning.hpp"
#include "vm/agents/annotation_constants.hpp"
#include "vm/agents/frame_objects.hpp"
#include "vm/agents/redefinition_rules.hpp"
#include "vm/agents/transformation.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/throwables.hpp"

namespace edenvm::vm::agents {
namespace {

using runtime::LoadedFile;
using runtime::the_runtime;

// Reflection drops what it has cached about a class when this changes.
EDENVM_JDK_MEMBER jdk::JdkField<int32_t> redefinition_count(jdk::class_class, "classRedefinedCount");

// Preparing.

// The agent gets an exception that says nothing of the cause.
[[noreturn]] void refuse_with_warning(const Klass& klass, jvmtiError error, std::string_view cause) {
  runtime::warn(fmt::format("an agent's new class file for {} is refused: {}", klass.external_name(), cause));
  throw Refusal{error};
}

classfile::ClassFile parse(const Klass& klass, classfile::Bytes bytes) {
  try {
    return classfile::parse(bytes, {.name = klass.name,
                                    .enable_preview = the_runtime().options().enable_preview,
                                    .release = the_runtime().options().java_release});
  } catch (const classfile::VersionError& error) {
    refuse_with_warning(klass, JVMTI_ERROR_UNSUPPORTED_VERSION, error.what());
  } catch (const classfile::FormatError& error) {
    refuse_with_warning(klass, JVMTI_ERROR_INVALID_CLASS_FORMAT, error.what());
  }
}

void verify(Thread& thread, LoadedFile& file) {
  try {
    runtime::link_class(thread, file.holder);
    runtime::verify_class(thread, file);
  } catch (const runtime::JavaException&) {
    if (!runtime::pending_exception_is(thread, errors::kLinkage)) {
      throw;
    }
    refuse_with_warning(file.holder, JVMTI_ERROR_FAILS_VERIFICATION,
                        jdk::summarize_throwable(thread.take_exception()));
  }
}

LoadedFile& prepare_file(Thread& thread, const Redefinition& redefinition) {
  Klass& klass = redefinition.klass;
  const LoadedFile& present = *klass.file;
  const classfile::Bytes bytes = redefinition.bytes.value_or(
      present.untransformed.empty() ? present.bytes : classfile::Bytes(present.untransformed));
  const Root domain(thread, jdk::mirror_protection_domain.get(klass.mirror()));
  runtime::ClassDefinition definition;
  definition.name = klass.name;
  definition.storage.assign(bytes.begin(), bytes.end());
  definition.bytes = definition.storage;
  definition.protection_domain = &domain;
  definition.is_from_agent = true;
  transform_again(thread, klass, definition, /*is_retransformation=*/!redefinition.bytes);

  classfile::ClassFile parsed = parse(klass, definition.bytes);
  if (const jvmtiError error = check_redefinition(*klass.file, parsed); error != JVMTI_ERROR_NONE) {
    throw Refusal{error};
  }
  the_runtime().metaspace().charge(thread, *klass.group, runtime::metadata_bytes(parsed, definition));
  LoadedFile& file = runtime::adopt_file(klass, std::move(parsed), definition);
  verify(thread, file);
  return file;
}

// Installing, while the world is stopped.

void make_successor(Method& old, Method& successor, LoadedFile& file) {
  runtime::declare_method(successor, file, *find_method(file, old.name, old.descriptor));
  successor.table_index = old.table_index;
  successor.is_hidden = old.is_hidden;
  successor.is_caller_sensitive = old.is_caller_sensitive;
  successor.is_lambda_form = old.is_lambda_form;
  successor.always_inline = old.always_inline;
  successor.never_inline = old.never_inline;
  successor.is_object_constructor = old.is_object_constructor;
  successor.keeps_arguments = old.keeps_arguments;
  // A method with bytecode loses its intrinsic, which would bypass what the agent has put into it.
  if (old.is_native() && successor.is_native()) {
    successor.intrinsic = old.intrinsic;
    successor.intrinsic_op = old.intrinsic_op;
    successor.borrows_arguments = old.borrows_arguments;
    successor.vm_native = old.vm_native;
    successor.native_function = old.native_function.load();
  }
  old.successor = &successor;
  old.intrinsic = nullptr;
  old.intrinsic_op = {};
  old.borrows_arguments = false;
  if (!old.is_abstract()) {
    old.kind = runtime::MethodKind::kReplaced;
  }
}

// The methods keep their order, since reflection knows each by its position.
void install(LoadedFile& file) {
  Klass& klass = file.holder;
  share_annotation_constants(file, *klass.file->annotation_constants);
  auto& old_methods = klass.arena.make<std::vector<Method>>(std::move(klass.methods));
  klass.methods = std::vector<Method>(old_methods.size());
  for (size_t index = 0; index < old_methods.size(); ++index) {
    make_successor(old_methods[index], klass.methods[index], file);
  }
  for (size_t index = 0; index < file.fields.size(); ++index) {
    klass.fields[index].info = &file.fields[index];
  }
  klass.file = &file;
}

// Calls would be passed on without this too, but only in the switch tier, and never inlined.
void point_at_newest_methods(Klass& klass) {
  const auto update = [](runtime::DispatchEntry* table, size_t size) {
    for (runtime::DispatchEntry& entry : std::span(table, table != nullptr ? size : 0)) {
      if (Method* method = entry.load(std::memory_order_relaxed);
          method != nullptr && method->successor != nullptr) {
        entry = &method->newest();
      }
    }
  };
  update(klass.vtable, klass.vtable_size);
  for (const runtime::InterfaceTable& table : klass.all_interfaces) {
    update(table.methods, table.interface->vtable_size);
  }
  for (uint16_t index = 1; klass.file != nullptr && index < klass.file->pool.size(); ++index) {
    void* resolved = klass.file->resolved[index].load(std::memory_order_relaxed);
    const classfile::Tag tag =
        resolved != nullptr ? klass.file->pool.tag(runtime::CpIndex{index}) : classfile::Tag::kInvalid;
    if (tag == classfile::Tag::kMethodref || tag == classfile::Tag::kInterfaceMethodref) {
      klass.file->resolved[index].store(&static_cast<Method*>(resolved)->newest(), std::memory_order_relaxed);
    }
  }
}

void install_all(std::span<LoadedFile* const> files) {
  std::vector<Klass*> redefined(files.size());
  std::ranges::transform(files, redefined.begin(), [](LoadedFile* file) { return &file->holder; });
  interpreter::forget_code_of(redefined);
  for (LoadedFile* file : files) {
    install(*file);
  }
  for (Klass* klass : the_runtime().metaspace().classes()) {
    point_at_newest_methods(*klass);
    if (klass->file != nullptr && std::ranges::any_of(redefined, [&](const Klass* changed) {
          return klass->is_subtype_of(*changed);
        })) {
      redefinition_count.set(klass->mirror(), redefinition_count.get(klass->mirror()) + 1);
    }
  }
}

bool try_to_install(std::span<LoadedFile* const> files) {
  bool has_room = false;
  the_runtime().threads().stop_the_world("RedefineClasses", [&] {
    has_room = move_frame_objects_to_heap();
    if (has_room) {
      install_all(files);
    }
  });
  return has_room;
}

}  // namespace

void redefine_classes(Thread& thread, std::span<const Redefinition> redefinitions) {
  for (const Redefinition& each : redefinitions) {
    if (!is_modifiable(each.klass)) {
      throw Refusal{JVMTI_ERROR_UNMODIFIABLE_CLASS};
    }
    if (each.klass.state == runtime::ClassState::kErroneous) {
      throw Refusal{JVMTI_ERROR_INVALID_CLASS};
    }
  }
  const runtime::VmTaskScope vm_task(thread, runtime::VmTask::kLoading);
  std::vector<LoadedFile*> files;
  files.reserve(redefinitions.size());
  for (const Redefinition& each : redefinitions) {
    files.push_back(&prepare_file(thread, each));
  }
  if (files.empty() || try_to_install(files)) {
    return;
  }
  the_runtime().heap().collect(heap::CollectionKind::kFull, heap::Cause::kAllocationFailure);
  if (!try_to_install(files)) {
    throw Refusal{JVMTI_ERROR_OUT_OF_MEMORY};
  }
}

}  // namespace edenvm::vm::agents
