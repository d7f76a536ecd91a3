// Descriptors and modified UTF-8 by example, then seeded properties of the text codec, the parser and the
// analyses. They share a file because RapidCheck and GoogleTest are slow to compile.
#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

#include "classfile/bytecode/control_flow.hpp"
#include "classfile/bytecode/reference_map.hpp"
#include "classfile/descriptor.hpp"
#include "classfile/modified_utf8.hpp"
#include "classfile/parser.hpp"
#include "tests/classfile/fixtures.hpp"

namespace edenvm::classfile {
namespace {

using namespace std::string_view_literals;

TEST(DescriptorTest, SplitsAMethodEvenWhenAClassNameHasAParenthesis) {
  const std::string_view descriptor = "(J[DLa)b;Z)[La/B;";
  EXPECT_EQ(parameter_descriptors(descriptor), (std::vector{"J"sv, "[D"sv, "La)b;"sv, "Z"sv}));
  EXPECT_EQ(parameter_slots(descriptor), 5);
  EXPECT_EQ(return_descriptor(descriptor), "[La/B;");
}

TEST(DescriptorTest, SpellsTypesAsSourceDoes) {
  EXPECT_EQ(source_method_name("a.B.f", "(J[[Ljava/lang/String;)V"),
            "void a.B.f(long, java.lang.String[][])");
  EXPECT_EQ(class_name_of("La/B;"), "a/B");
  EXPECT_EQ(class_name_of("[La/B;"), "[La/B;");
  EXPECT_EQ(to_internal_name("a.B$C"), "a/B$C");
}

TEST(DescriptorTest, RejectsMalformedText) {
  for (const char* name : {"", "/a", "a/", "a//b", "a.b", "a;", "a[", "[", "[V", "[a"}) {
    EXPECT_FALSE(is_valid_class_name(name)) << name;
  }
  for (const char* descriptor : {"", "V", "L", "L;", "La", "La;;", "L[I;", "II", "X"}) {
    EXPECT_FALSE(is_valid_field_descriptor(descriptor)) << descriptor;
  }
  for (const char* descriptor : {"", "(", "()", "I)V", "(V)V", "([)V", "(La)V", "()VV", "()[V"}) {
    EXPECT_FALSE(is_valid_method_descriptor(descriptor)) << descriptor;
  }
  EXPECT_TRUE(is_valid_field_descriptor(std::string(255, '[') + "I"));
  EXPECT_FALSE(is_valid_field_descriptor(std::string(256, '[') + "I"));
}

TEST(ModifiedUtf8Test, EncodesNulInTwoBytesAndEachSurrogateInThree) {
  EXPECT_EQ(encode_modified_utf8(u"\0é\U0001F600"sv), "\xC0\x80\xC3\xA9\xED\xA0\xBD\xED\xB8\x80");
}

TEST(ModifiedUtf8Test, RejectsWhatAClassFileMayNotHold) {
  for (const std::string_view text :
       {"\0"sv, "\x80"sv, "\xC3"sv, "\xE2\x82z"sv, "\xC1\x81"sv, "\xE0\x80\x80"sv, "\xF0\x9F\x98\x80"sv}) {
    EXPECT_FALSE(is_valid_modified_utf8(text)) << testing::PrintToString(text);
  }
}

TEST(ModifiedUtf8Test, DecodesWhatNativeCodeMayPass) {
  EXPECT_TRUE(decode_modified_utf8("\xF0\x9F\x98\x80\xE9z\xC3") == u"\U0001F600ézÃ");
}

TEST(ModifiedUtf8Test, ConvertsToStandardUtf8) {
  EXPECT_EQ(to_standard_utf8("\xC0\x80\xED\xA0\xBD\xED\xB8\x80\xED\xA0\xBDz"), "\0\xF0\x9F\x98\x80?z"sv);
}

// rc::check takes its seed only from the environment, so this calls the function beneath it.
template <typename Property>
void check_property(int cases, Property property) {
  rc::detail::TestParams parameters;
  parameters.seed = 17;
  parameters.maxSuccess = cases;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkProperty(rc::detail::toProperty(property), {}, parameters, silent, {});
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << report.str();
}

size_t any_below(size_t limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<size_t>(0, limit));
}

// Between them: long constants, switches, handlers, lambdas, annotations and a sealed interface.
std::vector<uint8_t> any_class() {
  constexpr const char* kNames[] = {"java/lang/Boolean",           "java/util/Optional",
                                    "java/util/function/Function", "java/lang/constant/ConstantDesc",
                                    "java/io/FilterOutputStream",  "java/time/Month"};
  const Bytes bytes = jdk_class(kNames[any_below(std::size(kNames))]);
  return {bytes.begin(), bytes.end()};
}

TEST(PropertyTest, AnyUtf16SurvivesEncodingAndDecoding) {
  check_property(300, [] {
    std::u16string text(any_below(20), u'\0');
    for (char16_t& unit : text) {
      unit = static_cast<char16_t>(any_below(0x10000) >> any_below(17));
    }
    const std::string encoded = encode_modified_utf8(text);
    RC_ASSERT(is_valid_modified_utf8(encoded));
    const bool survived = decode_modified_utf8(encoded) == text;
    RC_ASSERT(survived);
  });
}

TEST(PropertyTest, BytesAreValidExactlyWhenEncodingGivesThemBack) {
  check_property(2000, [] {
    std::string bytes(any_below(5), '\0');
    for (char& byte : bytes) {
      constexpr std::string_view kEdges =
          "\x00\x41\x80\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xED\xEF\xF0\xF4\xFF"sv;
      byte = kEdges[any_below(kEdges.size())];
    }
    RC_ASSERT(is_valid_modified_utf8(bytes) == (encode_modified_utf8(decode_modified_utf8(bytes)) == bytes));
  });
}

TEST(PropertyTest, ATruncatedClassIsRejected) {
  check_property(500, [] {
    const std::vector<uint8_t> whole = any_class();
    const std::vector<uint8_t> part(whole.begin(), whole.begin() + any_below(whole.size()));
    const bool trusted = any_below(2) == 1;
    RC_ASSERT(error_from<FormatError>([&] { parse(part, {.name = {}, .trusted = trusted}); }) ==
              "Truncated class file");
  });
}

void assert_maps_stay_inside_the_frame(const ConstantPool& pool, const MethodInfo& method) {
  const std::vector<uint64_t> frame(std::max(method.code.max_locals, method.code.max_stack));
  const ControlFlow flow(pool, method.code);
  ReferenceMaps maps(pool, method);
  for (const BasicBlock& block : flow.blocks()) {
    const ReferenceMap map = maps.at(block.start, frame.data(), frame.data());
    for (const uint16_t slot : map.locals) {
      RC_ASSERT(slot < method.code.max_locals);
    }
    for (const uint16_t slot : map.stack) {
      RC_ASSERT(slot < block.stack_depth);
    }
  }
}

TEST(PropertyTest, AMutatedClassIsRejectedOrSafeToAnalyse) {
  constexpr int kCases = 4000;
  int rejected = 0;
  check_property(kCases, [&] {
    std::vector<uint8_t> bytes = any_class();
    for (size_t count = 1 + any_below(3); count > 0; --count) {
      bytes[any_below(bytes.size())] = any_below(256);
    }
    try {
      const ClassFile file = parse(bytes, {.name = {}, .trusted = any_below(2) == 1});
      for (const MethodInfo& method : file.methods) {
        RC_ASSERT(!has_annotation(file.pool, method.annotations, "LAbsent;"));
        if (!method.code.bytecode.empty()) {
          assert_maps_stay_inside_the_frame(file.pool, method);
        }
      }
    } catch (const FormatError&) {
      ++rejected;
    }
  });
  EXPECT_GT(rejected, kCases / 10);
  EXPECT_LT(rejected, kCases * 9 / 10);
}

}  // namespace
}  // namespace edenvm::classfile
