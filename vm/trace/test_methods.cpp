#include "vm/trace/test_methods.hpp"

#include <algorithm>
#include <array>

#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/klass.hpp"

namespace edenvm::vm::trace {
namespace {

using runtime::Klass;

constexpr std::string_view kTestNgTest = "Lorg/testng/annotations/Test;";
constexpr auto kTestAnnotations = std::to_array<std::string_view>({
    "Lorg/junit/Test;",
    "Lorg/junit/experimental/theories/Theory;",
    "Lorg/junit/jupiter/api/Test;",
    "Lorg/junit/jupiter/api/TestFactory;",
    "Lorg/junit/jupiter/api/TestTemplate;",
    "Lorg/junit/jupiter/api/RepeatedTest;",
    "Lorg/junit/jupiter/params/ParameterizedTest;",
    kTestNgTest,
});

// The newest file's will do for the annotations of an older one too.
const classfile::ConstantPool& constants_of(const Klass& klass) {
  return klass.file->annotation_constants->pool;
}

// JUnit 5 also takes an annotation that is itself annotated as a test. It has loaded that class to find out.
bool marks_test(const Klass& klass, classfile::Bytes annotations, int levels_left) {
  return std::ranges::any_of(
      classfile::annotation_types(constants_of(klass), annotations), [&](std::string_view type) {
        if (std::ranges::count(kTestAnnotations, type) != 0) {
          return true;
        }
        const Klass* annotation = type.size() > 2 && levels_left > 0
                                      ? klass.loader->find(type.substr(1, type.size() - 2))
                                      : nullptr;
        return annotation != nullptr &&
               marks_test(*annotation, annotation->file->annotations, levels_left - 1);
      });
}

// TestNG's annotation on a class makes tests of its public methods, other than those with a role of their
// own.
bool is_test_by_class(const runtime::Method& method) {
  const Klass& klass = *method.owner;
  const auto is_testngs = [](std::string_view type) { return type.starts_with("Lorg/testng/annotations/"); };
  return method.is_public() && !method.is_constructor() &&
         method.return_type == classfile::BasicType::kVoid &&
         classfile::has_annotation(constants_of(klass), klass.file->annotations, kTestNgTest) &&
         std::ranges::none_of(classfile::annotation_types(constants_of(klass), method.info->annotations),
                              is_testngs);
}

}  // namespace

bool is_test(const runtime::Method& method) {
  constexpr int kMostLevels = 3;
  return method.info != nullptr && !method.owner->loader->traits().privileged &&
         (marks_test(*method.owner, method.info->annotations, kMostLevels) || is_test_by_class(method));
}

}  // namespace edenvm::vm::trace
