// Reads a method's LocalVariableTable (JVMS 4.7.13).
#pragma once

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

struct LocalVariable {
  Bci start;
  Bci end;  // Exclusive.
  std::string_view name;
  std::string_view descriptor;
  uint16_t slot;
};

// The table of a trusted class has not been checked, so an entry without a name or descriptor is passed over.
template <typename Visitor>
void for_each_local_variable(const ConstantPool& pool, const Code& code, Visitor visit) {
  constexpr size_t kEntrySize = 10;
  const Bytes table = find_attribute(pool, code, "LocalVariableTable").value_or(Bytes());
  for (size_t offset = 2; offset + kEntrySize <= table.size(); offset += kEntrySize) {
    const uint8_t* entry = &table[offset];
    const Bci start = read_u16(entry);
    const CpIndex name{read_u16(entry + 4)};
    const CpIndex descriptor{read_u16(entry + 6)};
    if (pool.tag(name) == Tag::kUtf8 && pool.tag(descriptor) == Tag::kUtf8) {
      visit(LocalVariable{start, start + read_u16(entry + 2), pool.utf8(name), pool.utf8(descriptor),
                          read_u16(entry + 8)});
    }
  }
}

}  // namespace edenvm::classfile
