#include "vm/jdk/archive/module_archive.hpp"

#include <array>
#include <cstdio>

#include "runtime/classes/boot_class_path.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/console.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/archive/archive_file.hpp"
#include "vm/jdk/archive/module_table.hpp"
#include "vm/jdk/archive/object_graph.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/named_modules.hpp"
#include "vm/jdk/release.hpp"
#include "vm/process/vm_state.hpp"
#include "vm/sibling_file.hpp"

namespace edenvm::vm::jdk::archive {
namespace {

constinit JdkClass archived_loaders_class("jdk/internal/loader/ArchivedClassLoaders");
constinit JdkClass archived_layer_class("jdk/internal/module/ArchivedBootLayer");
EDENVM_JDK_MEMBER JdkField<Object*> archived_loaders(archived_loaders_class, "archivedClassLoaders");
EDENVM_JDK_MEMBER JdkField<Object*> archived_layer(archived_layer_class, "archivedBootLayer");

// The numbers of the roots among the archive's objects.
enum RootNumber : uint8_t { kLoaders = 1, kLayer, kFirstModule };

std::string archive_path() {
  if (!options().archive.file.empty()) {
    return options().archive.file;
  }
  return sibling_file(&archive_path, std::string(release().archive_file()).c_str());
}

// The archive has the graph of a start without module options.
void require_default_graph() {
  for (const auto& [name, value] : options().properties) {
    if (name.starts_with("jdk.module.") || name.starts_with("jdk.system.module.") ||
        name == "jdk.boot.class.path.append") {
      throw ArchiveError(fmt::format("an option sets {}", name));
    }
  }
  if (!runtime::the_runtime().boot_class_path().appended_paths().empty()) {
    throw ArchiveError("an option extends the boot class path");
  }
  if (!options().compact_strings) {
    throw ArchiveError("an option turns CompactStrings off");
  }
}

void require_permission() {
  if (!options().archive.use || options().archive.dump) {
    throw ArchiveError("an option turns it off");
  }
  // A full boot initialises more classes, which a program then need not. That shows in its allocations.
  if (options().runtime.deterministic || !options().trace.file.empty() || options().log.shows_heap()) {
    throw ArchiveError("a repeatable, traced or logged run must not depend on a cache");
  }
}

// Once this has changed anything that the library sees, there is no way back to a full boot.
void adopt(Thread& thread, Input& input, const Root& objects, const std::vector<Klass*>& classes) {
  archived_loaders.set(archived_loaders_class.loaded(thread).mirror(),
                       runtime::load_element(objects, kLoaders));
  archived_layer.set(archived_layer_class.loaded(thread).mirror(), runtime::load_element(objects, kLayer));
  try {
    read_modules(input, objects, kFirstModule);
  } catch (const ArchiveError& error) {
    throw BootError(fmt::format("Cannot start from {}: {}. Delete it.", archive_path(), error.what()));
  }
  for (Klass* klass : classes) {
    runtime::ensure_initialized(thread, *klass);
  }
}

void restore(Thread& thread, const std::string& path) {
  require_permission();
  require_default_graph();
  const ArchiveFile file(path, options().runtime.java_home);
  Input input(file.contents());
  std::vector<Klass*> classes;
  const Root objects(thread, read_objects(thread, input, classes));
  archived_layer_class.loaded(thread);
  if (archived_loaders_class.loaded(thread).is_initialized()) {
    throw ArchiveError("the library has made its class loaders already");
  }
  adopt(thread, input, objects, classes);
}

// A field of the ArchivedClassLoaders.
Object* archived_part(Thread& thread, std::string_view field) {
  Object* holder = archived_loaders.get(archived_loaders_class.loaded(thread).mirror());
  return JdkField<Object*>(archived_loaders_class, field).get(holder);
}

// Drops what belongs to this run, such as the class path; the library makes that afresh. Each class of a
// loader may have a private method for the purpose, but those fail on the boot loader's stand-in.
void reset_loaders(Thread& thread) {
  for (const std::string_view field : {"platformLoader", "appLoader"}) {
    const Root loader(thread, archived_part(thread, field));
    for (Klass* klass = &runtime::klass_of(loader); klass != nullptr; klass = klass->super) {
      if (Method* reset = klass->find_method("resetArchivedStates", "()V")) {
        runtime::call(thread, *reset, loader);
      }
    }
  }
  JdkField<Object*>(class_loader_class, "classLoaderValueMap")
      .set(archived_part(thread, "bootLoader"), nullptr);
}

void dump(Thread& thread, const std::string& path) {
  require_default_graph();
  if (archived_layer.get(archived_layer_class.loaded(thread).mirror()) == nullptr) {
    throw ArchiveError("this JDK does not offer its boot layer for archiving");
  }
  reset_loaders(thread);

  std::vector<Object*> roots{archived_loaders.get(archived_loaders_class.loaded(thread).mirror()),
                             archived_layer.get(archived_layer_class.loaded(thread).mirror())};
  const std::vector<runtime::Module*> modules = named_modules();
  for (const runtime::Module* module : modules) {
    roots.push_back(*module->object);
  }
  Output output;
  write_objects(output, roots,
                std::array{archived_part(thread, "platformLoader"), archived_part(thread, "appLoader"),
                           archived_part(thread, "packageToModule")});
  write_modules(output, modules);
  write_archive_file(path, options().runtime.java_home, output.written());
}

}  // namespace

void restore_module_graph(Thread& thread) {
  const std::string path = archive_path();
  try {
    restore(thread, path);
    if (options().archive.print) {
      runtime::print_to(stderr, fmt::format("Using the module archive {}\n", path));
    }
  } catch (const ArchiveError& error) {
    if (options().archive.print) {
      runtime::print_to(stderr, fmt::format("Not using the module archive {}: {}\n", path, error.what()));
    }
  }
}

void dump_module_graph(Thread& thread) {
  const std::string path = archive_path();
  try {
    dump(thread, path);
  } catch (const ArchiveError& error) {
    throw BootError(fmt::format("Cannot write the module archive {}: {}", path, error.what()));
  }
}

}  // namespace edenvm::vm::jdk::archive
