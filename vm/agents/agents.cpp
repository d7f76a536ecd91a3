#include "vm/agents/agents.hpp"

#include <dlfcn.h>

#include "runtime/runtime.hpp"
#include "vm/agents/environment.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jni/invocation.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::agents {
namespace {

constinit jdk::JdkClass modules_class("jdk/internal/module/Modules");
EDENVM_JDK_MEMBER jdk::JdkMethod load_module(modules_class, "loadModule",
                                             "(Ljava/lang/String;)Ljava/lang/Module;");

jint call_libinstrument(Thread& thread, const char* entry_name, std::string jar_and_options) {
  using Entry = jint (*)(JavaVM*, char*, void*);
  const std::string path = options().runtime.java_home + "/lib/libinstrument.so";
  void* library = dlopen(path.c_str(), RTLD_LAZY);
  auto entry = reinterpret_cast<Entry>(library != nullptr ? dlsym(library, entry_name) : nullptr);
  if (entry == nullptr) {
    throw BootError(fmt::format("Agents need the JDK's module java.instrument: {}.", dlerror()));
  }
  const NativeCall call(thread);
  return call.run([&] { return entry(jni::the_java_vm(), jar_and_options.data(), nullptr); });
}

}  // namespace

void prepare_agents(Thread& thread) {
  jni::offer_tool_interface(create_environment);
  for (const std::string& agent : options().java_agents) {
    // The library has printed the cause.
    if (call_libinstrument(thread, "Agent_OnLoad", agent) != JNI_OK) {
      throw BootError(fmt::format("-javaagent:{} could not be loaded.", agent));
    }
  }
}

void start_agents(Thread& thread) {
  is_live = true;
  for (Environment* environment : environments()) {
    if (environment->wants_vm_init && environment->callbacks.VMInit != nullptr) {
      const NativeCall call(thread);
      jobject java_thread = jni::new_local_handle(thread, thread.java_thread);
      call.run([&] { environment->callbacks.VMInit(environment, call.env(), java_thread); });
    }
  }
}

int attach_agent(Thread& thread, const std::string& jar_and_options) {
  load_module.call(thread, Root(thread, jdk::new_string(thread, "java.instrument")));
  return call_libinstrument(thread, "Agent_OnAttach", jar_and_options);
}

}  // namespace edenvm::vm::agents
