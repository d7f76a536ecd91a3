// What the runtime needs of the Java class library, whose internals only vm/jdk/ knows. Unless it says
// otherwise, a function that takes a Thread may run Java code, collect and throw.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "heap/host.hpp"
#include "runtime/classes/method.hpp"
#include "runtime/exceptions.hpp"

namespace edenvm::runtime {

struct InjectedField {
  std::string_view name;
  std::string_view descriptor;
};

// How a call site is carried out: by calling `adapter` with `appendix`, if any, as one more argument.
struct CallSiteLink {
  Method* adapter;
  Object* appendix;
};

// The path from a method handle to the method that runs it: handle.form.entry.target.
struct MethodHandleLayout {
  uint32_t form = 0;    // In a MethodHandle, a LambdaForm.
  uint32_t entry = 0;   // In a LambdaForm, a MemberName.
  uint32_t target = 0;  // In a MemberName, a Method*.
};

// What Thread.getState reports.
enum class ThreadStatus { kRunnable, kBlocked, kWaiting, kTimedWaiting, kParked, kTimedParked, kSleeping };

class ClassLibrary {
 public:
  // Classes.

  // Fields that the VM adds to a class of the boot loader.
  virtual std::span<const InjectedField> injected_fields(std::string_view class_name) = 0;
  // Sees each new class before anyone else, with its fields laid out and its superclass set.
  virtual void adopt(Klass& klass, bool privileged) = 0;
  // Fills a new, zeroed mirror. Does not collect.
  virtual void initialize_mirror(Object* mirror, Klass& klass, Object* protection_domain) = 0;
  // Calls the loader's loadClass. Null if that gives null.
  virtual Klass* call_loader(Thread& thread, ClassLoader& loader, std::string_view name) = 0;
  // Tells a loader other than the boot loader that it has defined `klass`.
  virtual void announce_class(Thread& thread, Klass& klass) = 0;
  // For a class that is too new: a sentence, after a space, that names a JDK which would run it. Or "".
  virtual std::string advice_on_release(int needed_release) = 0;
  // See heap::Host::visit_metadata_of.
  virtual void visit_metadata_of(Object* object, heap::RootVisitor& visitor) = 0;

  // Objects.

  virtual Object* intern(Thread& thread, std::string_view modified_utf8) = 0;
  virtual void register_finalizer(Thread& thread, Object* object) = 0;
  virtual int64_t soft_reference_clock() = 0;
  // While the world is still stopped.
  virtual void after_collection() = 0;

  // Throwables.

  virtual Object* new_throwable(Thread& thread, ErrorClass error, std::optional<std::string_view> message,
                                Object* cause) = 0;
  // A new throwable with the class, message and cause of `original`.
  virtual Object* repeat_throwable(Thread& thread, Object* original) = 0;
  // What later NoClassDefFoundErrors give as their cause when an initialiser has thrown `thrown`.
  virtual Object* describe_failed_initializer(Thread& thread, Object* thrown) = 0;
  // These two run no Java code; the first does not allocate.
  virtual Object* out_of_memory_error(Thread& thread, Shortage shortage) = 0;
  virtual Object* stack_overflow_error(Thread& thread) = 0;

  // Method handles (JVMS 5.4.3.5, 5.4.3.6). Each takes a constant-pool entry of `caller`.

  virtual Object* resolve_method_type(Thread& thread, LoadedFile& caller, CpIndex index) = 0;
  virtual Object* resolve_method_handle(Thread& thread, LoadedFile& caller, CpIndex index) = 0;
  virtual Slot resolve_dynamic_constant(Thread& thread, LoadedFile& caller, CpIndex index) = 0;
  virtual CallSiteLink link_call_site(Thread& thread, LoadedFile& caller, CpIndex index) = 0;
  // A call of MethodHandle.invoke or the like, whose declaration is `declared`.
  virtual CallSiteLink link_polymorphic_call(Thread& thread, LoadedFile& caller, CpIndex index,
                                             Method& declared) = 0;

  // Threads. None of these collects.

  virtual void set_status(Thread& thread, ThreadStatus status) = 0;
  virtual bool is_interrupted(Thread& thread, bool clear) = 0;

  // Calls the JNI function of the native method in the thread's top frame.
  virtual Slot call_native(Thread& thread, Method& method, Slot* arguments) = 0;

 protected:
  ~ClassLibrary() = default;
};

}  // namespace edenvm::runtime
