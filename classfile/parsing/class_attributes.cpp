#include "classfile/parsing/class_attributes.hpp"

#include <tuple>
#include <unordered_map>

#include "classfile/parsing/attributes.hpp"
#include "classfile/parsing/flags.hpp"

namespace edenvm::classfile::parsing {
namespace {

InnerClass read_inner_class(Context& context) {
  InnerClass entry{};
  entry.inner = context.read_index(Tag::kClass,
                                   "inner_class_info_index {} has bad constant type in class file {class}");
  entry.outer = context.read_optional_index(
      Tag::kClass, "outer_class_info_index {} has bad constant type in class file {class}");
  context.require(
      entry.outer == CpIndex::kNone || !context.file.pool.class_name(entry.outer).starts_with('['),
      "Outer class is an array class in class file {class}");
  entry.simple_name = context.read_optional_index(
      Tag::kUtf8, "inner_name_index {} has bad constant type in class file {class}");
  context.require(entry.inner != entry.outer, "Class is both outer and inner class in class file {class}");
  entry.flags = inner_class_flags(context, context.in.u16());
  return entry;
}

// Whether following outer classes from some entry never ends.
bool has_nesting_cycle(const ClassFile& file) {
  struct Link {
    std::string_view outer;
    const InnerClass* visited_from = nullptr;
  };
  std::unordered_map<std::string_view, Link> links;
  for (const InnerClass& entry : file.inner_classes) {
    if (entry.outer != CpIndex::kNone) {
      links.emplace(file.pool.class_name(entry.inner), Link{file.pool.class_name(entry.outer)});
    }
  }
  for (const InnerClass& entry : file.inner_classes) {
    auto link = links.find(file.pool.class_name(entry.inner));
    while (link != links.end() && link->second.visited_from == nullptr) {
      link->second.visited_from = &entry;
      link = links.find(link->second.outer);
    }
    if (link != links.end() && link->second.visited_from == &entry) {
      return true;
    }
  }
  return false;
}

// JVMS 4.7.6.
void read_inner_classes(Context& context, const AttributeTable& attributes) {
  std::vector<InnerClass>& entries = context.file.inner_classes;
  entries.resize(context.in.u16());
  for (InnerClass& entry : entries) {
    entry = read_inner_class(context);
  }
  if (!context.checking()) {
    return;
  }
  if (context.since(5)) {
    std::vector<std::tuple<CpIndex, CpIndex, CpIndex, uint16_t>> keys;
    keys.reserve(entries.size());
    for (const InnerClass& entry : entries) {
      keys.emplace_back(entry.inner, entry.outer, entry.simple_name, entry.flags);
    }
    context.require(find_duplicate(keys) == nullptr,
                    "Duplicate entry in InnerClasses attribute in class file {class}");
    attributes.require_all_read("Wrong InnerClasses attribute length in class file {class}");
  }
  if (has_nesting_cycle(context.file)) {
    entries.clear();  // Like HotSpot, load the class but keep reflection out of the loop.
  }
}

// JVMS 4.7.7.
void read_enclosing_method(Context& context, const AttributeTable& attributes) {
  attributes.require_length(4, "Wrong EnclosingMethod attribute length {} in class file {class}");
  ClassFile& file = context.file;
  file.enclosing_class = context.read_optional_index(
      Tag::kClass, "Invalid or out-of-bounds class index in EnclosingMethod attribute in class file {class}");
  context.require(file.enclosing_class != CpIndex::kNone,
                  "Invalid class index in EnclosingMethod attribute in class file {class}");
  file.enclosing_method = context.read_optional_index(
      Tag::kNameAndType,
      "Invalid or out-of-bounds method index in EnclosingMethod attribute in class file {class}");
}

// JVMS 4.7.23.
void read_bootstrap_methods(Context& context, const AttributeTable& attributes) {
  const Bytes body = attributes.body();
  context.require(body.size() >= 2, "Invalid BootstrapMethods attribute length {} in class file {class}",
                  body.size());
  std::vector<BootstrapMethod>& methods = context.file.bootstrap_methods;
  methods.resize(context.in.u16());
  context.require(methods.size() >= context.bootstrap_methods_needed,
                  "Short length on BootstrapMethods in class file {class}");
  for (BootstrapMethod& method : methods) {
    method.method_handle = context.read_index(
        Tag::kMethodHandle, "bootstrap_method_index {} has bad constant type in class file {class}");
    method.arguments.resize(context.in.u16());
    context.require(context.in.position() - body.data() + 2 * method.arguments.size() <= body.size(),
                    "Invalid BootstrapMethods num_bootstrap_methods or num_bootstrap_arguments value in "
                    "class file {class}");
    for (CpIndex& argument : method.arguments) {
      argument = context.in.index();
      context.require(is_loadable(context.file.pool.tag(argument)),
                      "argument_index {} has bad constant type in class file {class}", number(argument));
    }
  }
  attributes.require_all_read("Bad length on BootstrapMethods in class file {class}");
}

// JVMS 4.7.28.
void read_nest_host(Context& context, const AttributeTable& attributes) {
  context.require(!attributes.has_seen(Attribute::kNestMembers),
                  "Conflicting NestMembers and NestHost attributes in class file {class}");
  attributes.require_length(2, "Wrong NestHost attribute length in class file {class}");
  context.file.nest_host = context.read_index(
      Tag::kClass, "Nest-host class_info_index {} has bad constant type in class file {class}");
}

// JVMS 4.7.29.
void read_nest_members(Context& context, const AttributeTable& attributes) {
  context.require(!attributes.has_seen(Attribute::kNestHost),
                  "Conflicting NestHost and NestMembers attributes in class file {class}");
  context.file.nest_members =
      context.read_class_list("Nest member class_info_index {} has bad constant type in class file {class}");
  attributes.require_all_read("Wrong NestMembers attribute length in class file {class}");
}

// JVMS 4.7.30.
void read_record(Context& context, const AttributeTable& attributes) {
  for (RecordComponent& component : context.file.record_components.emplace(context.in.u16())) {
    component.name = context.read_utf8(
        "Invalid constant pool index {} for name in Record attribute in class file {class}");
    component.descriptor = context.read_utf8(
        "Invalid constant pool index {} for descriptor in Record attribute in class file {class}");
    context.check_field(component.name, component.descriptor);
    AttributeTable component_attributes(context, Owner::kRecordComponent, &component);
    while (component_attributes.next() != Attribute::kEnd) {
      // A component has only attributes that the table reads itself.
    }
  }
  attributes.require_all_read("Record attribute has wrong length in class file {class}");
}

// JVMS 4.7.31.
void read_permitted_subclasses(Context& context, const AttributeTable& attributes) {
  context.require((context.file.flags & access::kFinal) == 0,
                  "PermittedSubclasses attribute in final class file {class}");
  context.file.permitted_subclasses = context.read_class_list(
      "Permitted subclass class_info_index {} has bad constant type in class file {class}");
  attributes.require_all_read("Wrong PermittedSubclasses attribute length in class file {class}");
}

// JVMS 4.7.10.
void read_source_file(Context& context, const AttributeTable& attributes) {
  attributes.require_length(2, "Wrong SourceFile attribute length in class file {class}");
  context.file.source_file =
      context.read_utf8("Invalid SourceFile attribute at constant pool index {} in class file {class}");
}

}  // namespace

void read_class_attributes(Context& context) {
  AttributeTable attributes(context, Owner::kClass, &context.file);
  for (Attribute attribute = attributes.next(); attribute != Attribute::kEnd; attribute = attributes.next()) {
    switch (attribute) {
      case Attribute::kSourceFile: read_source_file(context, attributes); break;
      case Attribute::kInnerClasses: read_inner_classes(context, attributes); break;
      case Attribute::kEnclosingMethod: read_enclosing_method(context, attributes); break;
      case Attribute::kBootstrapMethods: read_bootstrap_methods(context, attributes); break;
      case Attribute::kNestHost: read_nest_host(context, attributes); break;
      case Attribute::kNestMembers: read_nest_members(context, attributes); break;
      case Attribute::kRecord: read_record(context, attributes); break;
      case Attribute::kPermittedSubclasses: read_permitted_subclasses(context, attributes); break;
      default: break;
    }
  }
  context.require(context.bootstrap_methods_needed == 0 || attributes.has_seen(Attribute::kBootstrapMethods),
                  "Missing BootstrapMethods attribute in class file {class}");
  context.file.flags |= attributes.synthetic_flag();
}

}  // namespace edenvm::classfile::parsing
