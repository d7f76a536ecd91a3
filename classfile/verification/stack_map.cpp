#include "classfile/verification/stack_map.hpp"

#include <algorithm>

namespace edenvm::classfile::verification {
namespace {

// The first frame_type of each kind of frame.
constexpr int kOneStackItem = 64;
constexpr int kReserved = 128;
constexpr int kOneStackItemExtended = 247;
constexpr int kSameExtended = 251;  // Those just below chop locals, and those just above append some.
constexpr int kFull = 255;

template <class Error = FormatError>
void require_format(bool condition, std::string_view fault) {
  if (!condition) {
    throw Error(fmt::format("The StackMapTable {}", fault));
  }
}

constexpr auto require_readable = require_format<UnreadableStackMap>;

uint8_t read_u8(ByteReader& in) {
  require_readable(in.remaining() >= 1, "is cut short");
  return in.u8();
}

uint16_t read_u16(ByteReader& in) {
  require_readable(in.remaining() >= 2, "is cut short");
  return in.u16();
}

}  // namespace

StackMap::StackMap(MethodContext& context) : context_(context) {
  const Bytes table = find_attribute(context.file.pool, context.code(), "StackMapTable").value_or(Bytes());
  if (table.empty()) {
    return;
  }
  const Frame& initial = context.frame;
  types_.reserve(context.argument_slots + table.size());
  types_.assign(initial.locals.begin(), initial.locals.begin() + context.argument_slots);
  Entry entry{.locals = {0, static_cast<uint32_t>(types_.size())},
              .stack = {},
              .is_this_uninitialized = initial.is_this_uninitialized};
  ByteReader in(table);
  const uint16_t count = read_u16(in);
  entries_.reserve(count);
  while (entries_.size() < count) {
    entry.bci += read_frame(in, entry) + (entries_.empty() ? 0 : 1);
    context.bci = entry.bci;
    require(context.starts_instruction(entry.bci),
            "The StackMapTable has a frame where no instruction starts");
    entries_.push_back(entry);
  }
  require_readable(in.remaining() == 0, "is longer than its frames");
}

const StackMap::Entry* StackMap::find(Bci bci) const {
  const auto found = std::ranges::lower_bound(entries_, bci, {}, &Entry::bci);
  return found != entries_.end() && found->bci == bci ? &*found : nullptr;
}

// Turns the frame before into this one, and returns its offset_delta.
uint16_t StackMap::read_frame(ByteReader& in, Entry& entry) {
  const int kind = read_u8(in);
  entry.stack = {};
  if (kind < kReserved) {
    append(in, kind / kOneStackItem, entry, entry.stack);
    return kind % kOneStackItem;
  }
  require_readable(kind >= kOneStackItemExtended, "has a reserved kind of frame");
  const uint16_t delta = read_u16(in);
  if (kind == kOneStackItemExtended) {
    append(in, 1, entry, entry.stack);
  } else if (kind < kSameExtended) {
    chop(kSameExtended - kind, entry);
  } else if (kind < kFull) {
    append(in, kind - kSameExtended, entry, entry.locals);
  } else {
    entry.locals = {};
    entry.is_this_uninitialized = false;
    append(in, read_u16(in), entry, entry.locals);
    append(in, read_u16(in), entry, entry.stack);
  }
  return delta;
}

Type StackMap::read_type(ByteReader& in) {
  constexpr Kind kItems[] = {Kind::kTop,
                             Kind::kInt,
                             Kind::kFloat,
                             Kind::kDouble,
                             Kind::kLong,
                             Kind::kNull,
                             Kind::kUninitializedThis,
                             Kind::kObject,
                             Kind::kUninitialized};
  const uint8_t item = read_u8(in);
  require_readable(item < std::size(kItems), "has an unknown type");
  if (kItems[item] == Kind::kObject) {
    const CpIndex index{read_u16(in)};
    require_readable(context_.file.pool.tag(index) == Tag::kClass, "names a constant that is no class");
    return context_.types.class_at(index);
  }
  if (kItems[item] == Kind::kUninitialized) {
    const Bci bci = read_u16(in);
    require_format(context_.starts_instruction(bci) && context_.instruction_at(bci).opcode() == Opcode::kNew,
                   "has an uninitialised object that no new makes");
    return {Kind::kUninitialized, 0, bci};
  }
  return {kItems[item]};
}

void StackMap::append(ByteReader& in, int count, Entry& entry, Slots& slots) {
  if (count == 0) {
    return;
  }
  const size_t end = types_.size();
  if (slots.start + slots.size != end) {
    types_.resize(end + slots.size);
    std::copy_n(types_.begin() + slots.start, slots.size, types_.begin() + end);
    slots.start = end;
  }
  for (; count > 0; --count) {
    const Type type = read_type(in);
    entry.is_this_uninitialized |= type == kUninitializedThis;
    types_.push_back(type);
    if (type.takes_two_slots()) {
      types_.push_back(kUpperHalf);
    }
  }
  slots.size = types_.size() - slots.start;
  context_.keep(types_.size() - end);
  require_format(entry.locals.size <= context_.code().max_locals, "has more locals than max_locals");
  require_format(entry.stack.size <= context_.code().max_stack, "has a deeper stack than max_stack");
}

void StackMap::chop(int count, Entry& entry) {
  for (; count > 0; --count) {
    require_format(entry.locals.size > 0, "chops more locals than there are");
    entry.locals.size -= types(entry.locals).back() == kUpperHalf ? 2 : 1;
  }
  context_.spend(entry.locals.size);
  entry.is_this_uninitialized = std::ranges::count(types(entry.locals), kUninitializedThis) != 0;
}

}  // namespace edenvm::classfile::verification
