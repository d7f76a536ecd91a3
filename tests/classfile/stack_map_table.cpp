#include "tests/classfile/stack_map_table.hpp"

#include "classfile/byte_reader.hpp"
#include "classfile/descriptor.hpp"

namespace edenvm::classfile {
namespace {

using Types = std::vector<BasicType>;

void read_types(ByteReader& in, int count, Types& types) {
  enum Item { kTop, kInteger, kFloat, kDouble, kLong, kNull, kUninitializedThis, kObject, kUninitialized };
  for (; count > 0; --count) {
    const int item = in.u8();
    in.take(item >= kObject ? 2 : 0);
    if (item >= kNull) {
      types.push_back(BasicType::kReference);
    } else {
      types.push_back(item >= kDouble ? BasicType::kLong : BasicType::kInt);
    }
  }
}

// Returns how many slots the types take.
int find_references(const Types& types, std::vector<uint16_t>& references) {
  int slot = 0;
  for (const BasicType type : types) {
    if (type == BasicType::kReference) {
      references.push_back(slot);
    }
    slot += slot_count(type);
  }
  return slot;
}

// Returns the frame's offset_delta.
int read_frame(ByteReader& in, Types& locals, Types& stack) {
  constexpr int kOneStackItem = 64;
  constexpr int kOneStackItemExtended = 247;
  constexpr int kSameExtended = 251;
  constexpr int kFull = 255;
  const int kind = in.u8();
  if (kind < kOneStackItemExtended) {
    read_types(in, kind / kOneStackItem, stack);
    return kind % kOneStackItem;
  }
  const int delta = in.u16();
  if (kind == kOneStackItemExtended) {
    read_types(in, 1, stack);
  } else if (kind <= kSameExtended) {
    locals.resize(locals.size() - (kSameExtended - kind));
  } else if (kind < kFull) {
    read_types(in, kind - kSameExtended, locals);
  } else {
    locals.clear();
    read_types(in, in.u16(), locals);
    read_types(in, in.u16(), stack);
  }
  return delta;
}

}  // namespace

std::vector<StackMapFrame> decode_stack_map_table(const ConstantPool& pool, const MethodInfo& method) {
  const std::optional<Bytes> table = find_attribute(pool, method.code, "StackMapTable");
  if (!table) {
    return {};
  }
  Types locals((method.flags & access::kStatic) != 0 ? 0 : 1, BasicType::kReference);
  for (const std::string_view parameter : parameter_descriptors(method.descriptor)) {
    locals.push_back(basic_type(parameter));
  }
  ByteReader in(*table);
  std::vector<StackMapFrame> frames(in.u16());
  int bci = -1;
  for (StackMapFrame& frame : frames) {
    Types stack;
    bci += read_frame(in, locals, stack) + 1;
    frame.bci = bci;
    frame.stack_depth = find_references(stack, frame.stack_references);
    find_references(locals, frame.local_references);
  }
  return frames;
}

}  // namespace edenvm::classfile
