#include "vm/stepper/server/references.hpp"

#include <algorithm>
#include <charconv>

#include "vm/stepper/protocol.hpp"
#include "vm/stepper/server/threads.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::klass_of;

std::optional<uint64_t> parse_unsigned(std::string_view text) {
  const bool is_hex = text.starts_with("0x");
  uint64_t number = 0;
  const auto result = std::from_chars(text.begin() + (is_hex ? 2 : 0), text.end(), number, is_hex ? 16 : 10);
  return result.ec == std::errc() && result.ptr == text.end() ? std::optional(number) : std::nullopt;
}

Object* object_in(const Value& value) {
  if (!value.is_reference) {
    refuse("That is the {} {}, not an object.", value.type, value.text);
  }
  if (value.is_dead && value.bits == 0) {
    refuse("{} is dead: the method never reads it again, and it holds no object.", value.name);
  }
  if (value.bits == 0) {
    refuse("That is null.");
  }
  return reinterpret_cast<Object*>(value.as_address());
}

// As the JVM looks for a field: in the class, its interfaces, and then its superclass.
const Field* find_static(const Klass& klass, std::string_view name) {
  const auto declared = std::ranges::find_if(
      klass.fields, [&](const Field& field) { return field.is_static() && field.name == name; });
  if (declared != klass.fields.end()) {
    return &*declared;
  }
  for (const Klass* interface : klass.interfaces) {
    if (const Field* inherited = find_static(*interface, name)) {
      return inherited;
    }
  }
  return klass.super != nullptr ? find_static(*klass.super, name) : nullptr;
}

const Field* find_instance_field(const Klass& klass, std::string_view name) {
  const std::vector<const Field*> fields = klass.instance_fields();
  const auto field = std::ranges::find(fields, name, &Field::name);
  return field != fields.end() ? *field : nullptr;
}

std::vector<std::string_view> field_names(const Klass& klass, bool of_statics) {
  std::vector<std::string_view> names;
  for (const Field& field : klass.fields) {
    if (field.is_static() == of_statics) {
      names.push_back(field.name);
    }
  }
  return names;
}

std::string_view first_word(std::string_view path) {
  return path.substr(0, path.find_first_of(".["));
}

}  // namespace

Value References::value(std::string_view reference) {
  const std::string typed = as_in_class_files(std::string(reference));
  std::string_view path = typed;
  Value value = take_start(path);
  while (!path.empty()) {
    Object* holder = object_in(value);
    if (the_heap().is_filler(holder)) {
      refuse("A filler refers to nothing.");
    }
    const std::string_view step = path.substr(0, path.find_first_of(".[", 1));
    value = step.front() == '.' ? field_of(holder, step.substr(1)) : element_of(holder, step);
    path.remove_prefix(step.size());
  }
  value.name = printable(typed);
  return value;
}

Object* References::object(std::string_view reference) {
  return object_in(value(reference));
}

ObjectView References::view(std::string_view reference) {
  const Unfinished& unfinished = inspector_.halt().object;
  if (unfinished.memory != nullptr &&
      (reference.empty() || parse_unsigned(reference) == address_of(unfinished.memory))) {
    return inspector_.objects().view(unfinished);
  }
  return inspector_.objects().view(object(reference));
}

// The start.

Value References::take_start(std::string_view& path) {
  constexpr uint64_t kMostOperands = 0x10000;
  const std::string_view name = first_word(path);
  const std::optional<uint64_t> number = parse_unsigned(name);
  const uint64_t watch = name.starts_with('$') ? parse_unsigned(name.substr(1)).value_or(0) : 0;
  std::optional<Value> start;
  if (name.empty()) {
    start = refer_to(object_of_stop());
  } else if (number && (name.starts_with("0x") || *number >= kMostOperands)) {
    start = refer_to(inspector_.objects().object_at(*number));
  } else if (watch != 0 && watch <= INT32_MAX) {
    start = refer_to(watches_.object_of(static_cast<int>(watch)));
  } else {
    start = in_frame(name);
  }
  if (start) {
    path.remove_prefix(name.size());
    return *start;
  }
  if (const std::optional<Value> field = take_static(path)) {
    return *field;
  }
  refuse("There is no local {} here, and no such field or loaded class. `locals` lists the locals.",
         printable(name));
}

