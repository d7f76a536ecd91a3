// Decodes a StackMapTable (JVMS 4.7.4) into the facts that a reference map must agree with.
#pragma once

#include <vector>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

struct StackMapFrame {
  Bci bci;
  int stack_depth;
  std::vector<uint16_t> local_references;
  std::vector<uint16_t> stack_references;
};

std::vector<StackMapFrame> decode_stack_map_table(const ConstantPool& pool, const MethodInfo& method);

}  // namespace edenvm::classfile
