// A method of a loaded class, or one that linking made for a call site. It lives as long as its class.
#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/classes/loaded_file.hpp"
#include "runtime/stack/slot.hpp"
#include "runtime/types.hpp"

namespace edenvm::classfile {
class ReferenceMaps;
}

namespace edenvm::runtime {

// What happens when a method is invoked.
enum class MethodKind : uint8_t {
  kBytecode,
  kNative,  // Its VmNative if it has one, else through JNI.
  kAbstract,
  // An agent has given its class a new file. The frames that it has go on, but a call runs `successor`.
  kReplaced,
  // The rest have no frame. They choose another method and pass their arguments on.
  kAdapter,       // A linked call site: calls `adapter`, with `appendix` as one more argument.
  kInvokeBasic,   // Calls the lambda form of the method handle that is its receiver.
  kLinkToStatic,  // These four drop their last argument, a MemberName, and call its target.
  kLinkToSpecial,
  kLinkToVirtual,
  kLinkToInterface,
};

// A native method written inside the VM. It runs in a frame, which keeps `arguments` current across
// collections, and may allocate, block and throw.
using VmNative = Slot (*)(Thread& thread, Slot* arguments);

// C++ code that stands in for a method in its common case. It has no frame, so it must not collect, block or
// throw. It either leaves its result in arguments[0], or changes nothing and returns false, and the method
// itself runs.
using Intrinsic = bool (*)(Thread& thread, Slot* arguments);

// Names a method that is one op in the fast tier: see intrinsic_op.hpp.
enum class IntrinsicOp : uint8_t;

struct Method {
  static constexpr int32_t kNotDispatched = -1;

  // What a call reads.
  std::atomic<const void*> fast_entry = nullptr;  // The fast tier's first instruction, once translated.
  uint16_t max_locals = 0;
  uint16_t argument_slots = 0;  // With the receiver.
  uint16_t flags = 0;
  MethodKind kind = MethodKind::kBytecode;
  BasicType return_type = BasicType::kVoid;
  // In the vtable; for an interface's method, in that interface's table. Static, private and final methods
  // and constructors have none.
  int32_t table_index = kNotDispatched;
  std::atomic<uint32_t> heat = 0;  // Calls plus loop turns in the switch tier.
  Intrinsic intrinsic = nullptr;
  Klass* owner = nullptr;

  LoadedFile* file = nullptr;  // Null for the kinds that have no frame, as is `info`.
  const classfile::MethodInfo* info = nullptr;
  std::string_view name;
  std::string_view descriptor;

  bool is_hidden = false;  // Left out of stack traces.
  bool is_caller_sensitive = false;
  bool is_lambda_form = false;
  bool always_inline = false;  // The library asks for it.
  bool never_inline = false;
  bool is_object_constructor = false;
  // The VM reads the arguments from the frame, so they stay live. Only for methods that never assign to them.
  bool keeps_arguments = false;
  bool borrows_arguments = false;  // A native method that neither stores, locks nor returns them.
  IntrinsicOp intrinsic_op{};

  VmNative vm_native = nullptr;
  std::atomic<void*> native_function = nullptr;  // The JNI function, once found or registered.
  Attachment native_call;                        // The JNI layer's prepared call.
  Method* successor = nullptr;                   // The same method in the next file of its class.
  Method* adapter = nullptr;
  Object* const* appendix = nullptr;  // A root, or null for none.

  Attachment tier_state;                               // The interpreter's.
  classfile::ReferenceMaps* reference_maps = nullptr;  // In the owner's arena. Used only at safepoints.

  // Sets the name, the flags and all that follows from them.
  void declare(Klass& declaring_class, std::string_view method_name, std::string_view method_descriptor,
               uint16_t method_flags);

  bool is_public() const { return (flags & access::kPublic) != 0; }
  bool is_private() const { return (flags & access::kPrivate) != 0; }
  bool is_static() const { return (flags & access::kStatic) != 0; }
  bool is_final() const { return (flags & access::kFinal) != 0; }
  bool is_synchronized() const { return (flags & access::kSynchronized) != 0; }
  bool is_native() const { return (flags & access::kNative) != 0; }
  bool is_abstract() const { return (flags & access::kAbstract) != 0; }
  bool is_constructor() const { return name == "<init>"; }
  bool is_class_initializer() const { return name == "<clinit>"; }
  bool is_dispatched() const { return table_index != kNotDispatched; }
  bool has_bytecode() const {
    return kind == MethodKind::kBytecode || (kind == MethodKind::kReplaced && !is_native());
  }

  // The same method in the newest file of its class.
  Method& newest();

  const classfile::ConstantPool& pool() const { return file->pool; }
  const uint8_t* bytecode() const { return info->code.bytecode.data(); }
  // -1 when unknown, -2 in a native method, as StackTraceElement has it.
  int line_number(Bci bci) const;
  // "int a.B.f(long)"
  std::string external_name() const;
};

}  // namespace edenvm::runtime
