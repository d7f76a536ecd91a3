#include "classfile/parsed_hierarchy.hpp"

#include <fmt/core.h>

#include "classfile/descriptor.hpp"
#include "classfile/limits.hpp"
#include "classfile/parser.hpp"

namespace edenvm::classfile {
namespace {

const ClassFile& file_of(ClassHierarchy::Handle klass) {
  return *static_cast<const ClassFile*>(klass);
}

// With its slash.
std::string_view package_of(const ClassFile& file) {
  return file.name().substr(0, file.name().rfind('/') + 1);
}

template <typename Member>
std::optional<uint16_t> find_flags(const std::vector<Member>& members, std::string_view name,
                                   std::string_view descriptor) {
  for (const Member& member : members) {
    if (member.name == name && member.descriptor == descriptor) {
      return member.flags;
    }
  }
  return std::nullopt;
}

}  // namespace

ParsedHierarchy::ParsedHierarchy(const ClassFile& verified, Finder finder)
    : verified_(verified), finder_(std::move(finder)) {
  find_superclasses(verified_);
}

const ClassFile& ParsedHierarchy::find(std::string_view name) const {
  return name == verified_.name() ? verified_ : finder_(name);
}

void ParsedHierarchy::find_superclasses(const ClassFile& klass) {
  size_t count = 0;
  for (const ClassFile* current = &klass; current->super_class != CpIndex::kNone;) {
    if (++count > limits::kSuperclasses) {
      throw FormatError(fmt::format("The superclasses of {} form a circle, or are more than {}",
                                    to_external_name(klass.name()), limits::kSuperclasses));
    }
    const ClassFile*& super = superclasses_[current];
    if (super == nullptr) {
      super = &find(current->pool.class_name(current->super_class));
    }
    current = super;
  }
}

ClassHierarchy::Handle ParsedHierarchy::load(std::string_view name) {
  const ClassFile& klass = find(name);
  find_superclasses(klass);
  return &klass;
}

ClassHierarchy::Summary ParsedHierarchy::summarize(Handle klass) {
  const ClassFile& file = file_of(klass);
  return {.name = file.name(),
          .super = superclasses_[klass],
          .is_interface = (file.flags & access::kInterface) != 0,
          .is_in_same_package = package_of(file) == package_of(verified_)};
}

std::optional<uint16_t> ParsedHierarchy::member_flags(Handle klass, std::string_view name,
                                                      std::string_view descriptor) {
  return descriptor.starts_with('(') ? find_flags(file_of(klass).methods, name, descriptor)
                                     : find_flags(file_of(klass).fields, name, descriptor);
}

}  // namespace edenvm::classfile
