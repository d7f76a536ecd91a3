#include "runtime/classes/construction.hpp"

#include <algorithm>

#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/instance_fields.hpp"
#include "runtime/objects/allocation.hpp"
#include "runtime/unloading/metaspace.hpp"

namespace edenvm::runtime {
namespace {

struct FreeKlass {
  void operator()(Klass* klass) const {
    std::destroy_at(klass);
    the_runtime().heap().release_klass(klass, sizeof(Klass));
  }
};

void declare_field(Klass& klass, std::string_view name, std::string_view descriptor,
                   const classfile::FieldInfo* info) {
  klass.fields.push_back({.owner = &klass,
                          .info = info,
                          .name = name,
                          .descriptor = descriptor,
                          .flags = info != nullptr ? info->flags : access::kPrivate,
                          .type = classfile::basic_type(descriptor)});
}

std::vector<Field*> fields_of(Klass& klass, bool statics) {
  std::vector<Field*> chosen;
  for (Field& field : klass.fields) {
    if (field.is_static() == statics) {
      chosen.push_back(&field);
    }
  }
  return chosen;
}

std::vector<heap::FieldShape> shapes_of(const std::vector<Field*>& fields) {
  std::vector<heap::FieldShape> shapes;
  shapes.reserve(fields.size());
  for (const Field* field : fields) {
    shapes.push_back(shape_of(field->descriptor, object_model.reference_bytes()));
  }
  return shapes;
}

void assign_offsets(const std::vector<Field*>& fields, const heap::LayoutResult& result) {
  for (size_t index = 0; index < fields.size(); ++index) {
    fields[index]->offset = result.offsets[index];
  }
}

}  // namespace

Klass& new_klass(Thread& thread, ClassLoader& loader, ClassGroup& group, std::string name,
                 size_t other_bytes) {
  the_runtime().metaspace().charge(thread, group, sizeof(Klass) + other_bytes);
  void* memory = the_runtime().heap().allocate_klass(sizeof(Klass));
  if (memory == nullptr) {
    throw_java(thread, errors::kOutOfMemory, "Compressed class space");
  }
  Klass& klass = *group.arena().make<std::unique_ptr<Klass, FreeKlass>>(new (memory) Klass());
  klass.name = std::move(name);
  klass.prototype_mark = object_model.first_mark(klass);
  klass.loader = &loader;
  klass.group = &group;
  klass.keeper = group.keeper();
  return klass;
}

void declare_method(Method& method, LoadedFile& file, const classfile::MethodInfo& info) {
  method.file = &file;
  method.info = &info;
  method.declare(file.holder, info.name, info.descriptor, info.flags);
}

void inherit(Klass& klass) {
  uint8_t depth = 0;
  if (klass.super != nullptr) {
    klass.display = klass.super->display;
    klass.all_interfaces = klass.super->all_interfaces;
    klass.interface_filter = klass.super->interface_filter;
    depth = klass.super->display_index + 1;
  }
  if (!klass.is_interface() && !klass.is_array() && depth < Klass::kDisplaySize) {
    klass.display_index = depth;
    klass.display[depth] = &klass;
  }
  const auto add = [&](Klass* interface) {
    if (!klass.is_subtype_of(*interface)) {
      klass.all_interfaces.push_back({interface, nullptr});
      klass.interface_filter |= interface->filter_bit();
    }
  };
  for (Klass* interface : klass.interfaces) {
    add(interface);
    for (const InterfaceTable& indirect : interface->all_interfaces) {
      add(indirect.interface);
    }
  }
}

void lay_out_fields(Klass& klass, bool is_privileged) {
  klass.fields.reserve(klass.file->fields.size());
  for (const classfile::FieldInfo& info : klass.file->fields) {
    declare_field(klass, info.name, info.descriptor, &info);
  }
  std::span<const InjectedField> injected;
  if (klass.loader->is_boot()) {
    injected = the_runtime().library().injected_fields(klass.name);
  }
  for (const InjectedField& field : injected) {
    declare_field(klass, field.name, field.descriptor, nullptr);
  }

  const RuntimeOptions& options = the_runtime().options();
  const LayoutRules rules{.header_bytes = static_cast<uint32_t>(object_model.header_bytes()),
                          .reference_bytes = static_cast<uint32_t>(object_model.reference_bytes()),
                          .order = options.field_order,
                          .restrict_contended = options.restrict_contended};
  const heap::InstanceLayout* inherited = klass.super != nullptr ? &klass.super->layout : nullptr;
  heap::LayoutResult result =
      lay_out_instance_fields({*klass.file, injected, inherited, is_privileged}, rules);
  assign_offsets(fields_of(klass, /*statics=*/false), result);
  klass.layout = std::move(result.layout);
  klass.instance_size = object_model.size_holding(klass.layout.bytes);
}

void describe_references(Klass& klass) {
  std::vector<uint32_t> offsets;
  for (const Klass* declarer = &klass; declarer != nullptr; declarer = declarer->super) {
    for (const Field& field : declarer->fields) {
      if (field.type == BasicType::kReference && !field.is_static() && !field.is_referent) {
        offsets.push_back(field.offset);
      }
    }
  }
  std::sort(offsets.begin(), offsets.end());
  std::vector<heap::ReferenceRun>& runs = klass.reference_runs;
  for (const uint32_t offset : offsets) {
    if (runs.empty() || runs.back().offset + runs.back().count * object_model.reference_bytes() != offset) {
      runs.push_back({offset, 0});
    }
    ++runs.back().count;
  }
  klass.references = runs;
}

void create_mirror(Thread& thread, Klass& klass, const Root* protection_domain) {
  Runtime& runtime = the_runtime();
  const Klass& mirror_class = *runtime.core().mirror;
  const size_t tail_offset = mirror_class.instance_size.bytes();

  const std::vector<Field*> statics = fields_of(klass, /*statics=*/true);
  const std::vector<heap::FieldShape> shapes = shapes_of(statics);
  const heap::LayoutResult result = heap::lay_out_statics(tail_offset + sizeof(heap::MirrorTail), shapes);
  assign_offsets(statics, result);

  Object* mirror = allocate(
      thread, {mirror_class, object_model.size_holding(result.layout.bytes), heap::Creator::kRuntime});
  object_model.mirror_tail(mirror, mirror_class).static_reference_count =
      std::count_if(shapes.begin(), shapes.end(), [](const auto& shape) { return shape.is_reference; });
  klass.mirror_root = klass.group->add_root(mirror);
  runtime.library().initialize_mirror(mirror, klass,
                                      protection_domain != nullptr ? protection_domain->get() : nullptr);
}

}  // namespace edenvm::runtime
