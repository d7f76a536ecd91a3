// Starts the VM for a program that embeds it, such as the JDK's own `java` under -XXaltjvm.
#include <algorithm>
#include <cstdio>

#include "runtime/console.hpp"
#include "runtime/runtime.hpp"
#include "vm/boot/boot.hpp"
#include "vm/jni/invocation.hpp"
#include "vm/launcher/overwriting.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"
#include "vm/standard_descriptors.hpp"
#include "vm/trace/recording.hpp"

namespace edenvm::vm::launcher {
namespace {

VmOptions options_from(const JavaVMInitArgs& arguments) {
  std::vector<std::string> words;
  words.reserve(std::max(arguments.nOptions, 0));
  for (jint index = 0; index < arguments.nOptions; ++index) {
    const JavaVMOption& option = arguments.options[index];
    if (option.optionString == std::string_view("exit")) {
      set_exit_hook(reinterpret_cast<void (*)(int)>(option.extraInfo));
    } else if (option.optionString == std::string_view("abort")) {
      set_abort_hook(reinterpret_cast<void (*)()>(option.extraInfo));
    } else if (option.optionString == std::string_view("vfprintf")) {
      runtime::set_print_hook(reinterpret_cast<runtime::PrintHook>(option.extraInfo));
    } else {
      words.emplace_back(option.optionString);
    }
  }
  VmOptions options =
      parse_options(words, arguments.ignoreUnrecognized != JNI_FALSE, {}, /*inherited_count=*/words.size());
  exit_if_help_is_wanted(options);
  for (const auto& [name, value] : options.properties) {
    if (name == "sun.java.command") {  // It is all that `java` tells of the program.
      const std::vector<std::string_view> program = split(value, ' ');
      options.trace.program.assign(program.begin(), program.end());
    }
  }
  refuse_to_overwrite_inputs(options);
  return options;
}

bool is_started_by_java() {
  using Property = std::pair<std::string, std::string>;
  return std::ranges::count(options().properties, Property("sun.java.launcher", "SUN_STANDARD")) != 0;
}

}  // namespace

EDENVM_EXPORT jint JNI_CreateJavaVM(JavaVM** vm, void** env, void* untyped_arguments) {
  const auto& arguments = *static_cast<JavaVMInitArgs*>(untyped_arguments);
  if (jni::vm_exists()) {
    return JNI_EEXIST;
  }
  if (!jni::has_modern_arguments(arguments.version)) {
    return JNI_EVERSION;
  }
  reserve_standard_descriptors();
  try {
    Thread& thread = boot(options_from(arguments), [] { trace::install(options()); });
    end_boot();
    runtime::the_runtime().listeners().tell(&runtime::Listener::program_starting, nullptr);
    *vm = jni::hand_over(thread, is_started_by_java());
    *env = jni::environment_of(thread);
    thread.become_safe();
    return JNI_OK;
  } catch (const OptionError& error) {
    runtime::print_to(stderr, fmt::format("{}\n", error.what()));
    return JNI_EINVAL;
  } catch (const BootError& error) {
    runtime::print_to(stderr, fmt::format("Error occurred during initialization of VM\n{}\n", error.what()));
    return JNI_ERR;
  }
}

}  // namespace edenvm::vm::launcher