Object* References::object_of_stop() {
  const Halt& halt = inspector_.halt();
  if (halt.event != WatchEvent::kNone) {
    return halt.watched != nullptr ? halt.watched : watches_.object_of(halt.breakpoint);
  }
  if (halt.object.memory != nullptr) {
    if (!halt.object.has_klass) {
      refuse("That memory is not an object until the phase `klass`.");
    }
    return halt.object.memory;
  }
  const Frame& frame = inspector_.frame_at(0);
  const bool is_in_collection =
      halt.setting == Setting::kInCollection || halt.reason == StopReason::kCollection;
  if (halt.setting == Setting::kBeforeCreation || halt.setting == Setting::kInAllocator ||
      (is_at_creation(&frame) && !is_in_collection)) {
    refuse("This `new` has taken no memory so far. `phase` runs its next part.");
  }
  return frame.method->is_constructor() ? object_in(inspector_.locals(0).at(0)) : last_made_.get();
}

// A local, an operand, or a field that the method could name without a dot.
std::optional<Value> References::in_frame(std::string_view name) {
  if (method_frames(inspector_.selected()).empty()) {
    return std::nullopt;
  }
  const std::vector<Value> locals = inspector_.locals(kSelectedFrame);
  if (const auto local = std::ranges::find(locals, printable(name), &Value::name); local != locals.end()) {
    return *local;
  }
  if (const std::optional<uint64_t> number = parse_unsigned(name); number || name == "top") {
    const std::vector<Value> operands = inspector_.stack(kSelectedFrame);
    const uint64_t position = number.value_or(operands.size() - 1);
    if (position >= operands.size()) {
      refuse("The operand stack has no {}: it holds {} values.", name, operands.size());
    }
    return operands[position];
  }
  const Klass& klass = *inspector_.frame_at(kSelectedFrame).method->owner;
  const auto self = std::ranges::find(locals, "this", &Value::name);
  if (const Field* field = find_instance_field(klass, name); field != nullptr && self != locals.end()) {
    return read(object_in(*self), *field);
  }
  const Field* field = find_static(klass, name);
  return field != nullptr ? std::optional(read(field->owner->mirror(), *field)) : std::nullopt;
}

// Any dot may be the one between the class and the field: "com.acme.Outer.Inner.cache.size".
std::optional<Value> References::take_static(std::string_view& path) {
  const Klass* nearest = nullptr;
  std::string_view missing;
  for (size_t dot = path.find('.'); dot < path.find('['); dot = path.find('.', dot + 1)) {
    const ClassPattern pattern = classes_.pattern_for(std::string(path.substr(0, dot)));
    const std::string_view name = first_word(path.substr(dot + 1));
    for (const Klass* klass : classes_.loaded()) {
      if (!pattern.matches(klass->name)) {
        continue;
      }
      if (const Field* field = find_static(*klass, name)) {
        path.remove_prefix(dot + 1 + name.size());
        return read(field->owner->mirror(), *field);
      }
      nearest = klass;
      missing = name;
    }
  }
  if (nearest != nullptr) {
    refuse("{} has no static field {}.{}", name_of(*nearest), printable(missing),
           suggestion(missing, field_names(*nearest, /*of_statics=*/true)));
  }
  return std::nullopt;
}

// The steps.

Value References::read(Object* holder, const Field& field) {
  return inspector_.objects().value(field.descriptor, runtime::load_field(holder, field));
}

Value References::field_of(Object* object, std::string_view name) {
  const Klass& klass = klass_of(object);
  if (klass.is_array() && name == "length") {
    return inspector_.objects().value("I", Slot::of(runtime::array_length(object)));
  }
  const Field* field = find_instance_field(klass, name);
  if (field == nullptr) {
    refuse("{} has no field {}.{}", type_name_of(klass), printable(name),
           suggestion(name, field_names(klass, /*of_statics=*/false)));
  }
  return read(object, *field);
}

Value References::element_of(Object* array, std::string_view bracketed) {
  const Klass& klass = klass_of(array);
  if (!klass.is_array()) {
    refuse("{} is not an array.", name_of(klass));
  }
  int32_t index = -1;
  const char* end = std::from_chars(bracketed.begin() + 1, bracketed.end(), index).ptr;
  if (std::string_view(end, bracketed.end()) != "]" || index < 0 || index >= runtime::array_length(array)) {
    refuse("There is no element {} in an array of length {}.", printable(bracketed),
           runtime::array_length(array));
  }
  return inspector_.objects().value(
      klass.component->descriptor(),
      runtime::load_value(array, runtime::element_offset(array, index), klass.component->primitive_type));
}

}  // namespace edenvm::vm::stepper
