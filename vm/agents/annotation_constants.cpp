#include "vm/agents/annotation_constants.hpp"

#include <limits>
#include <unordered_map>

#include "classfile/annotations.hpp"
#include "runtime/classes/klass.hpp"

namespace edenvm::vm::agents {
namespace {

using classfile::AnnotationAttribute;
using classfile::ConstantPool;
using classfile::CpIndex;
using classfile::Tag;

// An entry's bytes, with its tag. Empty unless it is a text or a number, which are all that annotations use.
std::string_view bytes_of(const ConstantPool& pool, CpIndex index) {
  size_t size = 0;
  switch (pool.tag(index)) {
    case Tag::kUtf8: size = 3 + pool.utf8(index).size(); break;
    case Tag::kInteger:
    case Tag::kFloat: size = 5; break;
    case Tag::kLong:
    case Tag::kDouble: size = 9; break;
    default: return {};
  }
  return {reinterpret_cast<const char*>(pool.entries()[static_cast<size_t>(index)]), size};
}

class Renumbering {
 public:
  Renumbering(runtime::LoadedFile& file, const ConstantPool& earlier)
      : file_(file), entries_(earlier.entries()) {
    for (uint16_t index = 1; index < earlier.size(); ++index) {
      indices_.try_emplace(bytes_of(earlier, CpIndex{index}), index);
    }
    indices_[{}] = 0;
  }

  void renumber(classfile::Bytes& attribute, AnnotationAttribute kind) {
    if (attribute.empty()) {
      return;
    }
    auto& copy = file_.holder.arena.make<std::vector<uint8_t>>(attribute.begin(), attribute.end());
    for (const uint8_t* place : classfile::indices_in_annotations(kind, attribute)) {
      const uint16_t index = index_for(bytes_of(file_.pool, CpIndex{classfile::read_u16(place)}));
      copy[place - attribute.data()] = index >> 8;
      copy[place - attribute.data() + 1] = index & 0xff;
    }
    attribute = copy;
  }

  void renumber(classfile::Annotated& annotated) {
    renumber(annotated.annotations, AnnotationAttribute::kPlain);
    renumber(annotated.type_annotations, AnnotationAttribute::kOfTypes);
  }

  const std::vector<const uint8_t*>& entries() const { return entries_; }

 private:
  // Zero if the pool is full, and the library then calls the annotation malformed.
  uint16_t index_for(std::string_view constant) {
    const auto [entry, is_new] = indices_.try_emplace(constant, 0);
    if (is_new && entries_.size() < std::numeric_limits<uint16_t>::max()) {
      entry->second = entries_.size();
      entries_.push_back(reinterpret_cast<const uint8_t*>(constant.data()));
    }
    return entry->second;
  }

  runtime::LoadedFile& file_;
  std::vector<const uint8_t*> entries_;
  std::unordered_map<std::string_view, uint16_t> indices_;
};

}  // namespace

void share_annotation_constants(runtime::LoadedFile& file, runtime::LoadedFile& earlier) {
  Renumbering renumbering(file, earlier.pool);
  renumbering.renumber(file);
  for (classfile::FieldInfo& field : file.fields) {
    renumbering.renumber(field);
  }
  for (classfile::MethodInfo& method : file.methods) {
    renumbering.renumber(method);
    renumbering.renumber(method.parameter_annotations, AnnotationAttribute::kOfParameters);
    renumbering.renumber(method.annotation_default, AnnotationAttribute::kDefaultValue);
  }
  if (file.record_components) {
    for (classfile::RecordComponent& component : *file.record_components) {
      renumbering.renumber(component);
    }
  }

  file.annotation_constants = &earlier;
  if (renumbering.entries().size() > earlier.pool.size()) {
    classfile::ClassFile longer;
    longer.pool = ConstantPool(renumbering.entries());
    file.annotation_constants = &file.holder.arena.make<runtime::LoadedFile>(file.holder, std::move(longer));
  }
}

}  // namespace edenvm::vm::agents
