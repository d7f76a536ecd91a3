#include "classfile/parsing/context.hpp"

#include "classfile/descriptor.hpp"

namespace edenvm::classfile::parsing {
namespace {

// Two faults in a descriptor have messages of their own. `text` is known to be invalid.
void explain_descriptor(const Context& context, std::string_view text) {
  size_t dimensions = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    dimensions = text[i] == '[' ? dimensions + 1 : 0;
    context.require(dimensions <= kMaxArrayDimensions,
                    "Array type descriptor has more than 255 dimensions in class file {class}");
    if (text[i] == 'L' && context.since(5)) {
      const size_t end = text.find(';', i);
      if (end == text.npos) {
        return;
      }
      const std::string_view name = text.substr(i + 1, end - i - 1);
      context.require(
          !name.starts_with('[') && is_valid_class_name(name),
          "Class name is empty or contains illegal character in descriptor in class file {class}");
      i = end;
    }
  }
}

}  // namespace

Context::Context(Bytes bytes, const ParseOptions& parse_options)
    : in(bytes), options(parse_options), class_name(options.name.empty() ? "<Unknown>" : options.name) {}

CpIndex Context::read_optional_index(Tag tag, const char* message) {
  const CpIndex index = in.index();
  require(index == CpIndex::kNone || has_tag(index, tag), message, number(index));
  return index;
}

std::vector<CpIndex> Context::read_class_list(const char* message) {
  std::vector<CpIndex> classes(in.u16());
  in.require(2 * classes.size());
  for (CpIndex& index : classes) {
    index = read_index(Tag::kClass, message);
  }
  return classes;
}

void Context::check_class_name(std::string_view name) const {
  if (!checking() || is_valid_class_name(name)) {
    return;
  }
  if (name.starts_with('[')) {
    explain_descriptor(*this, name);
  }
  fail("Illegal class name \"{}\" in class file {class}", name);
}

void Context::check_field(std::string_view name, std::string_view descriptor) const {
  require(!checking() || is_valid_field_name(name), "Illegal field name \"{}\" in class {class}", name);
  if (checking() && !is_valid_field_descriptor(descriptor)) {
    explain_descriptor(*this, descriptor);
    fail_descriptor("Field", name, descriptor);
  }
}

void Context::check_method_name(std::string_view name) const {
  require(!checking() || is_valid_method_name(name), "Illegal method name \"{}\" in class {class}", name);
}

void Context::check_method_descriptor(std::string_view name, std::string_view descriptor) const {
  if (!checking()) {
    return;
  }
  if (!is_valid_method_descriptor(descriptor)) {
    explain_descriptor(*this, descriptor);
    fail_descriptor("Method", name, descriptor);
  }
  // JVMS 2.9.
  const bool initializer_returns_value = name.starts_with('<') && !descriptor.ends_with('V');
  if (initializer_returns_value || (name == "<clinit>" && since(7) && descriptor != "()V")) {
    fail_descriptor("Method", name, descriptor);
  }
}

void Context::fail_descriptor(std::string_view kind, std::string_view name,
                              std::string_view descriptor) const {
  fail("{} \"{}\" in class {class} has illegal signature \"{}\"", kind, name, descriptor);
}

}  // namespace edenvm::classfile::parsing
