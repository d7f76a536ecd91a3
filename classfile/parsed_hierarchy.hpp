// What the verifier needs to know of other classes, read from their class files with no VM. It takes them all
// to have one loader.
#pragma once

#include <functional>
#include <unordered_map>

#include "classfile/verifier.hpp"

namespace edenvm::classfile {

class ParsedHierarchy final : public ClassHierarchy {
 public:
  // Throws if there is no such class. What it returns must outlive this object.
  using Finder = std::function<const ClassFile&(std::string_view name)>;

  // This and `load` also throw FormatError for superclasses that never end.
  ParsedHierarchy(const ClassFile& verified, Finder finder);

  Handle verified_class() override { return &verified_; }
  Handle load(std::string_view name) override;
  Summary summarize(Handle klass) override;
  std::optional<uint16_t> member_flags(Handle klass, std::string_view name,
                                       std::string_view descriptor) override;

 private:
  const ClassFile& find(std::string_view name) const;
  void find_superclasses(const ClassFile& klass);

  const ClassFile& verified_;
  Finder finder_;
  std::unordered_map<Handle, const ClassFile*> superclasses_;
};

}  // namespace edenvm::classfile
