// What differs between the releases of the JDK. The rest of vm/ speaks of the library in JDK 17's terms and
// asks these questions; each folder of releases/ answers them for one release. No other code tests a version.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "runtime/class_library.hpp"
#include "runtime/options.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

struct ClassBindings;

// A field or a method. An empty descriptor means any.
struct MemberName {
  std::string_view owner;
  std::string_view name;
  std::string_view descriptor = {};
};

// What has become of a member that edenvm knows from JDK 17. One that has become several has a Change for
// each.
struct Change {
  MemberName before;  // An empty name means every member of the class.
  MemberName after;   // Its empty parts are as before. If all are empty, the member is gone.
};

struct MainMethod {
  bool is_static = true;
  bool takes_arguments = true;
};

class Release {
 public:
  virtual int number() const = 0;

  // Members.

  virtual std::vector<Change> changes() const { return {}; }
  // Those beyond the common ones of intrinsics/binding.hpp.
  virtual std::vector<ClassBindings> bindings() const = 0;
  // They have the sizes and the order of the fields that this release's HotSpot injects, so that all other
  // fields get the offsets that they have there. edenvm uses those whose names begin with "vm"; the rest only
  // keep a place.
  virtual std::span<const runtime::InjectedField> injected_fields(std::string_view class_name) const = 0;

  // Objects.

  // Gives the options this release's headers and layout. Throws heap::SetupError.
  virtual void choose_object_model(runtime::RuntimeOptions& options) const;
  // For a new mirror, beyond what all releases have. Does not collect.
  virtual void describe_class(Object* /*mirror*/, Klass& /*klass*/) const {}
  virtual Object* new_direct_buffer(Thread& thread, void* address, int32_t capacity) const = 0;
  // Whether deserialization makes its objects through Unsafe, and not through a generated class.
  virtual bool deserializes_through_unsafe() const { return false; }

  // Linking.

  // Whether the library's linkCallSite and linkDynamicConstant take the constant's index.
  virtual bool wants_pool_index() const { return false; }
  // The function of that name in the libraries of the method's loader, or null.
  virtual void* find_native(Thread& thread, const Method& method, const Root& symbol) const;
  virtual int32_t jni_version() const = 0;
  virtual runtime::ErrorWording error_wording() const { return {}; }

  // Threads.

  // The object that has a thread's status, priority and stack size. Null before the thread's constructor has
  // run.
  virtual Object* state_holder(Object* java_thread) const = 0;
  virtual Object* new_main_group(Thread& thread, const Root& system_group, const Root& name) const = 0;
  // For a thread that does not go through Thread.start.
  virtual void join_group(Thread& /*thread*/, const Root& /*group*/, const Root& /*java_thread*/) const {}
  virtual bool was_stopped_before_start(Object* /*java_thread*/) const { return false; }

  // Launching.

  // Once LauncherHelper has found the main class.
  virtual MainMethod main_method(Thread& /*thread*/) const { return {}; }
  virtual std::string_view source_launcher() const {
    return "jdk.compiler/com.sun.tools.javac.launcher.Main";
  }
  virtual std::string_view archive_file() const = 0;

 protected:
  ~Release() = default;
};

// That of the running VM. The boot sets it first of all.
void adopt_release(const Release& release);
const Release& release();

// What the running release has in place of a member of JDK 17: nothing if it is gone, and usually the member
// itself.
std::vector<MemberName> present_forms_of(const MemberName& member);

}  // namespace edenvm::vm::jdk
