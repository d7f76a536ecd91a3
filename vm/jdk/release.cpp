#include "vm/jdk/release.hpp"

#include "heap/setup_error.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/mirrors.hpp"

namespace edenvm::vm::jdk {
namespace {

EDENVM_JDK_MEMBER JdkMethod find_in_libraries(class_loader_class, "findNative",
                                              "(Ljava/lang/ClassLoader;Ljava/lang/String;)J");

constinit const Release* running = nullptr;
constinit const std::vector<Change>* changes_of_running =
    nullptr;  // Never destroyed: daemon threads outlive main.

std::string_view or_else(std::string_view part, std::string_view as_before) {
  return part.empty() ? as_before : part;
}

}  // namespace

void Release::choose_object_model(runtime::RuntimeOptions& options) const {
  if (options.wants_compact_headers) {
    throw heap::SetupError(fmt::format(
        "-XX:+UseCompactObjectHeaders needs JDK 25, and this is JDK {}. Name one with --java-home.",
        number()));
  }
}

void* Release::find_native(Thread& thread, const Method& method, const Root& symbol) const {
  return find_in_libraries.call(thread, Root(thread, method.owner->loader->object()), symbol).as<void*>();
}

void adopt_release(const Release& release) {
  running = &release;
  changes_of_running = new std::vector<Change>(release.changes());
}

const Release& release() {
  return *running;
}

std::vector<MemberName> present_forms_of(const MemberName& member) {
  std::vector<MemberName> forms;
  bool has_changed = false;
  for (const auto& [before, after] : *changes_of_running) {
    if (before.owner != member.owner || or_else(before.name, member.name) != member.name ||
        or_else(before.descriptor, member.descriptor) != member.descriptor) {
      continue;
    }
    has_changed = true;
    if (!after.owner.empty() || !after.name.empty() || !after.descriptor.empty()) {
      forms.push_back({or_else(after.owner, member.owner), or_else(after.name, member.name),
                       or_else(after.descriptor, member.descriptor)});
    }
  }
  return has_changed ? forms : std::vector{member};
}

}  // namespace edenvm::vm::jdk
