#include "vm/jdk/releases/jdk25/jdk25.hpp"

#include <algorithm>

#include "heap/setup_error.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/jvm/nested_classes.hpp"
#include "vm/jdk/jvm/unsupported.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/releases/injected_fields.hpp"
#include "vm/jdk/releases/jdk21/threads.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk::jdk25 {
namespace {

using runtime::InjectedField;

EDENVM_JDK_MEMBER JdkField<uint16_t> mirror_modifiers(class_class, "modifiers", kSince25);
EDENVM_JDK_MEMBER JdkField<bool> mirror_is_primitive(class_class, "primitive", kSince25);
EDENVM_JDK_MEMBER JdkMethod find_in_libraries(
    class_loader_class, "findNative",
    "(Ljava/lang/ClassLoader;Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;)J", kSince25);
constinit JdkClass launcher_helper("sun/launcher/LauncherHelper");
EDENVM_JDK_MEMBER JdkField<bool> main_is_static(launcher_helper, "isStaticMain", kSince25);
EDENVM_JDK_MEMBER JdkField<bool> main_takes_nothing(launcher_helper, "noArgMain", kSince25);

constexpr InjectedField kClass[] = {{"vmKlass", "J"},
                                    {"array_klass", "J"},
                                    {"oop_size", "I"},
                                    {"static_oop_field_count", "I"},
                                    {"source_file", kAnyObject},
                                    {"init_lock", kAnyObject}};
constexpr InjectedField kResolvedMethodName[] = {{"vmTarget", "J"}};
constexpr InjectedField kVirtualThread[] = {{"objectWaiter", "J"}};
constexpr InjectedField kStackChunk[] = {{"vmImage", kAnyObject},
                                         {"flags", "B"},
                                         {"vmGuest", "J"},
                                         {"maxThawingSize", "I"},
                                         {"lockStackSize", "B"}};
constexpr InjectedFields kInjected[] = {{"java/lang/Class", kClass},

                                        {"java/lang/invoke/ResolvedMethodName", kResolvedMethodName},
                                        {"java/lang/VirtualThread", kVirtualThread},
                                        {"jdk/internal/vm/StackChunk", kStackChunk}};

constexpr std::string_view kDispatcher = "sun/nio/fs/UnixNativeDispatcher";
constexpr std::string_view kDigits = "jdk/internal/util/DecimalDigits";

constexpr Change kChanges[] = {
    {{"java/lang/Class", "vmProtectionDomain"}, {{}, "protectionDomain"}},
    {{"java/lang/Class", "vmSigners"}, {{}, "signers"}},
    {{"java/lang/ClassLoader", "findNative", "(Ljava/lang/ClassLoader;Ljava/lang/String;)J"}, {}},
    {{"java/lang/Integer", "stringSize"}, {kDigits, {}, "(I)I"}},
    {{"java/lang/Long", "stringSize"}, {kDigits, {}, "(J)I"}},
    {{"java/lang/Integer", "getChars"}, {kDigits, "uncheckedGetCharsLatin1"}},
    {{"java/lang/Long", "getChars"}, {kDigits, "uncheckedGetCharsLatin1"}},
    {{"java/lang/StackFrameInfo", "memberName"}, {}},
    {{"java/lang/Thread", "inheritedAccessControlContext"}, {}},
    {{"java/security/AccessControlContext", {}}, {}},
    {{kDispatcher, "futimes"}, {}},
    {{kDispatcher, "lutimes0"}, {{}, "utimensat0"}},
    {{kDispatcher, "utimes0"}, {{}, "utimensat0"}},
    {{kDispatcher, "chmod0"}, {{}, "chmod0"}},
    {{kDispatcher, "chmod0"}, {{}, "fchmodat0"}},
};

constexpr Binding kThread[] = {native<jdk21::sleep_for_nanoseconds>("sleepNanos0")};
constexpr Binding kVirtualThreads[] = {intrinsic<do_nothing>("notifyJvmtiDisableSuspend"),
                                       intrinsic<do_nothing>("postPinnedEvent")};
constexpr Binding kSizesOfC[] = {
    intrinsic<constant<int32_t{sizeof(short)}>>("ffi_sizeof_short"),  // NOLINT(google-runtime-int)
    intrinsic<constant<int32_t{sizeof(int)}>>("ffi_sizeof_int"),
    intrinsic<constant<int32_t{sizeof(long)}>>("ffi_sizeof_long"),  // NOLINT(google-runtime-int)
    intrinsic<constant<int32_t{sizeof(wchar_t)}>>("ffi_sizeof_wchar"),
    intrinsic<constant<int32_t{alignof(int64_t)}>>("alignof_long_long"),
    intrinsic<constant<int32_t{alignof(double)}>>("alignof_double"),
};

}  // namespace

