#include "classfile/descriptor.hpp"

#include <algorithm>

namespace edenvm::classfile {
namespace {

// Removes the first field descriptor from `text`, which is not empty, and returns it. Text that is not a
// descriptor is still consumed, so that loops over unchecked text end.
std::string_view take_descriptor(std::string_view& text) {
  size_t last = 0;
  while (last + 1 < text.size() && text[last] == '[') {
    ++last;
  }
  if (text[last] == 'L') {
    last = std::min(text.find(';', last), text.size() - 1);
  }
  const std::string_view descriptor = text.substr(0, last + 1);
  text.remove_prefix(descriptor.size());
  return descriptor;
}

// Returns what follows the parameters. A class name may contain ')', so a search for it would not do.
template <typename Visitor>
std::string_view for_each_parameter(std::string_view method_descriptor, Visitor visit) {
  std::string_view rest = method_descriptor.substr(method_descriptor.empty() ? 0 : 1);
  while (!rest.empty() && rest.front() != ')') {
    visit(take_descriptor(rest));
  }
  return rest.substr(rest.empty() ? 0 : 1);
}

std::string replaced(std::string_view text, char from, char to) {
  std::string result(text);
  std::replace(result.begin(), result.end(), from, to);
  return result;
}

bool is_separator(char letter) {
  return letter == '.' || letter == ';' || letter == '[' || letter == '/';
}

// Unqualified names joined by slashes.
bool is_binary_name(std::string_view name) {
  char previous = '/';
  for (const char letter : name) {
    if (is_separator(letter) && (letter != '/' || previous == '/')) {
      return false;
    }
    previous = letter;
  }
  return previous != '/';
}

}  // namespace

int primitive_size(BasicType type) {
  switch (type) {
    case BasicType::kBoolean:
    case BasicType::kByte: return 1;
    case BasicType::kChar:
    case BasicType::kShort: return 2;
    case BasicType::kInt:
    case BasicType::kFloat: return 4;
    case BasicType::kLong:
    case BasicType::kDouble: return 8;
    default: return 0;
  }
}

std::string_view primitive_name(BasicType type) {
  switch (type) {
    case BasicType::kBoolean: return "boolean";
    case BasicType::kByte: return "byte";
    case BasicType::kChar: return "char";
    case BasicType::kShort: return "short";
    case BasicType::kInt: return "int";
    case BasicType::kFloat: return "float";
    case BasicType::kLong: return "long";
    case BasicType::kDouble: return "double";
    case BasicType::kVoid: return "void";
    default: return {};
  }
}

std::vector<std::string_view> parameter_descriptors(std::string_view method_descriptor) {
  std::vector<std::string_view> parameters;
  for_each_parameter(method_descriptor, [&](std::string_view parameter) { parameters.push_back(parameter); });
  return parameters;
}

std::string_view return_descriptor(std::string_view method_descriptor) {
  return for_each_parameter(method_descriptor, [](std::string_view) {});
}

int parameter_slots(std::string_view method_descriptor) {
  int slots = 0;
  for_each_parameter(method_descriptor,
                     [&](std::string_view parameter) { slots += slot_count(basic_type(parameter)); });
  return slots;
}

std::string_view class_name_of(std::string_view reference_descriptor) {
  if (reference_descriptor.front() == '[') {
    return reference_descriptor;
  }
  return reference_descriptor.substr(1, reference_descriptor.size() - 2);
}

std::string to_external_name(std::string_view internal_name) {
  return replaced(internal_name, '/', '.');
}

std::string to_internal_name(std::string_view external_name) {
  return replaced(external_name, '.', '/');
}

std::string source_type_name(std::string_view descriptor) {
  if (descriptor.front() == '[') {
    return source_type_name(descriptor.substr(1)) + "[]";
  }
  if (descriptor.front() == 'L') {
    return to_external_name(class_name_of(descriptor));
  }
  return std::string(primitive_name(basic_type(descriptor)));
}

std::string source_method_name(std::string_view name, std::string_view method_descriptor) {
  std::string parameters;
  const std::string_view result = for_each_parameter(method_descriptor, [&](std::string_view parameter) {
    parameters += parameters.empty() ? "" : ", ";
    parameters += source_type_name(parameter);
  });
  return source_type_name(result).append(" ").append(name).append("(").append(parameters).append(")");
}

bool is_valid_class_name(std::string_view name) {
  return name.starts_with('[') ? is_valid_field_descriptor(name) : is_binary_name(name);
}

bool is_valid_field_name(std::string_view name) {
  return !name.empty() && std::none_of(name.begin(), name.end(), is_separator);
}

bool is_valid_method_name(std::string_view name) {
  if (name.starts_with('<')) {
    return name == "<init>" || name == "<clinit>";
  }
  return is_valid_field_name(name) && name.find('<') == name.npos && name.find('>') == name.npos;
}

bool is_valid_field_descriptor(std::string_view descriptor) {
  const size_t dimensions = descriptor.find_first_not_of('[');
  if (dimensions > kMaxArrayDimensions) {
    return false;
  }
  const std::string_view element = descriptor.substr(dimensions);
  if (element.size() == 1) {
    return primitive_size(basic_type(element)) != 0;
  }
  return element.front() == 'L' && element.back() == ';' && is_binary_name(class_name_of(element));
}

bool is_valid_method_descriptor(std::string_view descriptor) {
  bool valid = descriptor.starts_with('(');
  const std::string_view result = for_each_parameter(
      descriptor, [&](std::string_view parameter) { valid = valid && is_valid_field_descriptor(parameter); });
  return valid && (result == "V" || is_valid_field_descriptor(result));
}

}  // namespace edenvm::classfile
