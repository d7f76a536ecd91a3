// Decoding instructions, finding blocks, and mapping references.
#include <gtest/gtest.h>

#include <algorithm>

#include "classfile/bytecode/control_flow.hpp"
#include "classfile/bytecode/instruction.hpp"
#include "classfile/bytecode/reference_map.hpp"
#include "classfile/parser.hpp"
#include "tests/classfile/fixtures.hpp"
#include "tests/classfile/stack_map_table.hpp"
#include "tests/support/class_builder.hpp"

namespace edenvm::classfile {
namespace {

using enum Opcode;
using tests::ByteString;
using tests::MethodBody;
using tests::u16;
using tests::u32;
using Slots = std::vector<uint16_t>;
using Blocks = std::vector<BlockIndex>;

TEST(OpcodeTest, TableIsIndexedByOpcode) {
  constexpr std::pair<int, std::string_view> kListed[] = {
#define OPCODE(value, enumerator, mnemonic, ...) {value, mnemonic},
#include "classfile/bytecode/opcode_list.inc"
#undef OPCODE
  };
  for (const auto& [value, mnemonic] : kListed) {
    EXPECT_EQ(info(static_cast<Opcode>(value)).mnemonic, mnemonic);
  }
}

TEST(InstructionTest, DecodesLocalsInEveryForm) {
  EXPECT_EQ(Instruction(ByteString{kDload3}, 0).local(), 3);
  EXPECT_EQ(Instruction(ByteString{kAstore2}, 0).local(), 2);
  EXPECT_EQ(Instruction(ByteString{kRet, 200}, 0).local(), 200);
  const ByteString code{kWide, kIinc, u16(300), u16(-1000), kWide, kLload, u16(65000)};
  const Instruction increment(code, 0);
  EXPECT_EQ(increment.opcode(), kIinc);
  EXPECT_EQ(increment.local(), 300);
  EXPECT_EQ(increment.immediate(), -1000);
  const Instruction load(code, increment.next());
  EXPECT_EQ(load.local(), 65000);
  EXPECT_EQ(load.next(), code.size());
}

TEST(InstructionTest, ExtendsTheSignOfValuesButNotOfIndices) {
  EXPECT_EQ(Instruction(ByteString{kIconstM1}, 0).immediate(), -1);
  EXPECT_EQ(Instruction(ByteString{kBipush, -128}, 0).immediate(), -128);
  EXPECT_EQ(Instruction(ByteString{kSipush, u16(-300)}, 0).immediate(), -300);
  EXPECT_EQ(Instruction(ByteString{kIinc, 1, -2}, 0).immediate(), -2);
  EXPECT_EQ(Instruction(ByteString{kMultianewarray, u16(1), 255}, 0).immediate(), 255);
  EXPECT_EQ(Instruction(ByteString{kLdc, 200}, 0).pool_index(), CpIndex{200});
  EXPECT_EQ(Instruction(ByteString{kNop, kGoto, u16(-1)}, 1).target(), 0);
  EXPECT_EQ(Instruction(ByteString{kNop, kGotoW, u32(40000)}, 1).target(), 40001);
  EXPECT_EQ(newarray_type(4), BasicType::kBoolean);
  EXPECT_EQ(newarray_type(11), BasicType::kLong);
}

TEST(InstructionTest, DecodesSwitchesAtEveryAlignment) {
  for (Bci bci = 0; bci < 4; ++bci) {
    const auto aligned = [bci](Opcode opcode, const ByteString& words) {
      ByteString code{u32(0), words};
      code[bci] = static_cast<uint8_t>(opcode);
      return code;
    };
    const ByteString table_code = aligned(kTableswitch, {u32(90), u32(-1), u32(0), u32(10), u32(20)});
    const ByteString lookup_code = aligned(
        kLookupswitch, {u32(90), u32(3), u32(INT32_MIN + 1), u32(5), u32(-1), u32(10), u32(0), u32(20)});
    for (const ByteString* code : {&table_code, &lookup_code}) {
      const Instruction instruction(*code, bci);
      EXPECT_EQ(instruction.next(), code->size());
      EXPECT_EQ(instruction.case_key(instruction.case_count() - 2), -1);
      EXPECT_EQ(instruction.switch_target(-1), bci + 10);
      EXPECT_EQ(instruction.switch_target(0), bci + 20);
      for (const int32_t absent : {INT32_MIN, -2, 1, INT32_MAX}) {
        EXPECT_EQ(instruction.switch_target(absent), bci + 90);
      }
    }
  }
}

// A static method, parsed.
class Method {
 public:
  Method(std::string_view descriptor, const MethodBody& body,
         tests::ClassBuilder builder = tests::ClassBuilder("C"))
      : bytes_(builder.set_version(49).add_method(access::kStatic, "m", descriptor, body).build()),
        file_(parse(bytes_)) {}

