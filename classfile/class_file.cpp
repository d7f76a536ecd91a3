// Decodes, on demand, the attributes that the parser leaves as bytes.
#include "classfile/class_file.hpp"

#include <algorithm>

#include "classfile/byte_reader.hpp"

namespace edenvm::classfile {
namespace {

// Calls `visit` with the body of each attribute of `code` that is called `name`.
template <typename Visitor>
void for_each_attribute(const ConstantPool& pool, const Code& code, std::string_view name, Visitor visit) {
  if (code.attributes.empty()) {
    return;
  }
  ByteReader in(code.attributes);
  for (int count = in.u16(); count > 0; --count) {
    const CpIndex name_index = in.index();
    const Bytes body = in.take(in.u32());
    if (pool.utf8(name_index) == name) {
      visit(body);
    }
  }
}

}  // namespace

std::optional<Bytes> find_attribute(const ConstantPool& pool, const Code& code, std::string_view name) {
  std::optional<Bytes> found;
  for_each_attribute(pool, code, name, [&](Bytes body) { found = found.value_or(body); });
  return found;
}

// JVMS 4.7.12: entries come in any order, in any number of tables. As in HotSpot, the first entry that starts
// exactly at `bci` wins, or else the last of those that start nearest before it.
int line_number(const ConstantPool& pool, const Code& code, Bci bci) {
  int line = -1;
  Bci nearest = 0;
  bool exact = false;
  for_each_attribute(pool, code, "LineNumberTable", [&](Bytes table) {
    for (size_t offset = 2; offset + 4 <= table.size() && !exact; offset += 4) {
      const Bci start = read_u16(&table[offset]);
      if (start <= bci && start >= nearest) {
        nearest = start;
        line = read_u16(&table[offset + 2]);
        exact = start == bci;
      }
    }
  });
  return line;
}

std::vector<Bci> starts_of_line(const ConstantPool& pool, const Code& code, int line) {
  std::vector<Bci> starts;
  for_each_attribute(pool, code, "LineNumberTable", [&](Bytes table) {
    for (size_t offset = 2; offset + 4 <= table.size(); offset += 4) {
      if (read_u16(&table[offset + 2]) == line && read_u16(&table[offset]) < code.bytecode.size()) {
        starts.push_back(read_u16(&table[offset]));
      }
    }
  });
  std::ranges::sort(starts);
  return starts;
}

}  // namespace edenvm::classfile
