// A class file's constant pool (JVMS 4.4), unresolved. The parser has checked every entry, so the accessors
// follow references between entries unchecked; the index that a caller passes must have the right tag.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "classfile/big_endian.hpp"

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
  ConstantPool() = default;
  // Each entry points at its tag byte in the class file, or is null for an index that cannot be used.
  explicit ConstantPool(std::vector<const uint8_t*> entries) : entries_(std::move(entries)) {}

  const std::vector<const uint8_t*>& entries() const { return entries_; }
  // One more than the highest index.
  uint16_t size() const { return static_cast<uint16_t>(entries_.size()); }

  Tag tag(CpIndex index) const {
    const auto position = static_cast<size_t>(index);
    const bool usable = position < entries_.size() && entries_[position] != nullptr;
    return usable ? static_cast<Tag>(*entries_[position]) : Tag::kInvalid;
  }

  std::string_view utf8(CpIndex index) const {
    const uint8_t* text = body(index);
    return {reinterpret_cast<const char*>(text + 2), read_u16(text)};
  }

  std::string_view class_name(CpIndex index) const { return utf8(first_index(index)); }
  std::string_view string(CpIndex index) const { return utf8(first_index(index)); }
  std::string_view method_type(CpIndex index) const { return utf8(first_index(index)); }

  // The bits of an integer or float, zero-extended, or of a long or double.
  uint64_t number_bits(CpIndex index) const {
    const uint64_t first_word = read_u32(body(index));
    const bool two_words = tag(index) == Tag::kLong || tag(index) == Tag::kDouble;
    return two_words ? first_word << 32 | read_u32(body(index) + 4) : first_word;
  }

  NameAndType name_and_type(CpIndex index) const {
    return {utf8(first_index(index)), utf8(second_index(index))};
  }

  MemberRef member(CpIndex index) const {
    const NameAndType target = name_and_type(second_index(index));
    return {first_index(index), second_index(index), target.name, target.descriptor};
  }

  MethodHandleRef method_handle(CpIndex index) const {
    return {ReferenceKind{*body(index)}, CpIndex{read_u16(body(index) + 1)}};
  }

  DynamicRef dynamic(CpIndex index) const {
    const NameAndType target = name_and_type(second_index(index));
    return {read_u16(body(index)), second_index(index), target.name, target.descriptor};
  }

  // The indices that an entry holds, not followed.
  CpIndex first_index(CpIndex index) const { return CpIndex{read_u16(body(index))}; }
  CpIndex second_index(CpIndex index) const { return CpIndex{read_u16(body(index) + 2)}; }

 private:
  const uint8_t* body(CpIndex index) const { return entries_[static_cast<size_t>(index)] + 1; }

  std::vector<const uint8_t*> entries_;
};

// Whether ldc can push such a constant and a bootstrap method can take it (JVMS 4.4).
constexpr bool is_loadable(Tag tag) {
  return (tag >= Tag::kInteger && tag <= Tag::kString) || (tag >= Tag::kMethodHandle && tag <= Tag::kDynamic);
}

}  // namespace edenvm::classfile
