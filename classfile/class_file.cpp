// Decodes, on demand, the attributes that the parser leaves as bytes.
#include "classfile/class_file.hpp"

#include <algorithm>

#include "classfile/byte_reader.hpp"
#include "classfile/limits.hpp"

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

// Walks annotations (JVMS 4.7.16). The parser does not check them, so nothing in them is taken on trust.
class AnnotationReader {
 public:
  AnnotationReader(const ConstantPool& pool, Bytes annotations) : pool_(pool), in_(annotations) {}

  std::optional<std::string_view> find_value(std::string_view descriptor) {
    for (int count = in_.u16(); count > 0; --count) {
      const std::string_view type = read_text();
      const std::string_view value = read_elements(0);
      if (type == descriptor) {
        return value;
      }
    }
    return std::nullopt;
  }

  std::vector<std::string_view> types() {
    std::vector<std::string_view> found(in_.u16());
    for (std::string_view& type : found) {
      type = read_text();
      read_elements(0);
    }
    return found;
  }

 private:
  std::string_view read_text() {
    const CpIndex index = in_.index();
    return pool_.tag(index) == Tag::kUtf8 ? pool_.utf8(index) : std::string_view();
  }

  // Returns the element called "value" if it is a string.
  std::string_view read_elements(int nesting) {
    std::string_view found;
    for (int count = in_.u16(); count > 0; --count) {
      const std::string_view name = read_text();
      const std::string_view value = read_element_value(nesting);
      if (name == "value") {
        found = value;
      }
    }
    return found;
  }

  // Returns the value if it is a string.
  std::string_view read_element_value(int nesting) {
    if (nesting > limits::kAnnotationNesting) {
      throw FormatError("Annotations are nested too deeply");
    }
    switch (in_.u8()) {
      case 's': return read_text();
      case 'e': in_.take(4); break;
      case '@':
        in_.take(2);
        read_elements(nesting + 1);
        break;
      case '[':
        for (int count = in_.u16(); count > 0; --count) {
          read_element_value(nesting + 1);
        }
        break;
      default: in_.take(2);  // A primitive or a class.
    }
    return {};
  }

  const ConstantPool& pool_;
  ByteReader in_;
};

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

bool has_annotation(const ConstantPool& pool, Bytes annotations, std::string_view descriptor) {
  return annotation_value(pool, annotations, descriptor).has_value();
}

std::vector<std::string_view> annotation_types(const ConstantPool& pool, Bytes annotations) {
  try {
    return annotations.empty() ? std::vector<std::string_view>()
                               : AnnotationReader(pool, annotations).types();
  } catch (const FormatError&) {
    return {};
  }
}

std::optional<std::string_view> annotation_value(const ConstantPool& pool, Bytes annotations,
                                                 std::string_view descriptor) {
  if (annotations.empty()) {
    return std::nullopt;
  }
  try {
    return AnnotationReader(pool, annotations).find_value(descriptor);
  } catch (const FormatError&) {
    return std::nullopt;  // Malformed annotations do not stop a class from loading (JVMS 4.8).
  }
}

}  // namespace edenvm::classfile
