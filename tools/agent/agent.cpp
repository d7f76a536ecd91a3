// The JVMTI agent of `edenvm trace --hotspot`. It asks HotSpot to sample every allocation, and finds the
// moment at which the program begins: when the launcher, having loaded the main class, initialises it or
// calls main.
#include <jvmti.h>

#include <atomic>
#include <cstdio>
#include <mutex>

#include "tools/agent/recorder.hpp"
#include "vm/trace/plumbing.hpp"

namespace edenvm::tools::agent {
namespace {

enum class Stage : uint8_t { kLoadingMain, kMainLoaded, kCompilingSource, kRecording };

constinit Recorder* recorder = nullptr;
constinit std::atomic<Stage> stage = Stage::kLoadingMain;

void set_event(jvmtiEnv* jvmti, jvmtiEvent event, bool is_on, jthread thread = nullptr) {
  jvmti->SetEventNotificationMode(is_on ? JVMTI_ENABLE : JVMTI_DISABLE, event, thread);
}

void start_recording() {
  if (stage.exchange(Stage::kRecording) != Stage::kRecording) {
    recorder->file().start();
  }
}

void JNICALL on_init(jvmtiEnv* jvmti, JNIEnv* /*jni*/, jthread main_thread) {
  set_event(jvmti, JVMTI_EVENT_METHOD_ENTRY, true, main_thread);
}

// Only calls from the launcher's C code matter, and those have no frame below them.
void JNICALL on_method_entry(jvmtiEnv* jvmti, JNIEnv* jni, jthread thread, jmethodID method) {
  jint depth = 0;
  if (jvmti->GetFrameCount(thread, &depth) != JVMTI_ERROR_NONE || depth != 1) {
    return;
  }
  const MethodName entered = method_name(*jvmti, *jni, method);
  if (entered.holder == "sun.launcher.LauncherHelper" && entered.name == "getApplicationClass") {
    stage = Stage::kMainLoaded;
  } else if (stage == Stage::kMainLoaded && (entered.name == "<clinit>" || entered.name == "main")) {
    set_event(jvmti, JVMTI_EVENT_METHOD_ENTRY, false, thread);
    if (vm::trace::is_of_source_launcher(entered.holder)) {
      stage = Stage::kCompilingSource;
      set_event(jvmti, JVMTI_EVENT_CLASS_PREPARE, true);
    } else {
      start_recording();
    }
  }
}

void JNICALL on_class_prepare(jvmtiEnv* jvmti, JNIEnv* jni, jthread /*thread*/, jclass klass) {
  jobject loader = nullptr;
  jvmti->GetClassLoader(klass, &loader);
  if (loader != nullptr &&
      vm::trace::is_of_source_launcher(class_name(*jvmti, jni->GetObjectClass(loader)))) {
    set_event(jvmti, JVMTI_EVENT_CLASS_PREPARE, false);
    start_recording();
  }
}

void JNICALL on_allocation(jvmtiEnv* /*jvmti*/, JNIEnv* jni, jthread thread, jobject /*object*/, jclass klass,
                           jlong size) {
  if (stage == Stage::kRecording) {
    recorder->record(*jni, thread, klass, size);
  }
}

// Also comes after System.exit, Runtime.halt and the signals that run the shutdown hooks.
void JNICALL on_death(jvmtiEnv* /*jvmti*/, JNIEnv* /*jni*/) {
  const std::lock_guard lock(recorder->file());
  recorder->file().finish({});
}

bool ask_for_events(jvmtiEnv* jvmti) {
  jvmtiCapabilities capabilities{};
  capabilities.can_generate_sampled_object_alloc_events = 1;
  capabilities.can_generate_method_entry_events = 1;
  capabilities.can_tag_objects = 1;
  capabilities.can_get_line_numbers = 1;
  capabilities.can_get_source_file_name = 1;
  capabilities.can_get_bytecodes = 1;
  capabilities.can_get_constant_pool = 1;

  jvmtiEventCallbacks callbacks{};
  callbacks.VMInit = on_init;
  callbacks.MethodEntry = on_method_entry;
  callbacks.ClassPrepare = on_class_prepare;
  callbacks.SampledObjectAlloc = on_allocation;
  callbacks.VMDeath = on_death;

  constexpr jint kEveryAllocation = 0;
  if (jvmti->AddCapabilities(&capabilities) != JVMTI_ERROR_NONE ||
      jvmti->SetEventCallbacks(&callbacks, sizeof(callbacks)) != JVMTI_ERROR_NONE ||
      jvmti->SetHeapSamplingInterval(kEveryAllocation) != JVMTI_ERROR_NONE) {
    return false;
  }
  for (const jvmtiEvent event :
       {JVMTI_EVENT_VM_INIT, JVMTI_EVENT_SAMPLED_OBJECT_ALLOC, JVMTI_EVENT_VM_DEATH}) {
    set_event(jvmti, event, true);
  }
  return true;
}

// Returns the trouble, if any.
std::string load(JavaVM& vm, const char* options) {
  const std::optional<Settings> settings = Settings::decode(options != nullptr ? options : "");
  if (!settings) {
    return "This agent takes its settings from `edenvm trace --hotspot`. Run that.";
  }
  jvmtiEnv* jvmti = nullptr;
  if (vm.GetEnv(reinterpret_cast<void**>(&jvmti), JVMTI_VERSION_11) != JNI_OK || !ask_for_events(jvmti)) {
    return "This JVM cannot report allocations, or another agent has claimed them. Use HotSpot, with no "
           "profiler.";
  }
  recorder = new Recorder(*jvmti, *settings);
  return recorder->file().writer().error();
}

}  // namespace
}  // namespace edenvm::tools::agent

// NOLINTNEXTLINE(readability-non-const-parameter): jvmti.h declares it so.
JNIEXPORT jint JNICALL Agent_OnLoad(JavaVM* vm, char* options, void* /*reserved*/) {
  const std::string trouble = edenvm::tools::agent::load(*vm, options);
  if (!trouble.empty()) {
    std::fprintf(stderr, "Error: %s\n", trouble.c_str());
  }
  return trouble.empty() ? JNI_OK : JNI_ERR;
}
