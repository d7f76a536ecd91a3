// Any bytes are refused with FormatError, or give a class of which every part can be read and printed.
#include "classfile/bytecode/disassembler.hpp"
#include "classfile/parser.hpp"

namespace edenvm::classfile {
namespace {

void read_all(Bytes bytes) {
  const ClassFile file = parse(bytes, {.name = {}, .enable_preview = true});
  if ((file.flags & access::kModule) != 0) {
    return;
  }
  annotation_value(file.pool, file.annotations, "LAbsent;");
  for (const FieldInfo& field : file.fields) {
    annotation_value(file.pool, field.annotations, "LAbsent;");
  }
  for (const MethodInfo& method : file.methods) {
    annotation_value(file.pool, method.annotations, "LAbsent;");
    line_number(file.pool, method.code, method.code.bytecode.size() / 2);
  }
  disassemble(file);
}

}  // namespace
}  // namespace edenvm::classfile

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    edenvm::classfile::read_all({data, size});
  } catch (const edenvm::classfile::FormatError&) {
  }
  return 0;
}
