// Writes the allocations that HotSpot reports. HotSpot tells the thread, the class, the size and the stack.
// Whether an object was made for class loading or linking has to be read from those.
#pragma once

#include <map>

#include "tools/agent/jvmti_names.hpp"
#include "tools/agent/settings.hpp"
#include "vm/trace/live_file.hpp"

namespace edenvm::tools::agent {

class Recorder {
 public:
  Recorder(jvmtiEnv& jvmti, const Settings& settings);

  vm::trace::LiveFile& file() { return file_; }
  // On the thread that has allocated.
  void record(JNIEnv& jni, jthread thread, jclass klass, jlong size);

 private:
  struct KnownClass {
    vm::trace::ClassId id;
    std::string name;
    bool is_throwable;
  };

  struct KnownThread {
    vm::trace::ThreadId id;
    std::string name;
  };

  struct KnownLocation {
    MethodName method;
    vm::trace::Purpose purpose;  // What all that is allocated above this frame is for.
    Instruction instruction;
    std::string operand_class;  // Of `new` and multianewarray.
    bool is_plumbing;
    vm::trace::SiteId site = vm::trace::SiteId::kNone;  // Until an event needs it.
  };

  vm::trace::ThreadId thread_id(JNIEnv& jni, jthread thread);
  const KnownClass& known_class(JNIEnv& jni, jclass klass);
  KnownLocation& known_location(JNIEnv& jni, jvmtiFrameInfo frame);
  vm::trace::SiteId site_id(JNIEnv& jni, jvmtiFrameInfo frame);
  vm::trace::Purpose purpose_of(JNIEnv& jni, const KnownClass& klass);
  static vm::trace::Purpose purpose_by_instruction(const KnownLocation& top, const KnownClass& klass);

  jvmtiEnv& jvmti_;
  const bool stacks_;
  vm::trace::LiveFile file_;  // Its lock guards the rest.
  std::vector<jvmtiFrameInfo> frames_;
  std::vector<KnownClass> classes_;   // A class's tag counts from 1 in this,
  std::vector<KnownThread> threads_;  // and a thread's local storage in this.
  std::map<std::pair<jmethodID, jlocation>, KnownLocation> locations_;
};

}  // namespace edenvm::tools::agent
