// Reads annotations, which the parser leaves as bytes. class_file.hpp declares most of these functions.
#include "classfile/annotations.hpp"

#include "classfile/byte_reader.hpp"
#include "classfile/limits.hpp"

namespace edenvm::classfile {
namespace {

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

  std::vector<const uint8_t*> find_indices(AnnotationAttribute kind) {
    std::vector<const uint8_t*> found;
    indices_ = &found;
    if (kind == AnnotationAttribute::kDefaultValue) {
      read_element_value(0);
    } else {
      for (int lists = kind == AnnotationAttribute::kOfParameters ? in_.u8() : 1; lists > 0; --lists) {
        for (int count = in_.u16(); count > 0; --count) {
          if (kind == AnnotationAttribute::kOfTypes) {
            skip_type_target();
          }
          read_index();
          read_elements(0);
        }
      }
    }
    indices_ = nullptr;
    return found;
  }

 private:
  // JVMS 4.7.20, for the targets that a class, a field or a method's declaration can have.
  void skip_type_target() {
    switch (in_.u8()) {
      case 0x00:
      case 0x01:
      case 0x16: in_.take(1); break;
      case 0x10:
      case 0x11:
      case 0x12:
      case 0x17: in_.take(2); break;
      default: break;
    }
    in_.take(size_t{2} * in_.u8());  // The path.
  }

  CpIndex read_index() {
    if (indices_ != nullptr) {
      indices_->push_back(in_.position());
    }
    return in_.index();
  }

  std::string_view read_text() {
    const CpIndex index = read_index();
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
      case 'e':
        read_index();
        read_index();
        break;
      case '@':
        read_index();
        read_elements(nesting + 1);
        break;
      case '[':
        for (int count = in_.u16(); count > 0; --count) {
          read_element_value(nesting + 1);
        }
        break;
      default: read_index();  // A primitive or a class.
    }
    return {};
  }

  const ConstantPool& pool_;
  ByteReader in_;
  std::vector<const uint8_t*>* indices_ = nullptr;
};

}  // namespace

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

std::vector<const uint8_t*> indices_in_annotations(AnnotationAttribute kind, Bytes body) {
  try {
    const ConstantPool none;
    return body.empty() ? std::vector<const uint8_t*>() : AnnotationReader(none, body).find_indices(kind);
  } catch (const FormatError&) {
    return {};
  }
}

}  // namespace edenvm::classfile
