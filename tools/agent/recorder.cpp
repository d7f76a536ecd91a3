#include "tools/agent/recorder.hpp"

#include <mutex>

#include "classfile/bytecode/opcode.hpp"
#include "vm/trace/plumbing.hpp"

namespace edenvm::tools::agent {
namespace {

using namespace vm::trace;
using classfile::Opcode;

Header header_of(jvmtiEnv& jvmti, const Settings& settings) {
  Header header = settings.header;
  header.vm = "hotspot";
  if (char* version = nullptr; jvmti.GetSystemProperty("java.vm.version", &version) == JVMTI_ERROR_NONE) {
    header.vm_version = version;
    jvmti.Deallocate(reinterpret_cast<unsigned char*>(version));
  }
  header.fields = settings.stacks ? kPurposeField | kStackField : kPurposeField;
  return header;
}

// The methods through which a JVM has the library load and link for it.
Purpose purpose_of_frame(const MethodName& method) {
  if (method.holder == "java.lang.invoke.MethodHandleNatives") {
    return method.name.starts_with("link") || method.name == "findMethodHandleType"
               ? Purpose::kCallSiteLinking
               : Purpose::kNone;
  }
  const bool loads =
      method.name == "loadClass" && method.descriptor == "(Ljava/lang/String;)Ljava/lang/Class;";
  const bool defines =
      method.is_native && (method.name.starts_with("defineClass") || method.name == "findBootstrapClass");
  return method.holder == "java.lang.ClassLoader" && (loads || defines) ? Purpose::kClassLoading
                                                                        : Purpose::kNone;
}

bool is_throwable(jvmtiEnv& jvmti, JNIEnv& jni, jclass klass) {
  // FindClass could run a loader, and so allocate.
  for (jclass ancestor = klass; ancestor != nullptr; ancestor = jni.GetSuperclass(ancestor)) {
    if (class_name(jvmti, ancestor) == "java.lang.Throwable") {
      return true;
    }
  }
  return false;
}

}  // namespace

Recorder::Recorder(jvmtiEnv& jvmti, const Settings& settings)
    : jvmti_(jvmti), stacks_(settings.stacks), file_(settings.file, header_of(jvmti, settings)) {}

void Recorder::record(JNIEnv& jni, jthread thread, jclass klass, jlong size) {
  const std::lock_guard lock(file_);
  read_stack(jvmti_, frames_);
  const KnownClass& known = known_class(jni, klass);
  Allocation allocation{.thread = thread_id(jni, thread),
                        .klass = known.id,
                        .size = static_cast<uint64_t>(size),
                        .purpose = purpose_of(jni, known)};
  if (stacks_) {
    for (const jvmtiFrameInfo frame : frames_) {
      if (const SiteId site = site_id(jni, frame); site != SiteId::kNone) {
        allocation.site = site;
        allocation.stack = file_.writer().define_stack(allocation.stack, site);
      }
    }
  } else {
    for (auto frame = frames_.rbegin(); frame != frames_.rend() && allocation.site == SiteId::kNone;
         ++frame) {
      allocation.site = site_id(jni, *frame);
    }
  }
  file_.writer().write(allocation);
}

ThreadId Recorder::thread_id(JNIEnv& jni, jthread thread) {
  std::string name = thread_name(jvmti_, jni, thread);
  if (name.empty()) {
    name = "(attaching)";
  }
  void* number = nullptr;
  jvmti_.GetThreadLocalStorage(nullptr, &number);
  if (number == nullptr) {
    threads_.push_back({file_.writer().define_thread(name), name});
    jvmti_.SetThreadLocalStorage(nullptr, reinterpret_cast<void*>(threads_.size()));
    return threads_.back().id;
  }
  KnownThread& known = threads_[reinterpret_cast<size_t>(number) - 1];
  if (known.name != name) {
    known.name = name;
    file_.writer().rename_thread(known.id, name);
  }
  return known.id;
}

const Recorder::KnownClass& Recorder::known_class(JNIEnv& jni, jclass klass) {
  jlong tag = 0;
  jvmti_.GetTag(klass, &tag);
  if (tag != 0) {
    return classes_[tag - 1];
  }
  const std::string name = class_name(jvmti_, klass);
  classes_.push_back({file_.writer().define_class(name), name, is_throwable(jvmti_, jni, klass)});
  jvmti_.SetTag(klass, static_cast<jlong>(classes_.size()));
  return classes_.back();
}

Recorder::KnownLocation& Recorder::known_location(JNIEnv& jni, jvmtiFrameInfo frame) {
  const auto [entry, is_new] = locations_.try_emplace({frame.method, frame.location});
  KnownLocation& known = entry->second;
  if (is_new) {
    known.method = method_name(jvmti_, jni, frame.method);
    known.purpose = purpose_of_frame(known.method);
    known.instruction = instruction_at(jvmti_, frame.method, frame.location);
    const auto opcode = static_cast<Opcode>(known.instruction.opcode);
    if (opcode == Opcode::kNew || opcode == Opcode::kMultianewarray) {
      known.operand_class = class_in_pool(jvmti_, jni, frame.method, known.instruction.operand);
    }
    known.is_plumbing = is_plumbing(known.method.holder, known.method.name, known.method.is_native);
  }
  return known;
}

// None for plumbing.
SiteId Recorder::site_id(JNIEnv& jni, jvmtiFrameInfo frame) {
  KnownLocation& known = known_location(jni, frame);
  if (!known.is_plumbing && known.site == SiteId::kNone) {
    Writer& writer = file_.writer();
    const MethodName& method = known.method;
    const MethodId id = writer.define_method(writer.define_class(method.holder), method.name,
                                             method.descriptor, method.source_file);
    known.site = writer.define_site(id, static_cast<int32_t>(frame.location),
                                    line_number(jvmti_, frame.method, frame.location));
  }
  return known.site;
}

// As in edenvm, the outermost purpose counts.
Purpose Recorder::purpose_of(JNIEnv& jni, const KnownClass& klass) {
  for (const jvmtiFrameInfo frame : frames_) {
    if (const Purpose purpose = known_location(jni, frame).purpose; purpose != Purpose::kNone) {
      return purpose;
    }
  }
  if (klass.name == "java.lang.Class") {
    return Purpose::kClassLoading;
  }
  return frames_.empty() ? Purpose::kNone
                         : purpose_by_instruction(known_location(jni, frames_.back()), klass);
}

// An object that the instruction neither asks for nor throws was made to resolve its operand.
Purpose Recorder::purpose_by_instruction(const KnownLocation& top, const KnownClass& klass) {
  const auto loading_unless = [](bool is_asked_for) {
    return is_asked_for ? Purpose::kNone : Purpose::kClassLoading;
  };
  if (top.method.is_native || klass.is_throwable) {
    return loading_unless(top.method.name != "forName0");
  }
  switch (static_cast<Opcode>(top.instruction.opcode)) {
    case Opcode::kNew: return loading_unless(klass.name == top.operand_class || top.is_plumbing);
    case Opcode::kAnewarray:
      return loading_unless(klass.name.starts_with("[L") || klass.name.starts_with("[["));
    case Opcode::kMultianewarray:
      return loading_unless(klass.name.starts_with('[') && top.operand_class.ends_with(klass.name));
    case Opcode::kLdc:
    case Opcode::kLdcW:
    case Opcode::kLdc2W:
    case Opcode::kInvokedynamic: return Purpose::kCallSiteLinking;
    case Opcode::kGetstatic:
    case Opcode::kPutstatic:
    case Opcode::kGetfield:
    case Opcode::kPutfield:
    case Opcode::kInvokevirtual:
    case Opcode::kInvokespecial:
    case Opcode::kInvokestatic:
    case Opcode::kInvokeinterface:
    case Opcode::kCheckcast:
    case Opcode::kInstanceof: return Purpose::kClassLoading;
    default:
      return Purpose::kNone;  // It has no operand to resolve, so this is the message of what it throws.
  }
}

}  // namespace edenvm::tools::agent
