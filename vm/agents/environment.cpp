// The table of JVMTI functions, and those of them that concern the environment itself.
#include "vm/agents/environment.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>

#include "vm/agents/class_functions.hpp"
#include "vm/agents/transformation.hpp"

namespace edenvm::vm::agents {
namespace {

constinit std::mutex mutex;

std::vector<Environment*>& all_environments() {
  static auto* all = new std::vector<Environment*>();  // Threads may outlive main.
  return *all;
}

// It stands for functions of every type, and ignores their arguments.
jvmtiError not_available() {
  return JVMTI_ERROR_NOT_AVAILABLE;
}

jvmtiError allocate(jvmtiEnv* /*env*/, jlong size, unsigned char** memory) {
  if (size < 0) {
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  }
  *memory = size == 0 ? nullptr : static_cast<unsigned char*>(std::malloc(size));
  return size != 0 && *memory == nullptr ? JVMTI_ERROR_OUT_OF_MEMORY : JVMTI_ERROR_NONE;
}

jvmtiError deallocate(jvmtiEnv* /*env*/, unsigned char* memory) {
  std::free(memory);
  return JVMTI_ERROR_NONE;
}

jvmtiError dispose(jvmtiEnv* env) {
  const std::lock_guard lock(mutex);
  std::erase(all_environments(), &Environment::of(env));
  return JVMTI_ERROR_NONE;
}

jvmtiError get_phase(jvmtiEnv* /*env*/, jvmtiPhase* phase) {
  *phase = is_live ? JVMTI_PHASE_LIVE : JVMTI_PHASE_ONLOAD;
  return JVMTI_ERROR_NONE;
}

// Storage.

jvmtiError get_storage(jvmtiEnv* env, void** data) {
  *data = const_cast<void*>(Environment::of(env).storage);
  return JVMTI_ERROR_NONE;
}

jvmtiError set_storage(jvmtiEnv* env, const void* data) {
  Environment::of(env).storage = data;
  return JVMTI_ERROR_NONE;
}

// libinstrument notes here that a thread is inside a transformer. It names no thread but the current one.
const void*& storage_of_current_thread(jvmtiEnv* env) {
  thread_local std::map<jvmtiEnv*, const void*> by_environment;
  return by_environment[env];
}

jvmtiError get_thread_storage(jvmtiEnv* env, jthread thread, void** data) {
  if (thread != nullptr) {
    return JVMTI_ERROR_NOT_AVAILABLE;
  }
  *data = const_cast<void*>(storage_of_current_thread(env));
  return JVMTI_ERROR_NONE;
}

jvmtiError set_thread_storage(jvmtiEnv* env, jthread thread, const void* data) {
  if (thread != nullptr) {
    return JVMTI_ERROR_NOT_AVAILABLE;
  }
  storage_of_current_thread(env) = data;
  return JVMTI_ERROR_NONE;
}

// Capabilities.

jvmtiError get_potential_capabilities(jvmtiEnv* /*env*/, jvmtiCapabilities* potential) {
  std::memset(potential, 0, sizeof *potential);
  potential->can_redefine_classes = 1;
  potential->can_retransform_classes = 1;
  potential->can_set_native_method_prefix = 1;
  potential->can_maintain_original_method_order = 1;
  return JVMTI_ERROR_NONE;
}

jvmtiError get_capabilities(jvmtiEnv* env, jvmtiCapabilities* capabilities) {
  std::memcpy(capabilities, &Environment::of(env).capabilities, sizeof *capabilities);
  return JVMTI_ERROR_NONE;
}

jvmtiError add_capabilities(jvmtiEnv* env, const jvmtiCapabilities* wanted) {
  jvmtiCapabilities potential;
  get_potential_capabilities(env, &potential);
  const auto* wanted_bits = reinterpret_cast<const uint8_t*>(wanted);
  const auto* potential_bits = reinterpret_cast<const uint8_t*>(&potential);
  auto* held_bits = reinterpret_cast<uint8_t*>(&Environment::of(env).capabilities);
  for (size_t index = 0; index < sizeof potential; ++index) {
    if ((wanted_bits[index] & ~potential_bits[index]) != 0) {
      return JVMTI_ERROR_NOT_AVAILABLE;
    }
  }
  for (size_t index = 0; index < sizeof potential; ++index) {
    held_bits[index] |= wanted_bits[index];
  }
  return JVMTI_ERROR_NONE;
}

// Events.

jvmtiError set_callbacks(jvmtiEnv* env, const jvmtiEventCallbacks* given, jint size) {
  if (size < 0) {
    return JVMTI_ERROR_ILLEGAL_ARGUMENT;
  }
  jvmtiEventCallbacks callbacks{};
  if (given != nullptr) {
    std::memcpy(&callbacks, given, std::min<size_t>(size, sizeof callbacks));
  }
  Environment::of(env).callbacks = callbacks;
  return JVMTI_ERROR_NONE;
}

jvmtiError set_notification_mode(jvmtiEnv* env, jvmtiEventMode mode, jvmtiEvent event, jthread thread, ...) {
  if (thread != nullptr || (event != JVMTI_EVENT_VM_INIT && event != JVMTI_EVENT_CLASS_FILE_LOAD_HOOK)) {
    return JVMTI_ERROR_NOT_AVAILABLE;
  }
  Environment& environment = Environment::of(env);
  if (event == JVMTI_EVENT_VM_INIT) {
    environment.wants_vm_init = mode == JVMTI_ENABLE;
  } else {
    environment.wants_class_files = mode == JVMTI_ENABLE;
    transform_classes_as_they_load();
  }
  return JVMTI_ERROR_NONE;
}

jvmtiInterface_1_ make_table() {
  std::array<jvmtiError (*)(), sizeof(jvmtiInterface_1_) / sizeof(void*)> entries{};
  entries.fill(not_available);
  auto table = std::bit_cast<jvmtiInterface_1_>(entries);
  table.Allocate = allocate;
  table.Deallocate = deallocate;
  table.DisposeEnvironment = dispose;
  table.GetPhase = get_phase;
  table.GetEnvironmentLocalStorage = get_storage;
  table.SetEnvironmentLocalStorage = set_storage;
  table.GetThreadLocalStorage = get_thread_storage;
  table.SetThreadLocalStorage = set_thread_storage;
  table.GetPotentialCapabilities = get_potential_capabilities;
  table.GetCapabilities = get_capabilities;
  table.AddCapabilities = add_capabilities;
  table.SetEventCallbacks = set_callbacks;
  table.SetEventNotificationMode = set_notification_mode;
  add_class_functions(table);
  return table;
}

}  // namespace

jint create_environment(void** env, jint version) {
  if ((version & JVMTI_VERSION_MASK_INTERFACE_TYPE) != JVMTI_VERSION_INTERFACE_JVMTI ||
      (version & JVMTI_VERSION_MASK_MAJOR) > (jint{JVMTI_VERSION} & JVMTI_VERSION_MASK_MAJOR)) {
    return JNI_EVERSION;
  }
  static const jvmtiInterface_1_ kTable = make_table();
  auto* environment = new Environment();
  environment->functions = &kTable;
  const std::lock_guard lock(mutex);
  *env = static_cast<jvmtiEnv*>(all_environments().emplace_back(environment));
  return JNI_OK;
}

std::vector<Environment*> environments() {
  const std::lock_guard lock(mutex);
  return all_environments();
}

}  // namespace edenvm::vm::agents
