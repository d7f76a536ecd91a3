// A class file's constant pool (JVMS 4.4), unresolved. The parser has checked every entry, so the accessors
// follow references between entries unchecked; the index that a caller passes must have the right tag.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace edenvm::classfile {

using Bytes = std::span<const uint8_t>;

// An index into the constant pool. kNone stands for "absent" where the format allows zero.
enum class CpIndex : uint16_t { kNone = 0 };

enum class Tag : uint8_t {
  kInvalid = 0,  // Index zero, the index after a long or double, and any index out of range.
  kUtf8 = 1,
  kInteger = 3,
  kFloat = 4,
  kLong = 5,
  kDouble = 6,
  kClass = 7,
  kString = 8,
  kFieldref = 9,
  kMethodref = 10,
  kInterfaceMethodref = 11,
  kNameAndType = 12,
  kMethodHandle = 15,
  kMethodType = 16,
  kDynamic = 17,
  kInvokeDynamic = 18,
  kModule = 19,
  kPackage = 20,
};

// What a method handle does with its member (JVMS 5.4.3.5).
enum class ReferenceKind : uint8_t {
  kGetField = 1,
  kGetStatic,
  kPutField,
  kPutStatic,
  kInvokeVirtual,
  kInvokeStatic,
  kInvokeSpecial,
  kNewInvokeSpecial,
  kInvokeInterface,
};

struct NameAndType {
  std::string_view name;
  std::string_view descriptor;
};

struct MemberRef {
  CpIndex klass;
  CpIndex name_and_type;
  std::string_view name;
  std::string_view descriptor;
};

struct MethodHandleRef {
  ReferenceKind kind;
  CpIndex member;
};

struct DynamicRef {
  uint16_t bootstrap_method;  // Index into ClassFile::bootstrap_methods.
  CpIndex name_and_type;
  std::string_view name;
  std::string_view descriptor;
};

// All text is modified UTF-8, viewed in place in the class file's bytes.
class ConstantPool {
 public:
  // One more than the highest index.
  uint16_t size() const;
  Tag tag(CpIndex index) const;

  std::string_view utf8(CpIndex index) const;
  std::string_view class_name(CpIndex index) const;
  std::string_view string(CpIndex index) const;
  std::string_view method_type(CpIndex index) const;
  // The bits of an integer or float, zero-extended, or of a long or double.
  uint64_t number_bits(CpIndex index) const;
  NameAndType name_and_type(CpIndex index) const;
  MemberRef member(CpIndex index) const;
  MethodHandleRef method_handle(CpIndex index) const;
  DynamicRef dynamic(CpIndex index) const;
};

}  // namespace edenvm::classfile
