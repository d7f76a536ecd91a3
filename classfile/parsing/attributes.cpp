#include "classfile/parsing/attributes.hpp"

namespace edenvm::classfile::parsing {
namespace {

constexpr int in(Owner owner) {
  return 1 << static_cast<int>(owner);
}

constexpr int kInClassOrMember = in(Owner::kClass) | in(Owner::kField) | in(Owner::kMethod);
constexpr int kInAnnotated = kInClassOrMember | in(Owner::kRecordComponent);

enum class Repeat : uint8_t {
  kAllowed,
  kNever,
  kNeverInOwner,  // As kNever, but the message names the owner.
};

struct Rule {
  std::string_view name;
  Attribute attribute;
  int owners;
  int release;  // The first whose class files give the name a meaning, as HotSpot has it.
  Repeat repeat;
};

// JVMS tables 4.7-B and 4.7-C, the commonest first.
constexpr Rule kRules[] = {
    {"Code", Attribute::kCode, in(Owner::kMethod), 1, Repeat::kNever},
    {"LineNumberTable", Attribute::kLineNumberTable, in(Owner::kCode), 1, Repeat::kAllowed},
    {"LocalVariableTable", Attribute::kLocalVariableTable, in(Owner::kCode), 1, Repeat::kAllowed},
    {"StackMapTable", Attribute::kStackMapTable, in(Owner::kCode), 6, Repeat::kNever},
    {"LocalVariableTypeTable", Attribute::kLocalVariableTypeTable, in(Owner::kCode), 5, Repeat::kAllowed},
    {"Signature", Attribute::kSignature, kInAnnotated, 5, Repeat::kNeverInOwner},
    {"Exceptions", Attribute::kExceptions, in(Owner::kMethod), 1, Repeat::kNever},
    {"ConstantValue", Attribute::kConstantValue, in(Owner::kField), 1, Repeat::kAllowed},
    {"RuntimeVisibleAnnotations", Attribute::kRuntimeVisibleAnnotations, kInAnnotated, 5,
     Repeat::kNeverInOwner},
    {"SourceFile", Attribute::kSourceFile, in(Owner::kClass), 1, Repeat::kNever},
    {"InnerClasses", Attribute::kInnerClasses, in(Owner::kClass), 1, Repeat::kNever},
    {"NestHost", Attribute::kNestHost, in(Owner::kClass), 11, Repeat::kNever},
    {"NestMembers", Attribute::kNestMembers, in(Owner::kClass), 11, Repeat::kNever},
    {"BootstrapMethods", Attribute::kBootstrapMethods, in(Owner::kClass), 7, Repeat::kNever},
    {"EnclosingMethod", Attribute::kEnclosingMethod, in(Owner::kClass), 5, Repeat::kNever},
    {"MethodParameters", Attribute::kMethodParameters, in(Owner::kMethod), 1, Repeat::kNever},
    {"Deprecated", Attribute::kDeprecated, kInClassOrMember, 1, Repeat::kAllowed},
    {"Synthetic", Attribute::kSynthetic, kInClassOrMember, 1, Repeat::kAllowed},
    {"Record", Attribute::kRecord, in(Owner::kClass), 16, Repeat::kNever},
    {"PermittedSubclasses", Attribute::kPermittedSubclasses, in(Owner::kClass), 17, Repeat::kNever},
    {"SourceDebugExtension", Attribute::kSourceDebugExtension, in(Owner::kClass), 1, Repeat::kNever},
    {"AnnotationDefault", Attribute::kAnnotationDefault, in(Owner::kMethod), 5, Repeat::kNeverInOwner},
    {"RuntimeInvisibleAnnotations", Attribute::kRuntimeInvisibleAnnotations, kInAnnotated, 5,
     Repeat::kNeverInOwner},
    {"RuntimeVisibleTypeAnnotations", Attribute::kRuntimeVisibleTypeAnnotations, kInAnnotated, 5,
     Repeat::kNeverInOwner},
    {"RuntimeInvisibleTypeAnnotations", Attribute::kRuntimeInvisibleTypeAnnotations, kInAnnotated, 5,
     Repeat::kNeverInOwner},
    {"RuntimeVisibleParameterAnnotations", Attribute::kRuntimeVisibleParameterAnnotations, in(Owner::kMethod),
     5, Repeat::kNeverInOwner},
    {"RuntimeInvisibleParameterAnnotations", Attribute::kRuntimeInvisibleParameterAnnotations,
     in(Owner::kMethod), 5, Repeat::kNeverInOwner},
};

// HotSpot words the same faults differently for each owner.
struct Wording {
  const char* noun;
  const char* repeated_in;
  const char* bad_name;
  const char* bad_signature_length;
};

// Indexed by Owner.
constexpr Wording kWordings[] = {
    {"classfile", "", "Attribute name has bad constant pool index {} in class file {class}",
     "Wrong Signature attribute length {} in class file {class}"},
    {"field", " for field", "Invalid field attribute index {} in class file {class}",
     "Wrong size {} for field's Signature attribute in class file {class}"},
    {"method", " for method", "Invalid method attribute name index {} in class file {class}",
     "Invalid Signature attribute length {} in class file {class}"},
    {"code", "", "Invalid code attribute name index {} in class file {class}", ""},
    {"Record component", " for Record component",
     "Invalid Record attribute name index {} in class file {class}",
     "Invalid Signature attribute length {} in Record component in class file {class}"},
};

const Wording& wording(Owner owner) {
  return kWordings[static_cast<int>(owner)];
}

const Rule* find_rule(const Context& context, Owner owner, std::string_view name) {
  for (const Rule& rule : kRules) {
    if (rule.name == name) {
      return (rule.owners & in(owner)) != 0 && context.since(rule.release) ? &rule : nullptr;
    }
  }
  return nullptr;
}

}  // namespace

Attribute AttributeTable::next() {
  for (skip_rest_of_body(); remaining_ > 0; skip_rest_of_body()) {
    --remaining_;
    context_.in.require(6);
    const std::string_view name = context_.read_utf8(wording(owner_).bad_name);
    const uint32_t length = context_.in.u32();
    context_.in.require(length);
    body_ = Bytes(context_.in.position(), length);

    const Rule* rule = find_rule(context_, owner_, name);
    if (rule == nullptr) {
      continue;
    }
    if (rule->repeat != Repeat::kAllowed && has_seen(rule->attribute)) {
      context_.fail("Multiple {} attributes{} in class file {class}", name,
                    rule->repeat == Repeat::kNeverInOwner ? wording(owner_).repeated_in : "");
    }
    seen_ |= bit(rule->attribute);
    if (!read_shared(rule->attribute, name)) {
      return rule->attribute;
    }
  }
  return Attribute::kEnd;
}

void AttributeTable::skip_rest_of_body() {
  if (body_.data() == nullptr) {
    return;
  }
  const ptrdiff_t unread = body_.data() + body_.size() - context_.in.position();
  context_.require(unread >= 0, "Attribute is longer than its declared length in class file {class}");
  context_.in.take(unread);
}

bool AttributeTable::read_shared(Attribute attribute, std::string_view name) {
  switch (attribute) {
    case Attribute::kSignature:
      require_length(2, wording(owner_).bad_signature_length);
      annotated_->generic_signature = context_.read_utf8(
          owner_ == Owner::kClass
              ? "Invalid constant pool index {} in Signature attribute in class file {class}"
              : "Invalid Signature attribute at constant pool index {} in class file {class}");
      return true;
    case Attribute::kRuntimeVisibleAnnotations: annotated_->annotations = body_; return true;
    case Attribute::kRuntimeVisibleTypeAnnotations: annotated_->type_annotations = body_; return true;
    case Attribute::kDeprecated:
    case Attribute::kSynthetic:
      context_.require(body_.empty(), "Invalid {} {} attribute length {} in class file {class}", name,
                       wording(owner_).noun, body_.size());
      return true;
    default: return false;
  }
}

}  // namespace edenvm::classfile::parsing
