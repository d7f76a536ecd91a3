// What the parser reads from good class files, and what it says of bad ones.
#include "classfile/parser.hpp"

#include <gtest/gtest.h>

#include <bit>

#include "tests/classfile/fixtures.hpp"
#include "tests/support/class_builder.hpp"

namespace edenvm::classfile {
namespace {

using namespace access;
using tests::ByteString;
using tests::ClassBuilder;
using tests::MethodBody;
using tests::u16;
using tests::u32;

std::string error_of(const ByteString& bytes, ParseOptions options = {}) {
  options.name = "C";
  return error_from<FormatError>([&] { parse(bytes, options); });
}

MethodBody empty_body(std::vector<tests::Attribute> attributes = {}) {
  return {.bytecode = {Opcode::kNop, Opcode::kNop, Opcode::kReturn}, .attributes = std::move(attributes)};
}

class ParserTest : public testing::Test {
 protected:
  ClassFile parsed() {
    bytes_ = builder_.build();
    return parse(bytes_);
  }

  CpIndex bootstrap() {
    return builder_.method_handle(ReferenceKind::kInvokeStatic, builder_.method_ref("B", "link", "()V"));
  }

  ClassBuilder builder_{"C"};
  ByteString bytes_;
};

TEST_F(ParserTest, ReadsEveryKindOfConstant) {
  const CpIndex integer = builder_.int_constant(-2);
  const CpIndex real = builder_.float_constant(1.5F);
  const CpIndex wide = builder_.long_constant(-0x123456789);
  const CpIndex wide_real = builder_.double_constant(-0.25);
  const CpIndex text = builder_.string("text");
  const CpIndex field = builder_.field_ref("A", "f", "[I");
  const CpIndex method = builder_.interface_method_ref("I", "m", "(J)V");
  const CpIndex handle = builder_.method_handle(ReferenceKind::kInvokeInterface, method);
  const CpIndex type = builder_.method_type("()I");
  const CpIndex constant = builder_.dynamic(Tag::kDynamic, "c", "D", bootstrap());
  const CpIndex site = builder_.dynamic(Tag::kInvokeDynamic, "s", "()V", bootstrap(), {constant, wide});
  const ClassFile file = parsed();
  const ConstantPool& pool = file.pool;

  EXPECT_EQ(pool.number_bits(integer), 0xFFFFFFFE);
  EXPECT_EQ(pool.number_bits(real), std::bit_cast<uint32_t>(1.5F));
  EXPECT_EQ(static_cast<int64_t>(pool.number_bits(wide)), -0x123456789);
  EXPECT_EQ(std::bit_cast<double>(pool.number_bits(wide_real)), -0.25);
  EXPECT_EQ(pool.string(text), "text");
  EXPECT_EQ(pool.class_name(pool.member(field).klass), "A");
  EXPECT_EQ(pool.member(field).descriptor, "[I");
  EXPECT_EQ(pool.member(method).name, "m");
  EXPECT_EQ(pool.method_handle(handle).kind, ReferenceKind::kInvokeInterface);
  EXPECT_EQ(pool.method_handle(handle).member, method);
  EXPECT_EQ(pool.method_type(type), "()I");
  EXPECT_EQ(pool.dynamic(constant).descriptor, "D");
  EXPECT_EQ(file.bootstrap_methods.at(pool.dynamic(site).bootstrap_method).arguments,
            (std::vector{constant, wide}));
  for (const int unusable : {0, static_cast<int>(wide) + 1, int{pool.size()}}) {
    EXPECT_EQ(pool.tag(static_cast<CpIndex>(unusable)), Tag::kInvalid);
  }
}

TEST_F(ParserTest, ReadsMembers) {
  const CpIndex seven = builder_.int_constant(7);
  const CpIndex error = builder_.class_ref("E");
  builder_.add_field(kStatic, "s", "I", {{"ConstantValue", {seven}}, {"Synthetic", {}}});
  builder_.add_field(kFinal, "i", "I", {{"ConstantValue", {seven}}, {"Signature", {builder_.utf8("TT;")}}});
  builder_.add_method(kPublic, "m", "()V",
                      {.max_stack = 2,
                       .max_locals = 3,
                       .bytecode = {Opcode::kNop, Opcode::kReturn},
                       .handlers = {{0, 2, 1, error}}},
                      {{"Exceptions", {u16(1), error}}, {"Unheard", {1, 2, 3}}});
  const ClassFile file = parsed();

  EXPECT_EQ(file.fields.at(0).constant_value, seven);
  EXPECT_EQ(file.fields.at(0).flags, kStatic | kSynthetic);
  EXPECT_EQ(file.fields.at(1).constant_value, CpIndex::kNone);
  EXPECT_EQ(file.fields.at(1).generic_signature, "TT;");
  const MethodInfo& method = file.methods.at(0);
  EXPECT_EQ(method.code.max_stack, 2);
  EXPECT_EQ(method.code.max_locals, 3);
  EXPECT_EQ(method.code.bytecode.size(), 2);
  EXPECT_EQ(method.code.handlers.at(0).handler, 1);
  EXPECT_EQ(method.checked_exceptions, std::vector{error});
}

TEST_F(ParserTest, ReadsClassAttributes) {
  const CpIndex inner = builder_.class_ref("C$I");
  builder_.add_attribute("SourceFile", {builder_.utf8("C.java")});
  builder_.add_attribute("InnerClasses",
                         {u16(1), inner, builder_.class_ref("C"), builder_.utf8("I"), u16(kPrivate)});
  builder_.add_attribute("EnclosingMethod", {inner, u16(0)});
  builder_.add_attribute("NestMembers", {u16(1), inner});
  builder_.add_attribute("PermittedSubclasses", {u16(1), inner});
  builder_.add_attribute("Record", {u16(1), builder_.utf8("x"), builder_.utf8("I"),
                                    builder_.attribute_table({{"Signature", {builder_.utf8("TT;")}}})});
  const ClassFile file = parsed();

  EXPECT_EQ(file.source_file, "C.java");
  EXPECT_EQ(file.inner_classes.at(0).flags, kPrivate);
  EXPECT_EQ(file.enclosing_class, inner);
  EXPECT_EQ(file.nest_members, std::vector{inner});
  EXPECT_EQ(file.permitted_subclasses, std::vector{inner});
  EXPECT_EQ(file.record_components.value().at(0).generic_signature, "TT;");
}

TEST_F(ParserTest, DropsInnerClassesThatEncloseEachOther) {
  const CpIndex first = builder_.class_ref("A");
  const CpIndex second = builder_.class_ref("B");
  builder_.add_attribute("InnerClasses", {u16(2), first, second, u32(0), second, first, u32(0)});
  EXPECT_TRUE(parsed().inner_classes.empty());
}

TEST_F(ParserTest, FindsLinesInUnorderedTables) {
  builder_.add_method(kStatic, "m", "()V",
                      empty_body({{"LineNumberTable", {u16(1), u16(2), u16(30)}},
                                  {"LineNumberTable", {u16(1), u16(0), u16(10)}}}));
  builder_.add_method(kStatic, "n", "()V", empty_body());
  const ClassFile file = parsed();
  EXPECT_EQ(line_number(file.pool, file.methods[0].code, 1), 10);
  EXPECT_EQ(line_number(file.pool, file.methods[0].code, 2), 30);
  EXPECT_EQ(line_number(file.pool, file.methods[1].code, 0), -1);
}

TEST_F(ParserTest, FindsAnnotationsBehindNestedOnesAndSurvivesDamage) {
  const CpIndex value = builder_.utf8("value");
  const ByteString nested{builder_.utf8("LA;"), u16(1), value, '[', u16(2), 'e', value, value, '@',
                          builder_.utf8("LB;"), u16(0)};
  const ByteString annotations{u16(2), nested, builder_.utf8("LG;"),  u16(1),
                               value,  's',    builder_.utf8("group")};
  const ClassFile file = parsed();
  EXPECT_EQ(annotation_value(file.pool, annotations, "LG;"), "group");
  EXPECT_EQ(annotation_value(file.pool, annotations, "LA;"), "");
  EXPECT_FALSE(has_annotation(file.pool, annotations, "LB;"));
  EXPECT_FALSE(has_annotation(file.pool, Bytes(annotations).first(annotations.size() - 1), "LG;"));
}

TEST_F(ParserTest, StopsReadingAnnotationsThatAreNestedTooDeeply) {
  const auto nested = [&](int depth) {
    ByteString annotations{u16(1), builder_.utf8("LA;"), u16(1), builder_.utf8("value")};
    for (; depth > 0; --depth) {
      annotations.append({'[', u16(1)});
    }
    annotations.append({'[', u16(0)});
    return annotations;
  };
  const ByteString deepest = nested(256);
  const ByteString too_deep = nested(257);
  const ClassFile file = parsed();
  EXPECT_TRUE(has_annotation(file.pool, deepest, "LA;"));
  EXPECT_FALSE(has_annotation(file.pool, too_deep, "LA;"));
}

TEST_F(ParserTest, FillsInWhatOldCompilersLeftOut) {
  builder_.set_version(45, 3)
      .set_flags(kInterface | kSuper)
      .add_method(kPublic, "<clinit>", "()V", empty_body());
  builder_.string("\xC1\x81");
  const ClassFile file = parsed();
  EXPECT_EQ(file.flags, kInterface | kSuper | kAbstract);
  EXPECT_EQ(file.methods.at(0).flags, kStatic);
}

TEST(ParserVersionTest, IgnoresAnAttributeBeforeTheVersionThatIntroducedIt) {
  const std::pair<const char*, int> introductions[] = {
      {"Signature", 49},   {"EnclosingMethod", 49}, {"BootstrapMethods", 51},   {"NestHost", 55},
      {"NestMembers", 55}, {"Record", 60},          {"PermittedSubclasses", 61}};
  for (const auto& [name, version] : introductions) {
    ClassBuilder builder("C");
    builder.add_attribute(name, {0});
    EXPECT_EQ(error_of(builder.set_version(version - 1).build()), "") << name;
    EXPECT_NE(error_of(builder.set_version(version).build()), "") << name;
  }
}

TEST(ParserVersionTest, ExplainsVersionsThatItCannotRun) {
  const auto error = [](int major, int minor, bool preview = false) {
    const ByteString bytes = ClassBuilder("C").set_version(major, minor).build();
    return error_from<VersionError>([&] { parse(bytes, {.name = "C", .enable_preview = preview}); });
  };
  EXPECT_EQ(error(65, 0),
            "C needs Java 21 (version 65); edenvm runs Java 17. Compile it with javac --release 17.");
  EXPECT_EQ(error(44, 0), "C (class file version 44.0) was compiled with an invalid major version");
  EXPECT_EQ(error(56, 1), "C (class file version 56.1) was compiled with an invalid non-zero minor version");
  EXPECT_EQ(error(55, 1), "");
  EXPECT_EQ(error(61, 65535),
            "Preview features are not enabled for C (class file version 61.65535). Try running with "
            "'--enable-preview'");
  EXPECT_EQ(error(61, 65535, true), "");
  EXPECT_NE(error(60, 65535, true).find("preview features that are unsupported"), std::string::npos);
}

TEST(ParserFaultTest, ChecksBothEndsOfTheFile) {
  const ByteString good = ClassBuilder("C").build();
  EXPECT_EQ(error_of({}), "Truncated class file");
  EXPECT_EQ(error_of({u32(1), good}), "Incompatible magic value 1 in class file C");
  EXPECT_EQ(error_of({good, 0}), "Extra bytes at the end of class file C");
}

TEST(ParserFaultTest, ChecksIndicesButNotNamesOrFlagsOfATrustedClass) {
  const ByteString bad_name = ClassBuilder("C").add_field(0, "a.b", "I").build();
  const ByteString bad_flags = ClassBuilder("C").add_field(kPublic | kPrivate, "a", "I").build();
  const ByteString bad_index = ClassBuilder("C").add_attribute("SourceFile", u16(99)).build();
  EXPECT_EQ(error_of(bad_name, {.name = {}, .trusted = true}), "");
  EXPECT_EQ(error_of(bad_flags, {.name = {}, .trusted = true}), "");
  EXPECT_NE(error_of(bad_index, {.name = {}, .trusted = true}), "");
}

// A message of HotSpot's, and how to spoil a class so that it earns it.
struct Fault {
  const char* message;
  void (*spoil)(ClassBuilder&);
};

void expect_messages(std::initializer_list<Fault> faults) {
  for (const Fault& fault : faults) {
    ClassBuilder builder("C");
    fault.spoil(builder);
    EXPECT_EQ(error_of(builder.build()), fault.message);
  }
}

TEST(ParserFaultTest, RejectsBadConstants) {
  expect_messages({
      {"Unknown constant tag 2 in class file C", [](ClassBuilder& c) { c.constant(Tag{2}, {}); }},
      {"Unknown constant tag 19 in class file C", [](ClassBuilder& c) { c.constant(Tag::kModule, u16(1)); }},
      {"Class file version does not support constant tag 16 in class file C",
       [](ClassBuilder& c) { c.set_version(50).method_type("()V"); }},
      {"Illegal UTF8 string in constant pool in class file C", [](ClassBuilder& c) { c.utf8("\xC1\x81"); }},
      {"Invalid constant pool index 2 in class file C",
       [](ClassBuilder& c) { c.constant(Tag::kString, u16(2)); }},
      {"Invalid constant pool index 1 in class file C (not a field)",
       [](ClassBuilder& c) { c.method_handle(ReferenceKind::kGetField, CpIndex{1}); }},
      {"Bad method handle kind at constant pool index 5 in class file C",
       [](ClassBuilder& c) { c.method_handle(ReferenceKind{10}, CpIndex{1}); }},
      {"Bad constructor name at constant pool index 1 in class file C",
       [](ClassBuilder& c) {
         c.method_handle(ReferenceKind::kNewInvokeSpecial, c.method_ref("C", "C", "()V"));
       }},
      {"Bad method name at constant pool index 5 in class file C",
       [](ClassBuilder& c) { c.method_ref("C", "<clinit>", "()V"); }},
      {"Illegal class name \"a//b\" in class file C", [](ClassBuilder& c) { c.class_ref("a//b"); }},
      {"Array type descriptor has more than 255 dimensions in class file C",
       [](ClassBuilder& c) { c.class_ref(std::string(256, '[') + "I"); }},
      {"Field \"f\" in class C has illegal signature \"()V\"",
       [](ClassBuilder& c) { c.field_ref("C", "f", "()V"); }},
      {"Method \"type\" in class C has illegal signature \"I\"", [](ClassBuilder& c) { c.method_type("I"); }},
      {"Missing BootstrapMethods attribute in class file C",
       [](ClassBuilder& c) {
         c.constant(Tag::kDynamic, {u16(0), c.name_and_type("c", "I")});
       }},
  });
}

TEST(ParserFaultTest, RejectsBadClassStructure) {
  expect_messages({
      {"Illegal class modifiers in class C: 0x410", [](ClassBuilder& c) { c.set_flags(kAbstract | kFinal); }},
      {"Illegal class modifiers in class C: 0x200", [](ClassBuilder& c) { c.set_flags(kInterface); }},
      {"Invalid superclass index 0 in class file C", [](ClassBuilder& c) { c = ClassBuilder("C", ""); }},
      {"Interfaces must have java.lang.Object as superclass in class file C",
       [](ClassBuilder& c) { c = ClassBuilder("C", "B").set_flags(kInterface | kAbstract); }},
      {"Duplicate interface name \"I\" in class file C",
       [](ClassBuilder& c) { c.add_interface("I").add_interface("I"); }},
      {"Multiple SourceFile attributes in class file C",
       [](ClassBuilder& c) { c.add_attribute("SourceFile", u16(1)).add_attribute("SourceFile", u16(1)); }},
      {"Conflicting NestHost and NestMembers attributes in class file C",
       [](ClassBuilder& c) { c.add_attribute("NestHost", u16(2)).add_attribute("NestMembers", u16(0)); }},
      {"PermittedSubclasses attribute in final class file C",
       [](ClassBuilder& c) { c.set_flags(kFinal).add_attribute("PermittedSubclasses", u16(0)); }},
      {"Class is both outer and inner class in class file C",
       [](ClassBuilder& c) {
         c.add_attribute("InnerClasses", {u16(1), u16(2), u16(2), u32(0)});
       }},
  });
}

TEST(ParserFaultTest, RejectsBadMembers) {
  expect_messages({
      {"Illegal field modifiers in class C: 0x50",
       [](ClassBuilder& c) { c.add_field(kFinal | kVolatile, "f", "I"); }},
      {"Illegal field name \"a.b\" in class C", [](ClassBuilder& c) { c.add_field(0, "a.b", "I"); }},
      {"Duplicate field name \"f\" with signature \"I\" in class file C",
       [](ClassBuilder& c) { c.add_field(0, "f", "I").add_field(0, "f", "J").add_field(0, "f", "I"); }},
      {"Inconsistent constant value type in class file C",
       [](ClassBuilder& c) {
         c.add_field(kStatic, "f", "J", {{"ConstantValue", {c.int_constant(1)}}});
       }},
      {"Illegal method name \"<m>\" in class C",
       [](ClassBuilder& c) { c.add_method(kNative, "<m>", "()V"); }},
      {"Method m in class C has illegal modifiers: 0x402",
       [](ClassBuilder& c) { c.add_method(kAbstract | kPrivate, "m", "()V"); }},
      {"Method <clinit> is not static in class file C",
       [](ClassBuilder& c) { c.add_method(0, "<clinit>", "()V", empty_body()); }},
      {"Method \"<init>\" in class C has illegal signature \"()I\"",
       [](ClassBuilder& c) { c.add_method(0, "<init>", "()I", empty_body()); }},
      {"Too many arguments in method signature in class file C",
       [](ClassBuilder& c) { c.add_method(kNative, "m", "(" + std::string(255, 'I') + ")V"); }},
      {"Absent Code attribute in method that is not native or abstract in class file C",
       [](ClassBuilder& c) { c.add_method(0, "m", "()V"); }},
      {"Code attribute in native or abstract methods in class file C",
       [](ClassBuilder& c) { c.add_method(kNative, "m", "()V", empty_body()); }},
      {"Arguments can't fit into locals in class file C",
       [](ClassBuilder& c) { c.add_method(0, "m", "(JJJJ)V", empty_body()); }},
      {"Illegal exception table range in class file C",
       [](ClassBuilder& c) {
         c.add_method(0, "m", "()V", {.bytecode = {Opcode::kReturn}, .handlers = {{0, 2, 0, {}}}});
       }},
      {"Invalid pc in LineNumberTable in class file C",
       [](ClassBuilder& c) {
         c.add_method(0, "m", "()V", empty_body({{"LineNumberTable", {u16(1), u16(3), u16(1)}}}));
       }},
      {"Invalid index 7 in LocalVariableTable in class file C",
       [](ClassBuilder& c) {
         const ByteString table{u16(1), u16(0), u16(3), c.utf8("v"), c.utf8("J"), u16(7)};
         c.add_method(0, "m", "()V", empty_body({{"LocalVariableTable", table}}));
       }},
  });
}

TEST(ParserJdkTest, AcceptsAllOfJavaBaseWithEveryCheckOn) {
  const std::vector<std::string> names = installed_image().class_names("java.base");
  ASSERT_GT(names.size(), 5000);
  for (const std::string& name : names) {
    ASSERT_EQ(parse(jdk_class(name), {.name = name}).name(), name);
  }
}

TEST(ParserJdkTest, ShowsThatAModuleDescriptorIsOne) {
  const ClassFile file = parse(jdk_class("module-info"));
  EXPECT_EQ(file.flags, kModule);
  EXPECT_EQ(file.name(), "module-info");
}

}  // namespace
}  // namespace edenvm::classfile
