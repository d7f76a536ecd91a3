#include "vm/jdk/boxes.hpp"

#include "runtime/objects/creation.hpp"

namespace edenvm::vm::jdk {
namespace {

struct Box {
  BasicType type;
  JdkClass klass;
};

constinit Box boxes[] = {
    {BasicType::kInt, JdkClass("java/lang/Integer")},     {BasicType::kLong, JdkClass("java/lang/Long")},
    {BasicType::kDouble, JdkClass("java/lang/Double")},   {BasicType::kFloat, JdkClass("java/lang/Float")},
    {BasicType::kBoolean, JdkClass("java/lang/Boolean")}, {BasicType::kChar, JdkClass("java/lang/Character")},
    {BasicType::kByte, JdkClass("java/lang/Byte")},       {BasicType::kShort, JdkClass("java/lang/Short")},
};

// A box has one instance field.
uint32_t value_offset(const Klass& box_class) {
  return box_class.layout.fields.front().offset;
}

template <class From>
Slot convert(From value, BasicType to) {
  switch (to) {
    case BasicType::kLong: return Slot::of(static_cast<int64_t>(value));
    case BasicType::kFloat: return Slot::of(static_cast<float>(value));
    case BasicType::kDouble: return Slot::of(static_cast<double>(value));
    default: return Slot::of(static_cast<int32_t>(value));
  }
}

}  // namespace

Object* box(Thread& thread, Slot value, BasicType type) {
  for (Box& candidate : boxes) {
    if (candidate.type == type) {
      Klass& klass = candidate.klass.initialized(thread);
      Object* object = runtime::allocate_instance(thread, klass);
      runtime::store_value(object, value_offset(klass), type, value);
      return object;
    }
  }
  return type == BasicType::kReference ? value.as<Object*>() : nullptr;
}

std::optional<runtime::Constant> unbox(Object* object) {
  for (Box& candidate : boxes) {
    if (candidate.klass.has_instance(object)) {
      const uint32_t offset = value_offset(runtime::klass_of(object));
      return runtime::Constant{runtime::load_value(object, offset, candidate.type), candidate.type};
    }
  }
  return std::nullopt;
}

std::optional<Slot> widen(runtime::Constant from, BasicType to) {
  if (from.type == to) {
    return from.value;
  }
  // Each type widens to those on its right. char widens as short does, and nothing widens to it.
  constexpr std::string_view kOrder = "BSIJFD";
  const size_t rank = kOrder.find(from.type == BasicType::kChar ? 'S' : static_cast<char>(from.type));
  if (rank == std::string_view::npos ||
      kOrder.find(static_cast<char>(to), rank + 1) == std::string_view::npos) {
    return std::nullopt;
  }
  switch (from.type) {
    case BasicType::kLong: return convert(from.value.as<int64_t>(), to);
    case BasicType::kFloat: return convert(from.value.as<float>(), to);
    default: return convert(from.value.as<int32_t>(), to);
  }
}

}  // namespace edenvm::vm::jdk
