// A loader owns all that the VM knows about its classes.
#include <gtest/gtest.h>
#include <malloc.h>

#include "runtime/calls.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/runtime.hpp"
#include "tests/bare_vm/bare_vm.hpp"

namespace edenvm::runtime {
namespace {

using classfile::Opcode;
using tests::main_thread;

// Defines a class in `loader`, and calls a method that allocates until it has been translated.
Klass& define_and_warm(ClassLoader& loader) {
  loader.record(tests::load("java/lang/Object"));
  tests::ClassBuilder builder("Owned");
  builder.add_method(
      tests::kPublicStatic, "length", "()I",
      {.bytecode = {Opcode::kIconst3, Opcode::kNewarray, 10, Opcode::kArraylength, Opcode::kIreturn}});
  ClassDefinition definition;
  definition.storage = builder.build();
  definition.bytes = definition.storage;
  definition.hidden = true;
  Klass& klass = define_class(main_thread(), loader, std::move(definition));
  ensure_initialized(main_thread(), klass);
  for (size_t calls = 0; calls < 4 * tests::kFastTierThreshold; ++calls) {
    EXPECT_EQ(call(main_thread(), klass.methods.front()).as<int32_t>(), 3);
  }
  EXPECT_NE(klass.methods.front().fast_entry, nullptr);
  return klass;
}

std::unique_ptr<ClassLoader> new_loader() {
  main_thread();
  return std::make_unique<ClassLoader>(nullptr, ClassLoader::Traits{.name = "'test'", .is_permanent = true});
}

TEST(MetadataTest, AMirrorLivesAsLongAsItsLoader) {
  auto loader = new_loader();
  Object** mirror = the_runtime().weak_roots().add(define_and_warm(*loader).mirror());
  the_runtime().heap().collect();
  EXPECT_NE(*mirror, nullptr);
  loader.reset();
  the_runtime().heap().collect();
  EXPECT_EQ(*mirror, nullptr);
}

TEST(MetadataTest, FreeingALoaderGivesBackAllItsMemory) {
  constexpr size_t kRounds = 200;
  const Klass* first = &define_and_warm(*new_loader());
  const auto bytes_after_more_rounds = [&] {
    for (size_t round = 0; round < kRounds; ++round) {
      EXPECT_EQ(&define_and_warm(*new_loader()), first);
    }
    return mallinfo2().uordblks;
  };
  const size_t before = bytes_after_more_rounds();  // By then malloc's own caches are full.
  EXPECT_LT(bytes_after_more_rounds(), before + 16 * kRounds);
}

}  // namespace
}  // namespace edenvm::runtime
