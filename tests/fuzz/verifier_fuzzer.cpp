// Any class is rejected, or is one whose frames the collector can map: the VM stops if it cannot.
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

#include "classfile/bytecode/instruction.hpp"
#include "classfile/bytecode/null_message.hpp"
#include "classfile/bytecode/reference_map.hpp"
#include "classfile/parsed_hierarchy.hpp"
#include "classfile/parser.hpp"
#include "classfile/source/jdk_image.hpp"

namespace edenvm::classfile {
namespace {

// One class stands in for all that java.base lacks, so that verification goes on.
const ClassFile& find_class(std::string_view name) {
  static const JdkImage image(EDENVM_JDK "/lib/modules");
  static std::map<std::string, ClassFile, std::less<>> parsed;
  if (const auto known = parsed.find(name); known != parsed.end()) {
    return known->second;
  }
  const std::optional<Bytes> bytes = image.find_class("java.base", name);
  return bytes ? parsed.emplace(name, parse(*bytes)).first->second : find_class("java/lang/Exception");
}

// At the instruction in the middle.
void analyse(const ConstantPool& pool, const MethodInfo& method) {
  Bci bci = 0;
  while (Instruction(method.code.bytecode, bci).next() <= method.code.bytecode.size() / 2) {
    bci = Instruction(method.code.bytecode, bci).next();
  }
  null_message(pool, method, bci);
  try {
    const std::vector<uint64_t> locals(method.code.max_locals);
    const std::vector<uint64_t> stack(method.code.max_stack);
    ReferenceMaps(pool, method).at(bci, locals.data(), stack.data());
  } catch (const FormatError& error) {
    std::fprintf(stderr, "Verified, but has no reference maps: %s\n", error.what());
    std::abort();
  }
}

void verify_and_analyse(Bytes bytes) {
  const ClassFile file = parse(bytes);
  ParsedHierarchy hierarchy(file, find_class);
  verify(file, hierarchy);
  for (const MethodInfo& method : file.methods) {
    if (!method.code.bytecode.empty()) {
      analyse(file.pool, method);
    }
  }
}

}  // namespace
}  // namespace edenvm::classfile

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    edenvm::classfile::verify_and_analyse({data, size});
  } catch (const edenvm::classfile::FormatError&) {
  } catch (const edenvm::classfile::VerifyError&) {
  }
  return 0;
}
