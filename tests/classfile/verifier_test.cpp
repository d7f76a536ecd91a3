// The verifier's messages, stack maps and limits. tests/java/linking compares its verdicts with HotSpot's.
#include "classfile/verifier.hpp"

#include <gmock/gmock.h>

#include <map>

#include "classfile/parsed_hierarchy.hpp"
#include "classfile/parser.hpp"
#include "tests/classfile/fixtures.hpp"
#include "tests/support/class_builder.hpp"

namespace edenvm::classfile {
namespace {

using enum Opcode;
using testing::HasSubstr;
using tests::ByteString;
using tests::ClassBuilder;
using tests::MethodBody;
using tests::u16;

constexpr int kOldVersion = 49;
constexpr int kFullFrame = 255;
constexpr int kIntItem = 1;

const ClassFile& find_in_jdk(std::string_view name) {
  static const std::vector<std::string> modules = installed_image().module_names();
  static std::map<std::string, ClassFile, std::less<>> parsed;
  if (const auto known = parsed.find(name); known != parsed.end()) {
    return known->second;
  }
  for (const std::string& module : modules) {
    if (const std::optional<Bytes> bytes = installed_image().find_class(module, name)) {
      return parsed.emplace(name, parse(*bytes)).first->second;
    }
  }
  throw std::logic_error("the JDK lacks " + std::string(name));
}

void verify_bytes(Bytes bytes) {
  const ClassFile file = parse(bytes);
  ParsedHierarchy hierarchy(file, find_in_jdk);
  verify(file, hierarchy);
}

// Of `static void run(int)`.
template <typename Error = VerifyError>
std::string fault_in(const MethodBody& body, int version = 61) {
  ClassBuilder builder("a/Test");
  builder.set_version(version).add_method(access::kStatic, "run", "(I)V", body);
  return error_from<Error>([&] { verify_bytes(builder.build()); });
}

// Jumps to offset 4, which returns.
MethodBody branch_with(const ByteString& stack_map) {
  return {.bytecode = {kIload0, kIfeq, u16(3), kReturn}, .attributes = {{"StackMapTable", stack_map}}};
}

TEST(VerifierTest, AcceptsEveryClassOfTheJdk) {
  size_t count = 0;
  for (const std::string& module : installed_image().module_names()) {
    for (const std::string& name : installed_image().class_names(module)) {
      ASSERT_NO_THROW(verify_bytes(installed_image().find_class(module, name).value())) << name;
      ++count;
    }
  }
  EXPECT_GT(count, 20000U);
}

TEST(VerifierTest, InfersTheTypesOfJavaBaseAsJavacDeclaredThem) {
  size_t count = 0;
  for (const std::string& name : installed_image().class_names("java.base")) {
    ClassFile file = parse(jdk_class(name));
    file.major_version = kOldVersion;
    ParsedHierarchy hierarchy(file, find_in_jdk);
    const std::string fault = error_from<VerifyError>([&] { verify(file, hierarchy); });
    ASSERT_THAT(fault, testing::AnyOf("", HasSubstr("needs class-file version 52")));
    count += fault.empty() ? 1 : 0;
  }
  EXPECT_GT(count, 5000U);
}

TEST(VerifierTest, NamesTheMethodTheOffsetAndTheReason) {
  for (const int version : {kOldVersion, 50, 61}) {
    EXPECT_EQ(fault_in({.bytecode = {kIload0, kAconstNull, kIadd, kReturn}}, version),
              "a.Test.run(I)V at offset 2: iadd needs int on the stack, but finds null");
    EXPECT_EQ(fault_in({.bytecode = {kNop, kAload0, kReturn}}, version),
              "a.Test.run(I)V at offset 1: aload_0 needs a reference in local 0, but finds int");
    EXPECT_EQ(fault_in({.bytecode = {kNop, kNop, 0xfe}}, version),
              "a.Test.run(I)V at offset 2: Bad instruction");
    EXPECT_EQ(fault_in({.bytecode = {kNop, kNop}}, version),
              "a.Test.run(I)V at offset 1: Control falls off the end of the code");
  }
}

TEST(VerifierTest, HoldsEachPathToTheDeclaredFrame) {
  EXPECT_EQ(fault_in(branch_with({u16(1), 4})), "");
  EXPECT_THAT(fault_in(branch_with({u16(0)})),
              HasSubstr("offset 4, for which the StackMapTable has no frame"));
  EXPECT_THAT(fault_in(branch_with({u16(1), 2})), HasSubstr("a frame where no instruction starts"));
  EXPECT_THAT(fault_in(branch_with({u16(1), 64 + 4, kIntItem})), HasSubstr("The stack has 0 slots"));
  EXPECT_THAT(fault_in(branch_with({u16(1), 252, u16(4), kIntItem})),
              HasSubstr("Local 1 holds no usable value, but the frame at offset 4 declares int"));
}

TEST(VerifierTest, AMalformedStackMapIsAFormatError) {
  EXPECT_THAT(fault_in<FormatError>(branch_with({u16(2), 4})),
              HasSubstr("a.Test.run(I)V: The StackMapTable is cut short"));
  EXPECT_THAT(fault_in<FormatError>(branch_with({u16(1), 4, 0})), HasSubstr("longer than its frames"));
  EXPECT_THAT(fault_in<FormatError>(branch_with({u16(1), 200})), HasSubstr("reserved"));
  EXPECT_THAT(fault_in<FormatError>(branch_with({u16(1), 249, u16(4)})), HasSubstr("chops more"));
  EXPECT_THAT(fault_in<FormatError>(branch_with({u16(1), 64 + 4, 8, u16(0)})), HasSubstr("no new makes"));
}

TEST(VerifierTest, OnlyVersion50FallsBackOnInference) {
  EXPECT_EQ(fault_in(branch_with({u16(0)}), 50), "");
  EXPECT_THAT(fault_in<FormatError>(branch_with({u16(1), 200}), 50), HasSubstr("reserved kind"));
  EXPECT_NE(fault_in(branch_with({u16(0)}), 51), "");
}

TEST(VerifierTest, RefusesSuperclassesThatNeverEnd) {
  const ByteString bytes = ClassBuilder("A", "A").build();
  EXPECT_THAT(error_from<FormatError>([&] { verify_bytes(bytes); }), HasSubstr("form a circle"));
}

TEST(VerifierLimitTest, RefusesFramesThatWouldFillTheMemory) {
  constexpr int kLocals = 65000;
  constexpr int kFrames = 600;
  ByteString table{u16(kFrames), kFullFrame, u16(0), u16(kLocals)};
  table.resize(table.size() + kLocals + 2);
  MethodBody declared{.max_locals = kLocals + 1, .bytecode = {kNop}};
  MethodBody inferred{.max_locals = kLocals};
  for (int frame = 1; frame < kFrames; ++frame) {
    table.append({frame % 2 == 0 ? ByteString{250, u16(0)} : ByteString{252, u16(0), kIntItem}});
    declared.bytecode.append({kNop});
    inferred.bytecode.append({kGoto, u16(3)});
  }
  inferred.bytecode.append({kReturn});
  declared.attributes = {{"StackMapTable", table}};
  EXPECT_THAT(fault_in(declared), HasSubstr("too many frames and locals"));
  EXPECT_THAT(fault_in(inferred, kOldVersion), HasSubstr("too many frames and locals"));
}

TEST(VerifierLimitTest, RefusesAClassThatWouldTakeTooLong) {
  constexpr int kNops = 60000;
  MethodBody body{.handlers = std::vector<ExceptionHandler>(20000, {kNops, kNops + 1, kNops + 1, {}})};
  body.bytecode.resize(kNops);
  body.bytecode.append({kReturn, kAthrow});
  EXPECT_THAT(fault_in(body, kOldVersion), HasSubstr("too complex to verify"));
}

// Otherwise the first collection inside the method would end the process.
TEST(VerifierLimitTest, RefusesSubroutinesThatTheCollectorCannotFollow) {
  constexpr int kDepth = 20;
  MethodBody body{.max_locals = kDepth + 1, .bytecode = {kJsr, u16(4), kReturn}};
  for (int local = 0; local < kDepth; ++local) {
    body.bytecode.append({kAstore, local, kJsr, u16(8), kJsr, u16(5), kRet, local});
  }
  body.bytecode.append({kAstore, kDepth, kRet, kDepth});
  EXPECT_THAT(fault_in(body, kOldVersion), HasSubstr("nested too deeply"));
}

}  // namespace
}  // namespace edenvm::classfile
