#include "classfile/bytecode/disassembler.hpp"

#include <gmock/gmock.h>

#include <limits>
#include <random>

#include "classfile/parser.hpp"
#include "classfile/source/jdk_image.hpp"
#include "tests/support/class_builder.hpp"

namespace edenvm::classfile {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;
using tests::ByteString;
using tests::u16;
using tests::u32;
using enum Opcode;

class DisassemblerTest : public testing::Test {
 protected:
  std::string first_instruction(const ByteString& bytecode) {
    tests::ClassBuilder copy = builder;
    const ByteString bytes =
        copy.add_method(access::kStatic, "f", "()V", {.max_locals = 400, .bytecode = bytecode}).build();
    const ClassFile file = parse(bytes);
    return disassemble(file, file.methods.front().code, 0);
  }

  std::string whole_class() {
    const ByteString bytes = builder.build();
    return disassemble(parse(bytes));
  }

  tests::ClassBuilder builder{"a/B"};
};

TEST_F(DisassemblerTest, ShowsImmediateOperands) {
  EXPECT_EQ(first_instruction({kAload0}), "aload_0");
  EXPECT_EQ(first_instruction({kBipush, -3}), "bipush -3");
  EXPECT_EQ(first_instruction({kSipush, u16(-300)}), "sipush -300");
  EXPECT_EQ(first_instruction({kIinc, 2, -1}), "iinc 2, -1");
  EXPECT_EQ(first_instruction({kWide, kIinc, u16(300), u16(-1000)}), "wide iinc 300, -1000");
  EXPECT_EQ(first_instruction({kWide, kRet, u16(300)}), "wide ret 300");
  EXPECT_EQ(first_instruction({kNewarray, 11}), "newarray long");
  EXPECT_EQ(first_instruction({kJsrW, u32(70000)}), "jsr_w 70000");
}

TEST_F(DisassemblerTest, ShowsASwitchInOneLine) {
  EXPECT_EQ(first_instruction({kTableswitch, 0, 0, 0, u32(30), u32(-1), u32(0), u32(24), u32(27)}),
            "tableswitch {-1: 24, 0: 27, default: 30}");
  EXPECT_EQ(first_instruction({kLookupswitch, 0, 0, 0, u32(12), u32(0)}), "lookupswitch {default: 12}");
}

TEST_F(DisassemblerTest, WritesConstantsAsJavaDoes) {
  EXPECT_EQ(first_instruction({kLdcW, builder.int_constant(-70000)}), "ldc_w -70000");
  EXPECT_EQ(first_instruction({kLdcW, builder.float_constant(0.1F)}), "ldc_w 0.1f");
  EXPECT_EQ(first_instruction({kLdc2W, builder.long_constant(-5)}), "ldc2_w -5L");
  EXPECT_EQ(first_instruction({kLdc2W, builder.double_constant(-0.0)}), "ldc2_w -0.0");
  EXPECT_EQ(first_instruction({kLdc2W, builder.double_constant(-std::numeric_limits<double>::infinity())}),
            "ldc2_w -Infinity");
  EXPECT_EQ(first_instruction({kLdcW, builder.string("say \"é\"\n")}), R"(ldc_w "say \"é\"\n")");
  EXPECT_EQ(first_instruction({kLdcW, builder.class_ref("[[I")}), "ldc_w int[][].class");
  EXPECT_EQ(first_instruction({kLdcW, builder.method_type("(J)V")}), "ldc_w MethodType void (long)");
}

TEST_F(DisassemblerTest, ResolvesClassesAndMembers) {
  EXPECT_EQ(first_instruction({kNew, builder.class_ref("c/D")}), "new c.D");
  EXPECT_EQ(first_instruction({kMultianewarray, builder.class_ref("[[Lc/D;"), 2}),
            "multianewarray c.D[][], 2");
  EXPECT_EQ(first_instruction({kGetfield, builder.field_ref("c/D", "x", "[J")}), "getfield long[] c.D.x");
  EXPECT_EQ(first_instruction({kInvokevirtual, builder.method_ref("[I", "clone", "()Ljava/lang/Object;")}),
            "invokevirtual java.lang.Object int[].clone()");
  EXPECT_EQ(first_instruction({kInvokeinterface, builder.interface_method_ref("c/E", "g", "(IZ)V"), 3, 0}),
            "invokeinterface void c.E.g(int, boolean)");
}

TEST_F(DisassemblerTest, ShowsBootstrapMethodsOneLevelDeep) {
  const CpIndex bootstrap =
      builder.method_handle(ReferenceKind::kInvokeStatic, builder.method_ref("c/D", "make", "()I"));
  const CpIndex inner = builder.dynamic(Tag::kDynamic, "inner", "I", bootstrap, {builder.string("deep")});
  const CpIndex site = builder.dynamic(Tag::kInvokeDynamic, "run", "(I)V", bootstrap, {inner, bootstrap});
  EXPECT_EQ(first_instruction({kLdcW, inner}), R"(ldc_w int inner by c.D.make("deep"))");
  EXPECT_EQ(first_instruction({kInvokedynamic, site, 0, 0}),
            "invokedynamic void run(int) by c.D.make(int inner, MethodHandle invokeStatic int c.D.make())");
}

TEST_F(DisassemblerTest, EscapesWhatATerminalWouldObey) {
  EXPECT_EQ(printable("a\x1b[2J\\b\x7f"), R"(a\u001b[2J\\b\u007f)");
  EXPECT_EQ(printable("\xc0\x80 \xc2\x9b \xe2\x80\xae"  // NUL, CSI, right-to-left override...
                      "\xe2\x80\xac"),                  // ...and its end.
            R"(\u0000 \u009b \u202e\u202c)");
  EXPECT_EQ(printable("\xed\xa0\xbd\xed\xb8\x80 \xed\xb8\x80\xed\xa0\xbd"), "😀 \\ude00\\ud83d");
  EXPECT_EQ(first_instruction({kGetstatic, builder.field_ref("c\r", "x\a", "Ld\t;")}),
            R"(getstatic d\t c\r.x\u0007)");
}

TEST_F(DisassemblerTest, ListsAWholeClass) {
  const CpIndex error = builder.class_ref("java/lang/Error");
  builder.add_interface("c/E")
      .add_field(access::kStatic | access::kFinal, "N", "J", {{"ConstantValue", {builder.long_constant(7)}}})
      .add_field(access::kPrivate | access::kVolatile, "flag", "Z")
      .add_method(access::kPublic | access::kNative, "outside", "()I")
      .add_method(access::kSynchronized, "f", "(I)V",
                  {.max_stack = 1,
                   .max_locals = 2,
                   .bytecode = {kIload1, kIfeq, u16(-1), kReturn, kAthrow},
                   .handlers = {{0, 4, 5, error}, {0, 5, 5, CpIndex::kNone}},
                   .attributes = {{"LineNumberTable", {u16(2), u16(0), u16(8), u16(4), u16(9)}}}});
  EXPECT_EQ(whole_class(), R"(public class a.B extends java.lang.Object implements c.E
  version 61.0

static final long N = 7L
private volatile boolean flag

public native int outside()

synchronized void f(int)
  stack 1, locals 2
  line 8        0: iload_1
                1: ifeq 0
  line 9        4: return
                5: athrow
  catch java.lang.Error from 0 until 4 at 5
  catch anything from 0 until 5 at 5
)");
}

TEST_F(DisassemblerTest, NamesTheMethodAndPlaceOfMalformedCode) {
  builder.add_method(access::kStatic, "f", "()V", {.bytecode = {kNop, kNew, builder.string("no class")}});
  EXPECT_THAT(
      [&] { whole_class(); },
      ThrowsMessage<FormatError>(HasSubstr("Illegal type of constant at bytecode index 1 in void f()")));
}

TEST_F(DisassemblerTest, DamagedClassGivesPrintableTextOrAFormatError) {
  constexpr int kRounds = 3000;
  const JdkImage image(EDENVM_JDK "/lib/modules");
  const Bytes original = image.find_class("java.base", "java/util/function/Predicate").value();
  std::mt19937 random(17);
  int listed = 0;
  for (int round = 0; round < kRounds; ++round) {
    std::vector<uint8_t> bytes(original.begin(), original.end());
    bytes[random() % bytes.size()] = random() % (round % 2 == 0 ? 256 : 32);
    try {
      const std::string text = disassemble(parse(bytes));
      EXPECT_TRUE(std::ranges::none_of(text, [](uint8_t byte) { return byte < ' ' && byte != '\n'; }))
          << text;
      ++listed;
    } catch (const FormatError&) {
      continue;
    }
  }
  EXPECT_GT(listed, 0);
  EXPECT_LT(listed, kRounds);
}

}  // namespace
}  // namespace edenvm::classfile
