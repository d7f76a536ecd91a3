#include "tools/edenvm/inspect/object_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "heap/object/object_model.hpp"
#include "vm/jdk/releases/releases.hpp"

namespace edenvm::tools {
namespace {

using classfile::source_type_name;
using classfile::to_external_name;

constexpr std::string_view kPrimitiveLetters = "ZBCSIFJD";

std::vector<Region> header_regions(const Geometry& geometry) {
  if (geometry.objects.has_compact_headers()) {
    return {{Region::kMark, 0, geometry.mark_bytes}};
  }
  return {{Region::kMark, 0, geometry.mark_bytes},
          {Region::kKlass, geometry.mark_bytes, geometry.rules.header_bytes - geometry.mark_bytes}};
}

// Puts the regions in order, and names the unused bytes between and after them.
ObjectMap complete(std::string name, std::vector<Region> used, uint64_t bytes) {
  std::ranges::sort(used, {}, &Region::offset);
  ObjectMap map{std::move(name), bytes, {}};
  uint64_t end = 0;
  const auto skip_to = [&](uint64_t offset, Region::Kind kind) {
    // Alignment alone never wastes this much.
    if (const uint64_t padding = heap::align_down(offset - end, heap::kContendedPadding); padding != 0) {
      map.regions.push_back({Region::kContended, std::exchange(end, end + padding), padding});
    }
    if (offset != end) {
      map.regions.push_back({kind, end, offset - end});
    }
  };
  for (Region& region : used) {
    skip_to(region.offset, Region::kGap);
    end = region.offset + region.bytes;
    map.regions.push_back(std::move(region));
  }
  skip_to(bytes, Region::kPadding);
  return map;
}

// Instances.

// From java.lang.Object down to the class.
std::vector<const ParsedClass*> lineage_of(const ParsedClass& klass, ClassFinder& finder) {
  std::vector<const ParsedClass*> lineage;
  for (const ParsedClass* next = &klass; next != nullptr; next = finder.superclass_of(*next)) {
    const std::string name = to_external_name(next->file.name());
    if ((next->file.flags & classfile::access::kInterface) != 0) {
      throw std::runtime_error(
          next == &klass
              ? fmt::format("{} is an interface, which has no objects. Name a class that implements it.",
                            name)
              : fmt::format("{} has the interface {} as a superclass. Compile it again.",
                            to_external_name(lineage.back()->file.name()), name));
    }
    if (std::ranges::count(lineage, next) != 0) {
      throw std::runtime_error(fmt::format("{} is its own superclass. Compile it again.", name));
    }
    lineage.push_back(next);
  }
  std::ranges::reverse(lineage);
  return lineage;
}

// Adds the class's own fields to `regions`.
heap::InstanceLayout place_fields(const ParsedClass& klass, const heap::InstanceLayout* super,
                                  const Geometry& geometry, std::vector<Region>& regions) {
  const runtime::LayoutRules& rules = geometry.rules;
  const auto injected = geometry.library.injected_fields(klass.is_privileged ? klass.file.name() : "");
  heap::LayoutResult result =
      runtime::lay_out_instance_fields({klass.file, injected, super, klass.is_privileged}, rules);
  auto offset = result.offsets.begin();
  const auto add = [&](std::string_view name, std::string_view descriptor, bool is_injected) {
    regions.push_back({.kind = Region::kField,
                       .offset = *offset++,
                       .bytes = runtime::shape_of(descriptor, rules.reference_bytes).bytes,
                       .type = source_type_name(descriptor),
                       .name = std::string(name),
                       .declarer = to_external_name(klass.file.name()),
                       .is_injected = is_injected});
  };
  for (const classfile::FieldInfo& field : klass.file.fields) {
    if ((field.flags & classfile::access::kStatic) == 0) {
      add(field.name, field.descriptor, /*is_injected=*/false);
    }
  }
  for (const runtime::InjectedField& field : injected) {
    add(field.name, field.descriptor, /*is_injected=*/true);
  }
  return std::move(result.layout);
}

ObjectMap map_instance(const ParsedClass& klass, const Geometry& geometry, ClassFinder& finder) {
  std::vector<Region> regions = header_regions(geometry);
  heap::InstanceLayout layout;
  const heap::InstanceLayout* super = nullptr;
  for (const ParsedClass* declarer : lineage_of(klass, finder)) {
    layout = place_fields(*declarer, super, geometry, regions);
    super = &layout;
  }
  return complete(to_external_name(klass.file.name()), std::move(regions),
                  geometry.objects.size_holding(layout.bytes).bytes());
}

// Arrays.

struct ArrayType {
  std::string descriptor;
  int32_t length = 0;
};

[[noreturn]] void reject_array(std::string_view word) {
  throw std::runtime_error(fmt::format(
      "{} is not an array type. Write it like int[], int[10], java.lang.String[2][] or [Ljava.lang.String; "
      "with a length from 0 to 2147483647.",
      word));
}

std::string descriptor_of(const std::string& type, ClassFinder& finder) {
  for (const char letter : kPrimitiveLetters) {
    if (classfile::primitive_name(classfile::BasicType{letter}) == type) {
      return {letter};
    }
  }
  return fmt::format("L{};", finder.find(type).file.name());
}

// As Class.getName spells it.
ArrayType read_array_name(const std::string& word, ClassFinder& finder) {
  const std::string descriptor = classfile::to_internal_name(word);
  if (!classfile::is_valid_field_descriptor(descriptor)) {
    reject_array(word);
  }
  const size_t dimensions = descriptor.find_first_not_of('[');
  if (descriptor[dimensions] != 'L') {
    return {descriptor};
  }
  const std::string element(classfile::class_name_of(std::string_view(word).substr(dimensions)));
  return {fmt::format("{}L{};", descriptor.substr(0, dimensions), finder.find(element).file.name())};
}

// As `new` spells it. Only the first length matters, since the inner arrays are other objects.
ArrayType read_array_expression(const std::string& word, ClassFinder& finder) {
  const size_t first_bracket = word.find('[');
  ArrayType array;
  for (std::string_view rest = std::string_view(word).substr(first_bracket); !rest.empty();) {
    const size_t close = rest.find(']');
    if (!rest.starts_with('[') || close == rest.npos ||
        array.descriptor.size() == classfile::kMaxArrayDimensions) {
      reject_array(word);
    }
    int32_t length = 0;
    const auto [stop, error] = std::from_chars(rest.data() + 1, rest.data() + close, length);
    if (close > 1 && (error != std::errc() || stop != rest.data() + close || length < 0)) {
      reject_array(word);
    }
    array.length = array.descriptor.empty() ? length : array.length;
    array.descriptor += '[';
    rest.remove_prefix(close + 1);
  }
  array.descriptor += descriptor_of(word.substr(0, first_bracket), finder);
  return array;
}

uint32_t elements_offset(const Geometry& geometry, uint32_t element_bytes) {
  if (geometry.model == Model::kJdk8With32Bits) {
    return heap::align_up(geometry.rules.header_bytes + sizeof(int32_t), element_bytes);
  }
  return geometry.objects.elements_offset(element_bytes);
}

ObjectMap map_array(const ArrayType& array, const Geometry& geometry) {
  const std::string_view element = std::string_view(array.descriptor).substr(1);
  const uint32_t element_bytes = runtime::shape_of(element, geometry.rules.reference_bytes).bytes;
  const Region elements{.kind = Region::kElements,
                        .offset = elements_offset(geometry, element_bytes),
                        .bytes = uint64_t{element_bytes} * array.length,
                        .type = source_type_name(element),
                        .element_count = static_cast<uint32_t>(array.length),
                        .element_bytes = element_bytes};
  std::vector<Region> regions = header_regions(geometry);
  regions.push_back({Region::kLength, geometry.rules.header_bytes, sizeof(int32_t)});
  regions.push_back(elements);

  std::string name = source_type_name(array.descriptor);
  name.insert(name.find('[') + 1, std::to_string(array.length));
  return complete(name, std::move(regions),
                  geometry.objects.size_holding(elements.offset + elements.bytes).bytes());
}

int release_of(Model model) {
  return model == Model::kJdk21 ? 21 : model >= Model::kJdk25 ? 25 : 17;
}

}  // namespace

Model model_of(const runtime::RuntimeOptions& options) {
  if (options.wants_compact_headers) {
    return Model::kJdk25Compact;
  }
  const std::array models{Model::kJdk17, Model::kJdk21, Model::kJdk25};
  return *std::ranges::find(models, options.java_release, release_of);
}

Geometry::Geometry(Model model, runtime::RuntimeOptions options)
    : model(model),
      mark_bytes(model == Model::kJdk8With32Bits ? sizeof(uint32_t) : sizeof(heap::MarkWord)),
      library(vm::jdk::release_numbered(options.java_release)) {
  const bool is_jdk8 = model == Model::kJdk8 || model == Model::kJdk8With32Bits;
  options.wants_compact_headers |= model == Model::kJdk25Compact;
  vm::jdk::release_numbered(release_of(model)).choose_object_model(options);
  options.field_order.jdk8 |= is_jdk8;
  // JDK 8 compresses class pointers only together with references.
  const heap::HeapOptions& heap = options.heap;
  objects = heap::ObjectModel(
      {.compressed_references = heap.use_compressed_oops,
       .compressed_klasses = heap.use_compressed_class_pointers && (!is_jdk8 || heap.use_compressed_oops),
       .object_alignment = model == Model::kJdk8With32Bits ? heap::kWordBytes : heap.object_alignment,
       .mark_style = heap.mark_style,
       .packs_elements = heap.packs_elements});
  const bool is_narrow = model == Model::kJdk8With32Bits;
  rules = {.header_bytes = static_cast<uint32_t>(is_narrow ? 2 * sizeof(uint32_t) : objects.header_bytes()),
           .reference_bytes = static_cast<uint32_t>(is_narrow ? sizeof(uint32_t) : objects.reference_bytes()),
           .order = options.field_order,
           .restrict_contended = options.restrict_contended};
}

ObjectMap map_object(const std::string& word, const Geometry& geometry, ClassFinder& finder) {
  if (word.ends_with(".class") || word.find('[') == word.npos) {
    return map_instance(finder.find(word), geometry, finder);
  }
  return map_array(
      word.starts_with('[') ? read_array_name(word, finder) : read_array_expression(word, finder), geometry);
}

}  // namespace edenvm::tools
