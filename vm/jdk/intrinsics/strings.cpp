// Intrinsics for whole methods of String and its builders. They decline all that is rare: text that is not
// Latin-1, a builder that must grow, a bad argument.

#include "vm/jdk/strings.hpp"

#include <algorithm>

#include "vm/jdk/intrinsics/array_range.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/quick_allocation.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit JdkClass builder_class("java/lang/AbstractStringBuilder");
EDENVM_JDK_MEMBER JdkField<Object*> builder_bytes(builder_class, "value");
EDENVM_JDK_MEMBER JdkField<int8_t> builder_coder(builder_class, "coder");
EDENVM_JDK_MEMBER JdkField<int32_t> builder_count(builder_class, "count");

Object* bytes_of(Object* string) {
  return runtime::load<Object*>(string, runtime::intrinsic_layout.string_bytes);
}

int8_t coder_of(Object* string) {
  return runtime::load<int8_t>(string, runtime::intrinsic_layout.string_coder);
}

std::optional<std::string_view> raw_text(Object* string) {
  const auto bytes = all_of<char>(string != nullptr ? bytes_of(string) : nullptr);
  return bytes ? std::optional(std::string_view(bytes->data(), bytes->size())) : std::nullopt;
}

std::optional<std::string_view> latin1_text(Object* string) {
  return string != nullptr && coder_of(string) == 0 ? raw_text(string) : std::nullopt;
}

// String.

std::optional<int32_t> length(Thread& /*thread*/, Object* self) {
  const auto text = raw_text(self);
  return text ? std::optional(static_cast<int32_t>(text->size()) >> coder_of(self)) : std::nullopt;
}

std::optional<uint16_t> char_at(Thread& thread, Object* self, int32_t index) {
  if (index < 0 || index >= length(thread, self).value_or(0)) {
    return std::nullopt;
  }
  Object* bytes = bytes_of(self);
  return coder_of(self) == 0 ? runtime::array_elements<uint8_t>(bytes)[index]
                             : runtime::array_elements<uint16_t>(bytes)[index];
}

std::optional<bool> equals(Thread& /*thread*/, Object* self, Object* other) {
  if (self == other || other == nullptr || &runtime::klass_of(other) != &runtime::klass_of(self)) {
    return self == other;
  }
  const auto left = raw_text(self);
  const auto right = raw_text(other);
  return left && right ? std::optional(*left == *right && coder_of(self) == coder_of(other)) : std::nullopt;
}

std::optional<bool> starts_with(Thread& /*thread*/, Object* self, Object* prefix, int32_t start) {
  const auto text = latin1_text(self);
  const auto wanted = latin1_text(prefix);
  if (!text || !wanted) {
    return std::nullopt;
  }
  return start >= 0 && start <= std::ssize(*text) && text->substr(start).starts_with(*wanted);
}

template <bool kBackwards>
std::optional<int32_t> find_character(Thread& /*thread*/, Object* self, int32_t character, int32_t from) {
  const auto text = latin1_text(self);
  if (!text || from < 0 || character < 0 || character > UINT8_MAX) {
    return std::nullopt;
  }
  const auto wanted = static_cast<char>(character);
  return static_cast<int32_t>(kBackwards ? text->rfind(wanted, from)
                                         : text->find(wanted, from));  // npos gives -1.
}

constexpr Binding kString[] = {
    with_op(runtime::IntrinsicOp::kStringLength, intrinsic<length>("length")),
    with_op(runtime::IntrinsicOp::kStringCharAt, intrinsic<char_at>("charAt")),
    intrinsic<equals>("equals"),
    intrinsic<starts_with>("startsWith", "(Ljava/lang/String;I)Z"),
    intrinsic<find_character<false>>("indexOf", "(II)I"),
    intrinsic<find_character<true>>("lastIndexOf", "(II)I"),
};

// What substring and a builder's toString end in: a string, and then its bytes.
std::optional<Object*> new_latin1_string(Thread& thread, Object* source, int32_t start, int32_t count) {
  const auto text = range_of<char>(source, start, count);
  if (!text || text->empty()) {
    return std::nullopt;
  }
  const heap::Request for_string = request_for(*string_class.if_loaded());
  const heap::Request for_bytes = request_for(runtime::klass_of(source), count);
  if (!can_allocate_quickly(thread, for_string.size + for_bytes.size)) {
    return std::nullopt;
  }
  Object* string = allocate_quickly(thread, for_string);
  Object* bytes = allocate_quickly(thread, for_bytes);
  if (bytes == nullptr) {
    return std::nullopt;  // The thread has run out of handles.
  }
  std::ranges::copy(*text, runtime::array_elements<char>(bytes));
  runtime::store<Object*>(string, runtime::intrinsic_layout.string_bytes, bytes);
  return string;
}

constexpr Binding kLatin1[] = {intrinsic<new_latin1_string>("newString", "([BII)Ljava/lang/String;")};

// Builders.

std::optional<Object*> append_text(Object* builder, std::string_view text) {
  const int32_t count = builder_count.get(builder);
  const auto room = range_of<char>(builder_bytes.get(builder), count, std::ssize(text));
  if (!room || builder_coder.get(builder) != 0) {
    return std::nullopt;
  }
  std::ranges::copy(text, room->begin());
  builder_count.set(builder, count + static_cast<int32_t>(text.size()));
  return builder;
}

std::optional<Object*> append_character(Thread& /*thread*/, Object* builder, uint16_t character) {
  const auto byte = static_cast<char>(character);
  return character <= UINT8_MAX ? append_text(builder, {&byte, 1}) : std::nullopt;
}

std::optional<Object*> append_string(Thread& /*thread*/, Object* builder, Object* string) {
  const auto text = latin1_text(string);
  return text ? append_text(builder, *text) : std::nullopt;
}

constexpr Binding kBuilder[] = {
    intrinsic<append_character>("append", "(C)Ljava/lang/AbstractStringBuilder;"),
    intrinsic<append_string>("append", "(Ljava/lang/String;)Ljava/lang/AbstractStringBuilder;"),
};

constexpr ClassBindings kClasses[] = {
    {"java/lang/String", kString},
    {"java/lang/StringLatin1", kLatin1},
    {"java/lang/AbstractStringBuilder", kBuilder},
};

}  // namespace

std::span<const ClassBindings> string_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
