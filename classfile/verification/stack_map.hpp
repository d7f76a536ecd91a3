// A method's StackMapTable (JVMS 4.7.4), decoded.
#pragma once

#include <span>
#include <vector>

#include "classfile/byte_reader.hpp"
#include "classfile/verification/method_context.hpp"

namespace edenvm::classfile::verification {

// The bytes are no table at all, as against one that does not suit its method.
class UnreadableStackMap : public FormatError {
 public:
  using FormatError::FormatError;
};

class StackMap {
 public:
  // A range of types. A frame that keeps or chops the locals of the one before shares them.
  struct Slots {
    uint32_t start = 0;
    uint32_t size = 0;
  };

  struct Entry {
    Bci bci = 0;
    Slots locals;  // Those beyond are top.
    Slots stack;
    bool is_this_uninitialized = false;
  };

  // `context.frame` is that on entry to the method. Throws FormatError or Rejection.
  explicit StackMap(MethodContext& context);

  // In bytecode order. Each is at an instruction.
  const std::vector<Entry>& entries() const { return entries_; }
  const Entry* find(Bci bci) const;
  std::span<const Type> types(Slots slots) const {
    return std::span(types_).subspan(slots.start, slots.size);
  }

 private:
  uint16_t read_frame(ByteReader& in, Entry& entry);
  Type read_type(ByteReader& in);
  void append(ByteReader& in, int count, Entry& entry, Slots& slots);
  void chop(int count, Entry& entry);

  MethodContext& context_;
  std::vector<Type> types_;
  std::vector<Entry> entries_;
};

}  // namespace edenvm::classfile::verification
