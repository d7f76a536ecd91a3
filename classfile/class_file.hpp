// A parsed class file (JVMS 4.1). It views the bytes that it was parsed from, which must outlive it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "classfile/constant_pool.hpp"

namespace edenvm::classfile {

// An offset into a method's bytecode.
using Bci = uint32_t;

// The access and property flags of classes, fields and methods. Some bits have two meanings.
namespace access {
inline constexpr uint16_t kPublic = 0x0001;
inline constexpr uint16_t kPrivate = 0x0002;
inline constexpr uint16_t kProtected = 0x0004;
inline constexpr uint16_t kStatic = 0x0008;
inline constexpr uint16_t kFinal = 0x0010;
inline constexpr uint16_t kSuper = 0x0020;
inline constexpr uint16_t kSynchronized = 0x0020;
inline constexpr uint16_t kVolatile = 0x0040;
inline constexpr uint16_t kBridge = 0x0040;
inline constexpr uint16_t kTransient = 0x0080;
inline constexpr uint16_t kVarargs = 0x0080;
inline constexpr uint16_t kNative = 0x0100;
inline constexpr uint16_t kInterface = 0x0200;
inline constexpr uint16_t kAbstract = 0x0400;
inline constexpr uint16_t kStrict = 0x0800;
inline constexpr uint16_t kSynthetic = 0x1000;
inline constexpr uint16_t kAnnotation = 0x2000;
inline constexpr uint16_t kEnum = 0x4000;
inline constexpr uint16_t kModule = 0x8000;
}  // namespace access

// What classes, members and record components all carry for reflection. Each is empty when absent; the
// byte spans are attribute bodies, which the class library decodes.
struct Annotated {
  std::string_view generic_signature;
  Bytes annotations;
  Bytes type_annotations;
};

struct ExceptionHandler {
  Bci start;
  Bci end;  // Exclusive.
  Bci handler;
  CpIndex catch_type;  // kNone catches everything.
};

struct Code {
  uint16_t max_stack = 0;
  uint16_t max_locals = 0;
  Bytes bytecode;  // Empty for abstract and native methods.
  std::vector<ExceptionHandler> handlers;
  Bytes attributes;  // Checked but not decoded: the count, then the attributes.
};

struct FieldInfo : Annotated {
  uint16_t flags = 0;
  std::string_view name;
  std::string_view descriptor;
  CpIndex constant_value = CpIndex::kNone;  // Static fields only.
};

struct MethodInfo : Annotated {
  uint16_t flags = 0;
  std::string_view name;
  std::string_view descriptor;
  Code code;
  std::vector<CpIndex> checked_exceptions;
  Bytes parameter_annotations;
  Bytes annotation_default;
  Bytes parameters;  // The body of MethodParameters.
};

struct InnerClass {
  CpIndex inner;
  CpIndex outer;        // kNone for local and anonymous classes.
  CpIndex simple_name;  // kNone for anonymous classes.
  uint16_t flags;
};

struct BootstrapMethod {
  CpIndex method_handle;
  std::vector<CpIndex> arguments;
};

struct RecordComponent : Annotated {
  std::string_view name;
  std::string_view descriptor;
};

struct ClassFile : Annotated {
  uint16_t minor_version = 0;
  uint16_t major_version = 0;
  ConstantPool pool;
  uint16_t flags = 0;
  CpIndex this_class = CpIndex::kNone;
  CpIndex super_class = CpIndex::kNone;
  std::vector<CpIndex> interfaces;
  std::vector<FieldInfo> fields;
  std::vector<MethodInfo> methods;

  std::string_view source_file;
  std::vector<InnerClass> inner_classes;
  CpIndex enclosing_class = CpIndex::kNone;
  CpIndex enclosing_method = CpIndex::kNone;  // A NameAndType.
  CpIndex nest_host = CpIndex::kNone;
  std::vector<CpIndex> nest_members;
  std::optional<std::vector<CpIndex>> permitted_subclasses;
  std::optional<std::vector<RecordComponent>> record_components;
  std::vector<BootstrapMethod> bootstrap_methods;

  std::string_view name() const { return pool.class_name(this_class); }
};

// The body of the first attribute of `code` called `name`, such as "LocalVariableTable".
std::optional<Bytes> find_attribute(const ConstantPool& pool, const Code& code, std::string_view name);

// The source line of the instruction at `bci`, or -1 when the method has no line numbers.
int line_number(const ConstantPool& pool, const Code& code, Bci bci);

// Where the LineNumberTable says that code of that line begins, ascending.
std::vector<Bci> starts_of_line(const ConstantPool& pool, const Code& code, int line);

// Whether `annotations`, an attribute body, holds one of the type `descriptor`.
bool has_annotation(const ConstantPool& pool, Bytes annotations, std::string_view descriptor);

// The descriptors of all the annotations there.
std::vector<std::string_view> annotation_types(const ConstantPool& pool, Bytes annotations);

// An annotation's `value` if it is a string, "" if it has none, and nothing if the annotation is absent.
std::optional<std::string_view> annotation_value(const ConstantPool& pool, Bytes annotations,
                                                 std::string_view descriptor);

}  // namespace edenvm::classfile