std::vector<Change> Jdk25::changes() const {
  std::vector<Change> all = lasting_changes();
  all.insert(all.end(), std::begin(kChanges), std::end(kChanges));
  return all;
}

std::vector<ClassBindings> Jdk25::bindings() const {
  std::vector<ClassBindings> all = lasting_bindings();
  all.insert(all.end(), {{"java/lang/Thread", kThread},
                         {"java/lang/VirtualThread", kVirtualThreads},
                         {jdk21::kForeignLibrary, kSizesOfC}});
  for (const std::span<const ClassBindings> some : {stack_walker_bindings(), virtual_lock_bindings()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

std::span<const InjectedField> Jdk25::injected_fields(std::string_view class_name) const {
  const auto* own = std::ranges::find(kInjected, class_name, &InjectedFields::class_name);
  return own != std::end(kInjected) ? own->fields : Jdk21::injected_fields(class_name);
}

// A bias needs the older mark word, and the textbook's handles and field order keep their older arrays.
void Jdk25::choose_object_model(runtime::RuntimeOptions& options) const {
  if (options.wants_compact_headers && (options.bias.enabled || options.field_order.jdk8)) {
    throw heap::SetupError(fmt::format(
        "-XX:+UseCompactObjectHeaders cannot be used with {}. Leave out one of the two.",
        options.bias.enabled ? "-XX:+UseBiasedLocking, which needs the whole mark word"
                             : "JDK 8's field order, which counts on a header of 12 or 16 bytes"));
  }
  if (!options.bias.enabled) {
    options.heap.mark_style =
        options.wants_compact_headers ? heap::MarkStyle::kCompact : heap::MarkStyle::kLightweight;
  }
  options.heap.packs_elements = !options.heap.use_handles && !options.field_order.jdk8;
  options.field_order.joins_references = true;
}

void Jdk25::describe_class(Object* mirror, Klass& klass) const {
  mirror_modifiers.set(mirror, static_cast<uint16_t>(modifiers_of(klass)));
  mirror_is_primitive.set(mirror, klass.is_primitive());
}

// The library warns of a module that has not been allowed native methods, and names the method.
void* Jdk25::find_native(Thread& thread, const Method& method, const Root& symbol) const {
  const Root name(thread, new_string(thread, method.name));
  return find_in_libraries
      .call(thread, Root(thread, method.owner->loader->object()), Root(thread, method.owner->mirror()),
            symbol, name)
      .as<void*>();
}

MainMethod Jdk25::main_method(Thread& thread) const {
  Object* statics = launcher_helper.loaded(thread).mirror();
  return {.is_static = main_is_static.get(statics), .takes_arguments = !main_takes_nothing.get(statics)};
}

// The JVM_* functions that JDK 25 has added.

EDENVM_EXPORT jboolean JVM_IsStaticallyLinked() {
  return JNI_FALSE;
}

// The library sets its module graph aside only if it is told that an archive is being written.
EDENVM_EXPORT jint JVM_GetCDSConfigStatus() {
  constexpr jint kIsDumpingStaticArchive = 0x4;
  return options().archive.dump ? kIsDumpingStaticArchive : 0;
}

EDENVM_EXPORT jboolean JVM_NeedsClassInitBarrierForCDS(JNIEnv* /*env*/, jclass /*mirror*/) {
  return JNI_FALSE;
}

EDENVM_UNSUPPORTED(JVM_CreateThreadSnapshot)
EDENVM_BOUND_INSTEAD(JVM_ExpandStackFrameInfo)
EDENVM_BOUND_INSTEAD(JVM_SleepNanos)
EDENVM_BOUND_INSTEAD(JVM_TakeVirtualThreadListToUnblock)
EDENVM_BOUND_INSTEAD(JVM_VirtualThreadDisableSuspend)
EDENVM_BOUND_INSTEAD(JVM_VirtualThreadPinnedEvent)

}  // namespace edenvm::vm::jdk::jdk25
