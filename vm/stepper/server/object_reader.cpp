#include "vm/stepper/server/object_reader.hpp"

#include <algorithm>
#include <cmath>

#include "classfile/modified_utf8.hpp"
#include "heap/collector/evacuation.hpp"
#include "heap/object/mark_description.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/stepper/server/heap_facts.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::klass_of;
using runtime::object_model;
using State = heap::MarkWord::State;

constexpr size_t kMostBytes = 4096;
constexpr int32_t kMostCharacters = 40;

EDENVM_JDK_MEMBER jdk::JdkField<Object*> string_value(jdk::string_class, "value");

template <class T>
std::string floating_text(T number) {
  if (std::isnan(number)) {
    return "NaN";
  }
  if (std::isinf(number)) {
    return number < 0 ? "-Infinity" : "Infinity";
  }
  const std::string text = fmt::format("{}", number);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string primitive_text(BasicType type, Slot slot) {
  switch (type) {
    case BasicType::kLong: return std::to_string(slot.as<int64_t>());
    case BasicType::kFloat: return floating_text(slot.as<float>());
    case BasicType::kDouble: return floating_text(slot.as<double>());
    case BasicType::kBoolean: return slot.as<int32_t>() != 0 ? "true" : "false";
    case BasicType::kChar:
      return fmt::format("'{}'",
                         printable(classfile::encode_modified_utf8(std::u16string(1, slot.as<char16_t>()))));
    default: return std::to_string(slot.as<int32_t>());
  }
}

// A string that is being constructed has no characters yet.
std::string quoted_if_string(Object* object) {
  if (!jdk::string_class.has_instance(object) || string_value.get(object) == nullptr) {
    return "";
  }
  const int32_t length = jdk::string_length(object);
  std::u16string text(std::min(length, kMostCharacters), u' ');
  jdk::copy_string_region(object, 0, static_cast<int32_t>(text.size()), text.data());
  return fmt::format(" \"{}\"{}", printable(classfile::encode_modified_utf8(text)),
                     length > kMostCharacters ? "..." : "");
}

MarkView mark_view(const Unfinished& object) {
  const heap::MarkWord mark = object.memory->mark();
  MarkView view{.bits = mark.bits(), .state = "unwritten", .text = "not written yet"};
  if (!object.has_mark) {
    return view;
  }
  if (mark.is(State::kMarked)) {
    view.state = "forwarded";
    view.owner = address_of(object_model.forwardee(mark));
    view.text = fmt::format("forwarded (the low bits are 11) to the copy at {:#x}", view.owner);
    return view;
  }
  view.state = heap::state_name(mark, object_model);
  view.text = heap::describe(mark, object_model);
  const heap::MarkWord resting = resting_mark(mark);
  if (resting != mark) {
    view.owner = address_of(mark.address<void>());
    view.text += fmt::format(", which keeps the mark ({})", heap::describe(resting, object_model));
  }
  if (resting.is(State::kBiased)) {
    view.owner = address_of(resting.biased_thread());
    view.epoch = resting.epoch();
  } else {
    view.hash = resting.hash(object_model.mark_style());
  }
  view.age = resting.age();
  return view;
}

HandleView handle_view(Object* object) {
  if (!object_model.uses_handles() || object == nullptr || the_heap().is_filler(object)) {
    return {};
  }
  const heap::Handle& handle = object_model.handle_of(object);
  return {address_of(&handle), address_of(handle.object), address_of(handle.klass)};
}

// Without decoding it, which would follow a handle.
bool holds_null(Object* holder, size_t offset) {
  const auto* bytes = &holder->field<uint8_t>(offset);
  return std::all_of(bytes, bytes + object_model.reference_bytes(), [](uint8_t byte) { return byte == 0; });
}

ObjectView raw_view(const Unfinished& object) {
  ObjectView view;
  view.address = address_of(object.memory);
  view.space = space_of(object.memory);
  view.size = object.size.bytes();
  view.header_size = object_model.header_bytes();
  view.has_klass = object.has_klass;
  const auto* bytes = &object.memory->field<uint8_t>(0);
  view.bytes.assign(bytes, bytes + std::min(object.size.bytes(), kMostBytes));
  view.mark = mark_view(object);
  return view;
}

}  // namespace

Unfinished as_finished(Object* object) {
  const bool is_filler = the_heap().is_filler(object);
  const bool is_array = !is_filler && klass_of(object).is_array();
  return {.memory = object,
          .klass = is_filler ? nullptr : &klass_of(object),
          .size = object_model.size(object),
          .length = is_array ? runtime::array_length(object) : 0,
          .has_mark = true,
          .has_length = true,
          .has_klass = true};
}

