// The class file of a loaded class, with what its constant pool has resolved to.
//
// An agent may give a class a new file. The old one stays, since frames may still be running its methods. So
// an index into a constant pool always goes with a file: in a method, that is `method.file`.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "runtime/classes/metadata.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

struct LoadedFile : classfile::ClassFile {
  LoadedFile(Klass& holder, classfile::ClassFile parsed)
      : ClassFile(std::move(parsed)),
        holder(holder),
        resolved(std::make_unique<std::atomic<void*>[]>(pool.size())) {}

  Klass& holder;
  // By constant-pool index: what the entry resolved to, or null. linking/resolver.hpp knows the types.
  const std::unique_ptr<std::atomic<void*>[]> resolved;
  Attachment failures;  // The linkage errors that its constant pool has met.

  classfile::Bytes bytes;
  std::vector<uint8_t> storage;  // What `bytes` views, unless its source keeps that.

  // The rest is for agents: see vm/agents/redefinition.hpp.

  bool is_from_agent = false;
  // What a retransformation starts from, if that is not `bytes`.
  std::vector<uint8_t> untransformed;
  // The file whose constant pool the indices in this one's annotations refer to.
  LoadedFile* annotation_constants = this;
};

}  // namespace edenvm::runtime
