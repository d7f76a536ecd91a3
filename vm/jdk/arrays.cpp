// The arrays of classes and of strings that the JDK's natives return.
#include "vm/jdk/arrays.hpp"

#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {

Object* new_class_array(Thread& thread, std::span<Klass* const> classes) {
  return new_array(thread, class_class.loaded(thread), classes, [](Klass* klass) { return klass->mirror(); });
}

Object* new_string_array(Thread& thread, std::span<const std::string_view> texts) {
  return new_array(thread, string_class.loaded(thread), texts,
                   [&](std::string_view text) { return new_string(thread, text); });
}

}  // namespace edenvm::vm::jdk