Value ObjectReader::value(std::string_view descriptor, Slot slot) {
  Value value;
  const BasicType type = classfile::basic_type(descriptor);
  const bool is_narrow = classfile::slot_count(type) == 1 && type != BasicType::kReference;
  value.bits = is_narrow ? slot.as<uint32_t>() : slot.bits;
  value.is_reference = type == BasicType::kReference;
  if (descriptor == "L" || descriptor == "R") {
    value.type = value.is_reference ? "reference" : "returnAddress";
  } else {
    value.type = printable(classfile::source_type_name(descriptor));
  }
  value.text = value.is_reference ? describe(slot.as<Object*>()) : primitive_text(type, slot);
  value.handle = value.is_reference ? handle_view(slot.as<Object*>()).address : 0;
  if (value.handle != 0) {
    value.text = fmt::format("handle {:#x} -> {}", value.handle, value.text);
  }
  return value;
}

std::string ObjectReader::describe(Object* object) {
  if (object == nullptr) {
    return "null";
  }
  remember(object);
  if (the_heap().is_filler(object)) {
    return fmt::format("filler@{:#x}", address_of(object));
  }
  const Klass& klass = klass_of(object);
  std::string type = type_name_of(klass);
  if (klass.is_array()) {
    type.insert(type.find('[') + 1, std::to_string(runtime::array_length(object)));
  }
  return fmt::format("{}@{:#x}{}", type, address_of(object), quoted_if_string(object));
}

ObjectView ObjectReader::view(Object* object) {
  if (!the_heap().is_filler(object)) {
    return view(as_finished(object));
  }
  // A filler's class is known to the heap alone.
  ObjectView view = raw_view(as_finished(object));
  const bool is_array = object_model.klass(object).kind == heap::ObjectKind::kPrimitiveArray;
  view.is_filler = true;
  view.class_name = is_array ? "[I" : "java.lang.Object";
  if (is_array) {
    view.fields.push_back(field({object}, "I", object_model.length_offset()));
    view.fields.back().name = "length";
  }
  return view;
}

ObjectView ObjectReader::view(const Unfinished& object) {
  ObjectView view = raw_view(object);
  view.class_name = name_of(*object.klass);
  if (object.has_klass) {
    remember(object.memory);
    remember(heap::forwardee(object_model, object.memory));
    view.handle = handle_view(object.memory);
  }
  if (object.klass->is_array()) {
    add_elements(object, view);
  } else {
    add_fields(object, view);
  }
  return view;
}

FieldView ObjectReader::field(const Unfinished& object, std::string_view descriptor, size_t offset) {
  const BasicType type = classfile::basic_type(descriptor);
  // What raw memory holds is not to be followed.
  const bool is_garbage =
      type == BasicType::kReference && !object.has_klass && !holds_null(object.memory, offset);
  FieldView view{
      value(descriptor, is_garbage ? Slot{} : runtime::load_value(object.memory, offset, type)), offset,
      type == BasicType::kReference ? object_model.reference_bytes() : classfile::primitive_size(type)};
  if (is_garbage) {
    view.text = "garbage";
  }
  return view;
}

void ObjectReader::add_fields(const Unfinished& object, ObjectView& view) {
  std::vector<const Field*> fields = object.klass->instance_fields();
  std::ranges::sort(fields, {}, &Field::offset);
  for (const Field* declared : fields) {
    view.fields.push_back(field(object, declared->descriptor, declared->offset));
    view.fields.back().name = printable(declared->name);
  }
}

void ObjectReader::add_elements(const Unfinished& array, ObjectView& view) {
  view.fields.push_back(field(array, "I", object_model.length_offset()));
  view.fields.back().name = "length";
  if (!array.has_length) {
    view.fields.back().text = "not written yet";
  }
  const std::string descriptor = array.klass->component->descriptor();
  for (int32_t index = 0; index < array.length; ++index) {
    const size_t offset =
        object_model.elements_offset(*array.klass) + (size_t{1} << array.klass->element_shift) * index;
    if (offset >= view.bytes.size()) {
      break;
    }
    view.fields.push_back(field(array, descriptor, offset));
    view.fields.back().name = fmt::format("[{}]", index);
  }
}

void ObjectReader::forget_frame_objects() {
  std::erase_if(shown_, runtime::FrameStore::holds);
}

Object* ObjectReader::object_at(Address address) const {
  const auto is_named = [&](Object* shown) {
    return shown != nullptr && object_model.uses_handles() && handle_view(shown).address == address;
  };
  if (const auto named = std::ranges::find_if(shown_, is_named); address != 0 && named != shown_.end()) {
    return *named;
  }
  auto* object = reinterpret_cast<Object*>(address);
  if (object == nullptr || !shown_.contains(object)) {
    refuse(
        "No object has been shown at {:#x} since the last collection, which moves objects. Reach it through "
        "a local or the stack, or `watch` it first.",
        address);
  }
  return object;
}

std::vector<uint8_t> read_memory(Address address, uint64_t size) {
  const auto* start = reinterpret_cast<const uint8_t*>(address);
  for (const heap::SpaceFacts& space : the_heap().spaces()) {
    if (space.contains(start) && size <= std::min(address_of(space.end) - address, heap::kMiB)) {
      return {start, start + size};
    }
  }
  refuse("The {} bytes at {:#x} are more than 1 MB, or do not lie in one space of the heap.", size, address);
}

}  // namespace edenvm::vm::stepper
