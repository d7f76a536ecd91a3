// What JVMTI can tell of classes, methods and threads, as C++ values. Where it tells nothing, as after the
// VM's death, the value is empty.
#pragma once

#include <jvmti.h>

#include <cstdint>
#include <string>
#include <vector>

namespace edenvm::tools::agent {

// As Class.getName gives it.
std::string class_name(jvmtiEnv& jvmti, jclass klass);
std::string thread_name(jvmtiEnv& jvmti, JNIEnv& jni, jthread thread);

struct MethodName {
  std::string holder;
  std::string name;
  std::string descriptor;
  std::string source_file;
  bool is_native = false;
};

MethodName method_name(jvmtiEnv& jvmti, JNIEnv& jni, jmethodID method);
// -1 if the method has no table.
int32_t line_number(jvmtiEnv& jvmti, jmethodID method, jlocation bci);

// The opcode at `bci`, and the two bytes after it.
struct Instruction {
  uint8_t opcode = 0;
  uint16_t operand = 0;
};

Instruction instruction_at(jvmtiEnv& jvmti, jmethodID method, jlocation bci);
// The class that the entry `index` in the constant pool of the method's class names, with dots.
std::string class_in_pool(jvmtiEnv& jvmti, JNIEnv& jni, jmethodID method, uint16_t index);

// The current thread's, outermost first. `frames` keeps its capacity from call to call.
void read_stack(jvmtiEnv& jvmti, std::vector<jvmtiFrameInfo>& frames);

}  // namespace edenvm::tools::agent
