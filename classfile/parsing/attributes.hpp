// Walks a table of attributes (JVMS 4.7). It skips those that mean nothing in that place or version, rejects
// repeats, and itself reads the ones that classes, members and record components share.
#pragma once

#include "classfile/parsing/context.hpp"

namespace edenvm::classfile::parsing {

enum class Owner : uint8_t { kClass, kField, kMethod, kCode, kRecordComponent };

enum class Attribute : uint8_t {
  kEnd,  // No more attributes.
  kAnnotationDefault,
  kBootstrapMethods,
  kCode,
  kConstantValue,
  kDeprecated,
  kEnclosingMethod,
  kExceptions,
  kInnerClasses,
  kLineNumberTable,
  kLocalVariableTable,
  kLocalVariableTypeTable,
  kMethodParameters,
  kNestHost,
  kNestMembers,
  kPermittedSubclasses,
  kRecord,
  kRuntimeInvisibleAnnotations,
  kRuntimeInvisibleParameterAnnotations,
  kRuntimeInvisibleTypeAnnotations,
  kRuntimeVisibleAnnotations,
  kRuntimeVisibleParameterAnnotations,
  kRuntimeVisibleTypeAnnotations,
  kSignature,
  kSourceDebugExtension,
  kSourceFile,
  kStackMapTable,
  kSynthetic,
};

class AttributeTable {
 public:
  // Reads the count. `annotated` receives the shared attributes; code has none of them.
  AttributeTable(Context& context, Owner owner, Annotated* annotated = nullptr)
      : context_(context), owner_(owner), annotated_(annotated), remaining_(context.in.u16()) {}

  // Moves to the start of the next attribute's body, past whatever is unread of the current one.
  Attribute next();

  Bytes body() const { return body_; }
  bool has_seen(Attribute attribute) const { return (seen_ & bit(attribute)) != 0; }
  // The flag that a Synthetic attribute stands for, or zero.
  uint16_t synthetic_flag() const { return has_seen(Attribute::kSynthetic) ? access::kSynthetic : 0; }

  // In `message`, {} stands for the length that the attribute declares.
  void require_length(size_t length, const char* message) const {
    context_.require(body_.size() == length, message, body_.size());
  }
  void require_all_read(const char* message) const {
    require_length(context_.in.position() - body_.data(), message);
  }

 private:
  static uint32_t bit(Attribute attribute) { return 1U << static_cast<int>(attribute); }

  void skip_rest_of_body();
  bool read_shared(Attribute attribute, std::string_view name);

  Context& context_;
  Owner owner_;
  Annotated* annotated_;
  uint16_t remaining_;
  uint32_t seen_ = 0;
  Bytes body_;
};

}  // namespace edenvm::classfile::parsing