  ControlFlow flow() const { return {file_.pool, file_.methods[0].code}; }
  ReferenceMaps maps() const { return {file_.pool, file_.methods[0]}; }

  // `frame` gives the first locals, and `operands` the bottom of the stack.
  Slots locals_at(Bci bci, std::vector<uint64_t> frame = {}, std::vector<uint64_t> operands = {}) const {
    frame.resize(file_.methods[0].code.max_locals);
    operands.resize(file_.methods[0].code.max_stack);
    return copy(maps().at(bci, frame.data(), operands.data()).locals);
  }

  Slots dead_locals_at(Bci bci) const {
    Slots locals = locals_at(bci);
    std::erase_if(locals, [&](uint16_t local) { return !maps().is_dead(local, bci); });
    return locals;
  }

  Slots stack_at(Bci bci) const { return copy(maps().at(bci, nullptr, nullptr).stack); }

 private:
  static Slots copy(std::span<const uint16_t> slots) { return {slots.begin(), slots.end()}; }

  ByteString bytes_;
  ClassFile file_;
};

TEST(ControlFlowTest, FindsBlocksEdgesAndDepths) {
  const Method method("(I)J", {.bytecode = {kLconst1, kIload0, kIfeq, u16(5),  // 0
                                            kLneg, kNop,                       // 5
                                            kLreturn,                          // 7
                                            kNop,                              // 8
                                            kAthrow},                          // 9
                               .handlers = {{5, 7, 9, {}}}});
  const ControlFlow flow = method.flow();
  std::vector<std::pair<Bci, int>> starts_and_depths;
  for (const BasicBlock& block : flow.blocks()) {
    starts_and_depths.emplace_back(block.start, block.stack_depth);
  }
  EXPECT_EQ(starts_and_depths, (std::vector<std::pair<Bci, int>>{{0, 0}, {5, 2}, {7, 2}, {8, -1}, {9, 1}}));
  EXPECT_EQ(flow.block_at(2).successors, (Blocks{1, 2}));
  EXPECT_EQ(flow.block_at(6).handlers, Blocks{4});
  EXPECT_TRUE(flow.block_at(7).handlers.empty());
  EXPECT_TRUE(flow.block_at(9).is_handler);
}

TEST(ControlFlowTest, RetLeadsOnlyToTheCallersOfItsOwnSubroutine) {
  const Method method("()V", {.bytecode = {kJsr, u16(10),                          // 0
                                           kJsr, u16(7),                           // 3
                                           kJsr, u16(7),                           // 6
                                           kIreturn,                               // 9
                                           kAstore0, kRet, 0,                      // 10
                                           kIconst0, kSwap, kAstore0, kRet, 0}});  // 13
  const ControlFlow flow = method.flow();
  EXPECT_EQ(flow.block_at(10).successors, (Blocks{1, 2}));
  EXPECT_EQ(flow.block_at(13).successors, Blocks{3});
  EXPECT_EQ(flow.block_at(9).stack_depth, 1);
}

TEST(ControlFlowTest, RejectsMalformedBytecode) {
  const std::pair<const char*, MethodBody> faults[] = {
      {"Bad instruction at bytecode index 1", {.bytecode = {kNop, 0xCA}}},
      {"Bad wide instruction at bytecode index 0", {.bytecode = {kWide, kNop}}},
      {"Instruction runs past the end of the code at bytecode index 0", {.bytecode = {kSipush, 0}}},
      {"Instruction runs past the end of the code at bytecode index 0",
       {.bytecode = {kLookupswitch, 0, 0, 0, u32(0), u32(-1)}}},
      {"Empty tableswitch at bytecode index 0",
       {.bytecode = {kTableswitch, 0, 0, 0, u32(0), u32(1), u32(0)}}},
      {"Switch keys do not ascend at bytecode index 0",
       {.bytecode = {kLookupswitch, 0, 0, 0, u32(0), u32(2), u32(1), u32(0), u32(1), u32(0)}}},
      {"Illegal target of jump or branch at bytecode index 0", {.bytecode = {kGoto, u16(1)}}},
      {"Illegal target of jump or branch at bytecode index 0", {.bytecode = {kGoto, u16(-1)}}},
      {"Illegal exception table handler at bytecode index 1",
       {.bytecode = {kBipush, 0, kReturn}, .handlers = {{0, 2, 1, {}}}}},
      {"Illegal local variable number at bytecode index 0", {.bytecode = {kLload, 7, kReturn}}},
      {"Illegal type of constant at bytecode index 0", {.bytecode = {kNew, u16(1), kReturn}}},
      {"Illegal primitive array type at bytecode index 1", {.bytecode = {kIconst0, kNewarray, 3, kReturn}}},
      {"Operand stack underflow at bytecode index 1", {.bytecode = {kIconst0, kPop2, kReturn}}},
      {"Operand stack overflow at bytecode index 0", {.max_stack = 1, .bytecode = {kLconst0, kReturn}}},
      {"Inconsistent stack height at bytecode index 0", {.bytecode = {kIconst0, kGoto, u16(-1)}}},
      {"Control falls off the end of the code at bytecode index 1", {.bytecode = {kNop}}},
      {"Local variable holds no return address at bytecode index 0", {.bytecode = {kRet, 0}}},
  };
  for (const auto& fault : faults) {
    const Method method("()V", fault.second);
    EXPECT_EQ(error_from<FormatError>([&] { method.flow(); }), fault.first);
  }
}

TEST(ReferenceMapTest, ReportsALocalUntilItIsOverwritten) {
  const Method method("(LA;J[I)V", {.bytecode = {kAload0, kPop, kIconst0, kIstore3, kReturn}});
  EXPECT_EQ(method.locals_at(3), (Slots{0, 3}));
  EXPECT_EQ(method.locals_at(4), Slots{0});
}

TEST(ReferenceMapTest, ALocalIsDeadAfterItsLastRead) {
  const Method method("(LA;J[I)V", {.bytecode = {kAload0, kPop, kAload3, kPop, kReturn}});
  EXPECT_EQ(method.dead_locals_at(0), Slots{});
  EXPECT_EQ(method.dead_locals_at(1), Slots{0});
  EXPECT_EQ(method.dead_locals_at(3), (Slots{0, 3}));
}

TEST(ReferenceMapTest, ALocalThatALoopReadsAgainIsNotDead) {
  const Method method("(LA;LA;)V", {.bytecode = {kAload0, kPop, kGoto, u16(-2)}});
  EXPECT_EQ(method.dead_locals_at(2), Slots{1});
}

TEST(ReferenceMapTest, FollowsReferencesThroughEveryShuffle) {
  const std::pair<Opcode, Slots> shuffles[] = {
      {kPop, {0}},         {kPop2, {0}},       {kSwap, {0, 2}},      {kDup, {0, 3, 4}},   {kDupX1, {0, 2, 4}},
      {kDupX2, {0, 1, 4}}, {kDup2, {0, 3, 5}}, {kDup2X1, {0, 2, 5}}, {kDup2X2, {1, 2, 5}}};
  for (const auto& [opcode, references] : shuffles) {
    const Method method("()V", {.bytecode = {kAconstNull, kIconst0, kIconst0, kAconstNull, opcode, kReturn}});
    EXPECT_EQ(method.stack_at(5), references) << info(opcode).mnemonic;
  }
}

TEST(ReferenceMapTest, ReportsAnObjectBeforeItsConstructorRuns) {
  tests::ClassBuilder builder("C");
  const ByteString code{kNew,     builder.class_ref("A"), kDup,
                        kLconst0, kInvokespecial,         builder.method_ref("A", "<init>", "(J)V"),
                        kAreturn};
  const Method method("()LA;", {.bytecode = code}, builder);
  EXPECT_EQ(method.stack_at(5), (Slots{0, 1}));
  EXPECT_EQ(method.stack_at(8), Slots{0});
}

TEST(ReferenceMapTest, LeavesOutALocalThatOnePathNeverSet) {
  const Method method("(I)V", {.bytecode = {kIload0, kIfeq, u16(5),  // 0
                                            kAconstNull, kAstore1,   // 4
                                            kAload1, kReturn}});     // 6
  EXPECT_EQ(method.locals_at(6), Slots{});
  EXPECT_EQ(method.stack_at(7), Slots{});
}

TEST(ReferenceMapTest, LongStoreOverwritesTheNextLocal) {
  const Method method("(ILA;)V", {.bytecode = {kLconst0, kLstore0, kAload1, kReturn}});
  EXPECT_EQ(method.locals_at(2), Slots{});
}

TEST(ReferenceMapTest, KeepsWhatAHandlerReadsEvenBeforeACoveredStore) {
  const Method method("(LA;)V",
                      {.bytecode = {kNop, kAconstNull, kAstore0, kNop, kReturn, /* 5 */ kAload0, kReturn},
                       .handlers = {{1, 4, 5, {}}}});
  for (const Bci bci : {0, 1, 2, 3, 5}) {
    EXPECT_EQ(method.locals_at(bci), Slots{0}) << bci;
    EXPECT_EQ(method.dead_locals_at(bci), Slots{}) << bci;
  }
  EXPECT_EQ(method.dead_locals_at(4), Slots{0});
  EXPECT_EQ(method.stack_at(5), Slots{0});
}

TEST(ReferenceMapTest, HandlerSeesEveryStateOfTheCodeThatItCovers) {
  const Method method(
      "(LA;)V", {.bytecode = {kIconst0, kIstore0, kAconstNull, kAstore0, kReturn, /* 5 */ kAload0, kReturn},
                 .handlers = {{0, 5, 5, {}}}});
  EXPECT_EQ(method.locals_at(5), Slots{});
}

TEST(ReferenceMapTest, SubroutineKeepsTheTypeThatEachCallerGaveALocal) {
  const Method method("()V", {.bytecode = {kAconstNull, kAstore0, kJsr, u16(12),             // 0
                                           kAload0, kPop, kIconst0, kIstore0, kJsr, u16(5),  // 5
                                           kIload0, kReturn,                                 // 12
                                           kAstore1, kNop, kRet, 1}});                       // 14
  EXPECT_EQ(method.locals_at(14, {}, {5}), Slots{0});
  EXPECT_EQ(method.locals_at(14, {}, {12}), Slots{});
  EXPECT_EQ(method.locals_at(15, {0, 5}), Slots{0});
  EXPECT_EQ(method.locals_at(15, {0, 12}), Slots{});
  EXPECT_EQ(method.locals_at(5), Slots{0});
}

TEST(ReferenceMapTest, NestedSubroutineConsultsTheOuterReturnAddress) {
  const Method method("(LA;)V", {.bytecode = {kJsr, u16(11),                                    // 0
                                              kAload0, kPop, kIconst0, kIstore0, kJsr, u16(4),  // 3
                                              kReturn,                                          // 10
                                              kAstore1, kJsr, u16(5),                           // 11
                                              kRet, 1,                                          // 15
                                              kAstore2, kRet, 2}});                             // 17
  EXPECT_EQ(method.locals_at(18, {0, 3, 15}), Slots{0});
  EXPECT_EQ(method.locals_at(18, {0, 10, 15}), Slots{});
}

TEST(ReferenceMapTest, SubroutinesInSequenceDoNotMultiplyTheWork) {
  // Each of forty subroutines has two callers and a local of its own: 2^40 sets, if dead addresses counted.
  MethodBody body{.max_locals = 41};
  for (int local = 1; local <= 40; ++local) {
    body.bytecode.append({kIconst0, kIfeq, u16(13),      // 0
                          kJsr, u16(6), kGoto, u16(10),  // 4
                          kAstore, local, kRet, local,   // 10
                          kJsr, u16(-4)});               // 14
  }
  body.bytecode.append({kAload0, kReturn});
  EXPECT_EQ(Method("(LA;)V", body).locals_at(body.bytecode.size() - 2), Slots{0});
}

TEST(ReferenceMapTest, HandlesTheLargestMethodEvenWhenEveryJumpGoesBackwards) {
  constexpr int kJumps = 21000;
  MethodBody body{.max_locals = 1000,
                  .bytecode = {kGotoW, u32(7 + 3 * (kJumps - 1)), kAload0, kAreturn, kGoto, u16(-2)}};
  for (int i = 1; i < kJumps; ++i) {
    body.bytecode.append({kGoto, u16(-3)});
  }
  EXPECT_EQ(Method("(LA;)LA;", body).locals_at(0), Slots{0});
}

// javac's frames are an independent account of the same method. They list the locals in scope, which must all
// be reported; so is one whose scope has ended, but that must be dead.
void expect_agreement_with_javac(const ClassFile& file, const MethodInfo& method, size_t& frames_compared) {
  const ControlFlow flow(file.pool, method.code);
  ReferenceMaps maps(file.pool, method);
  for (const StackMapFrame& frame : decode_stack_map_table(file.pool, method)) {
    if (!flow.block_at(frame.bci).is_reachable()) {
      continue;
    }
    const ReferenceMap map = maps.at(frame.bci, nullptr, nullptr);
    ASSERT_EQ(flow.block_at(frame.bci).stack_depth, frame.stack_depth);
    ASSERT_EQ(Slots(map.stack.begin(), map.stack.end()), frame.stack_references);
    ASSERT_TRUE(std::ranges::includes(map.locals, frame.local_references)) << frame.bci;
    for (const uint16_t local : map.locals) {
      ASSERT_TRUE(std::ranges::binary_search(frame.local_references, local) || maps.is_dead(local, frame.bci))
          << frame.bci;
    }
    ++frames_compared;
  }
  for (Bci bci = 0; bci < method.code.bytecode.size();) {
    const Instruction instruction(method.code.bytecode, bci);
    if (info(instruction.opcode()).mnemonic.starts_with("aload") && flow.block_at(bci).is_reachable()) {
      const ReferenceMap map = maps.at(bci, nullptr, nullptr);
      ASSERT_TRUE(std::binary_search(map.locals.begin(), map.locals.end(), instruction.local())) << bci;
      ASSERT_FALSE(maps.is_dead(instruction.local(), bci)) << bci;
    }
    bci = instruction.next();
  }
}

TEST(ReferenceMapTest, AgreesWithJavacOnEveryMethodOfJavaBase) {
  size_t frames_compared = 0;
  for (const std::string& name : installed_image().class_names("java.base")) {
    const ClassFile file = parse(jdk_class(name), {.name = name, .trusted = true});
    for (const MethodInfo& method : file.methods) {
      if (!method.code.bytecode.empty()) {
        expect_agreement_with_javac(file, method, frames_compared);
        ASSERT_FALSE(HasFailure()) << name << '.' << method.name << method.descriptor;
      }
    }
  }
  EXPECT_GT(frames_compared, 50000);
}

}  // namespace
}  // namespace edenvm::classfile
