#include "vm/jdk/releases/jdk21/jdk21.hpp"

#include "runtime/threads/thread.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/text.hpp"
#include "vm/jdk/releases/injected_fields.hpp"
#include "vm/jdk/releases/jdk21/stack_traces.hpp"
#include "vm/jdk/releases/jdk21/threads.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk::jdk21 {
namespace {

using runtime::InjectedField;

constinit JdkClass buffer_class("java/nio/DirectByteBuffer");
EDENVM_JDK_MEMBER JdkMethod buffer_constructor(buffer_class, "<init>", "(JJ)V", kSince21);
EDENVM_JDK_MEMBER JdkField<Object*> thread_holder(thread_class, "holder", kSince21);
EDENVM_JDK_MEMBER JdkMethod group_constructor(group_class, "<init>",
                                              "(Ljava/lang/ThreadGroup;Ljava/lang/String;IZ)V", kSince21);
constinit JdkClass launcher_helper("sun/launcher/LauncherHelper");
EDENVM_JDK_MEMBER JdkField<int32_t> main_type(launcher_helper, "mainType", kOnly21);

constexpr InjectedField kThread[] = {{"jvmti_thread_state", "J"},
                                     {"jvmti_VTMS_transition_disable_count", "I"},
                                     {"jvmti_is_in_VTMS_transition", "Z"},
                                     {"jfr_epoch", "S"}};
constexpr InjectedField kStackChunk[] = {
    {"vmImage", kAnyObject}, {"flags", "B"}, {"vmGuest", "J"}, {"maxThawingSize", "I"}};
// As in the later updates of JDK 21. The first ones have these in a CallSiteContext, as JDK 17 has.
constexpr InjectedField kCallSite[] = {{"dependencies", "J"}, {"last_cleanup", "J"}};
constexpr InjectedFields kInjected[] = {{"java/lang/invoke/CallSite", kCallSite},
                                        {"java/lang/Thread", kThread},
                                        {"jdk/internal/vm/StackChunk", kStackChunk}};

constexpr std::string_view kHolder = "java/lang/Thread$FieldHolder";
constexpr std::string_view kHandleNatives = "java/lang/invoke/MethodHandleNatives";
constexpr std::string_view kFileSystem = "java/io/UnixFileSystem";
constexpr std::string_view kDispatcher = "sun/nio/fs/UnixNativeDispatcher";

constexpr Change kLastingChanges[] = {
    {{"java/lang/Thread", "threadStatus"}, {kHolder, {}}},
    {{"java/lang/Thread", "priority"}, {kHolder, {}}},
    {{"java/lang/Thread", "daemon"}, {kHolder, {}}},
    {{"java/lang/Thread", "stackSize"}, {kHolder, {}}},
    {{"java/lang/Object", "wait"}, {{}, "wait0"}},
    {{kHandleNatives, "linkCallSite"},
     {{},
      {},
      "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;[Ljava/"
      "lang/Object;)Ljava/lang/invoke/MemberName;"}},
    {{kHandleNatives, "linkDynamicConstant"},
     {{},
      {},
      "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)Ljava/"
      "lang/Object;"}},
    {{kHandleNatives, "getMembers"}, {}},
    {{kFileSystem, "setPermission"}, {{}, "setPermission0"}},
    {{kFileSystem, "createDirectory"}, {{}, "createDirectory0"}},
    {{kFileSystem, "createFileExclusively"}, {{}, "createFileExclusively0"}},
    {{kFileSystem, "setLastModifiedTime"}, {{}, "setLastModifiedTime0"}},
    {{kFileSystem, "setReadOnly"}, {{}, "setReadOnly0"}},
    {{kDispatcher, "fchown"}, {{}, "fchown0"}},
    {{kDispatcher, "fchmod"}, {{}, "fchmod0"}},
    {{kDispatcher, "futimens"}, {{}, "futimens0"}},
    {{"java/io/RandomAccessFile", "readBytes"}, {{}, "readBytes0"}},
    {{"sun/nio/ch/FileDispatcherImpl", {}}, {"sun/nio/ch/UnixFileDispatcherImpl", {}}},
    {{"java/net/PlainSocketImpl", {}}, {}},
    {{"java/net/PlainDatagramSocketImpl", {}}, {}},
    {{"jdk/internal/perf/Perf", "attach"}, {{}, "attach0", "(I)Ljava/nio/ByteBuffer;"}},
};

constexpr Binding kCoding[] = {intrinsic<count_positives>("countPositives", "([BII)I")};
constexpr Binding kThreadOf21[] = {native<sleep_for_nanoseconds>("sleep0")};
constexpr Binding kVirtualThreadOf21[] = {intrinsic<do_nothing>("notifyJvmtiHideFrames")};
constexpr Binding kWalkerOf21[] = {native<walk_stack>("callStackWalk"),
                                   native<fetch_frames>("fetchStackFrames", "(JJII[Ljava/lang/Object;)I")};

}  // namespace

std::vector<Change> Jdk21::lasting_changes() {
  return {std::begin(kLastingChanges), std::end(kLastingChanges)};
}

std::vector<Change> Jdk21::changes() const {
  std::vector<Change> all = lasting_changes();
  all.push_back({{kDispatcher, "futimes"}, {{}, "futimes0"}});
  return all;
}

std::vector<ClassBindings> Jdk21::lasting_bindings() {
  std::vector<ClassBindings> all{{"java/lang/StringCoding", kCoding}};
  for (const std::span<const ClassBindings> some :
       {thread_bindings(), continuation_bindings(), stack_trace_bindings(), foreign_linker_bindings()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

std::vector<ClassBindings> Jdk21::bindings() const {
  std::vector<ClassBindings> all = lasting_bindings();
  all.insert(all.end(), {{"java/lang/Thread", kThreadOf21},
                         {"java/lang/VirtualThread", kVirtualThreadOf21},
                         {kStackWalker, kWalkerOf21}});
  return all;
}

std::span<const InjectedField> Jdk21::injected_fields(std::string_view class_name) const {
  return find_injected_fields(class_name, kInjected);
}

Object* Jdk21::new_direct_buffer(Thread& thread, void* address, int32_t capacity) const {
  return buffer_constructor.construct(thread, reinterpret_cast<int64_t>(address), int64_t{capacity});
}

Object* Jdk21::state_holder(Object* java_thread) const {
  return thread_holder.get(java_thread);
}

Object* Jdk21::new_main_group(Thread& thread, const Root& system_group, const Root& name) const {
  constexpr int32_t kHighestPriority = 10;
  return group_constructor.construct(thread, system_group, name, kHighestPriority, /*daemon=*/false);
}

MainMethod Jdk21::main_method(Thread& thread) const {
  constexpr int32_t kWithoutArguments = 1;
  constexpr int32_t kNotStatic = 2;
  const int32_t type = main_type.get(launcher_helper.loaded(thread).mirror());
  return {.is_static = (type & kNotStatic) == 0, .takes_arguments = (type & kWithoutArguments) == 0};
}

}  // namespace edenvm::vm::jdk::jdk21
