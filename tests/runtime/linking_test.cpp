// Classes, resolution, selection and initialisation. The messages and the cases that need user loaders are
// compared with HotSpot under tests/java/linking.

#include <gmock/gmock.h>

#include "runtime/calls.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"
#include "tests/bare_vm/bare_vm.hpp"

namespace edenvm::runtime {
namespace {

using classfile::Opcode;
using testing::StartsWith;
using tests::ClassBuilder;
using tests::define;
using tests::kPublicStatic;
using tests::load;
using tests::main_thread;
using tests::thrown_by;

constexpr uint16_t kInterfaceFlags = access::kPublic | access::kInterface | access::kAbstract;

Klass& define_with_method(std::string_view name, std::string_view super, uint16_t method_flags) {
  return define(
      ClassBuilder(name, super).add_method(method_flags, "m", "()V", {.bytecode = {Opcode::kReturn}}));
}

TEST(SubtypeTest, HoldsBelowTheDepthOfTheDisplay) {
  std::vector<Klass*> chain{&load("java/lang/Object")};
  for (int depth = 1; depth < 2 * Klass::kDisplaySize; ++depth) {
    ClassBuilder builder("Deep" + std::to_string(depth), chain.back()->name);
    chain.push_back(&define(builder));
  }
  for (size_t lower = 0; lower < chain.size(); ++lower) {
    for (size_t upper = 0; upper < chain.size(); ++upper) {
      EXPECT_EQ(chain[lower]->is_subtype_of(*chain[upper]), lower >= upper) << lower << " and " << upper;
    }
  }
}

TEST(SubtypeTest, ArraysFollowTheirComponentsUnlessThoseArePrimitive) {
  EXPECT_TRUE(load("[[Ljava/lang/String;").is_subtype_of(load("[[Ljava/lang/Comparable;")));
  EXPECT_TRUE(load("[[I").is_subtype_of(load("[Ljava/lang/Cloneable;")));
  EXPECT_TRUE(load("[Ljava/util/List;").is_subtype_of(load("[Ljava/lang/Object;")));
  EXPECT_FALSE(load("[I").is_subtype_of(load("[Ljava/lang/Object;")));
  EXPECT_FALSE(load("[I").is_subtype_of(load("[J")));
}

TEST(ResolverTest, ResolvesAnEntryAtItsFirstUse) {
  ClassBuilder builder("Lazy");
  const CpIndex index = builder.class_ref("java/util/ArrayList");
  Klass& klass = define(builder);

  EXPECT_EQ(resolved_entry<Klass>(*klass.file, index), nullptr);
  Klass& list = resolve<Klass>(main_thread(), *klass.file, index);
  EXPECT_EQ(list.name, "java/util/ArrayList");
  EXPECT_EQ(resolved_entry<Klass>(*klass.file, index), &list);
  EXPECT_FALSE(list.is_initialized());
}

TEST(ResolverTest, FailsAgainEvenOnceTheClassExists) {
  ClassBuilder builder("Impatient");
  const CpIndex index = builder.class_ref("Latecomer");
  Klass& klass = define(builder);
  const auto attempt = [&] { resolve<Klass>(main_thread(), *klass.file, index); };

  EXPECT_EQ(thrown_by(attempt), "java.lang.NoClassDefFoundError: Latecomer");
  ClassBuilder latecomer("Latecomer");
  define(latecomer);
  EXPECT_EQ(thrown_by(attempt), "java.lang.NoClassDefFoundError: Latecomer");
}

TEST(ResolverTest, RefusesAPrivateFieldOfAnotherClass) {
  ClassBuilder builder("Nosy");
  const CpIndex index = builder.field_ref("java/lang/String", "hash", "I");
  Klass& klass = define(builder);
  EXPECT_THAT(
      thrown_by([&] { resolve<Field>(main_thread(), *klass.file, index); }),
      StartsWith(
          "java.lang.IllegalAccessError: class Nosy tried to access private field java.lang.String.hash"));
}

TEST(DispatchTest, FillsATableEntryAtTheFirstCall) {
  Klass& base = define_with_method("Base", "java/lang/Object", access::kPublic);
  Klass& derived = define_with_method("Derived", "Base", access::kPublic);

  EXPECT_EQ(find_selected(derived, base.methods[0]), nullptr);
  EXPECT_EQ(&select_method(main_thread(), derived, base.methods[0]), &derived.methods[0]);
  EXPECT_EQ(find_selected(derived, base.methods[0]), &derived.methods[0]);
}

TEST(DispatchTest, OverridesAPackagePrivateMethodFromOutsideOnlyThroughAPublicOne) {
  Klass& top = define_with_method("p/Top", "java/lang/Object", 0);
  Klass& stranger = define_with_method("q/Stranger", "p/Top", access::kPublic);
  define_with_method("p/Opener", "p/Top", access::kPublic);
  Klass& heir = define_with_method("q/Heir", "p/Opener", access::kPublic);

  EXPECT_EQ(select_method(main_thread(), stranger, top.methods[0]).owner, &top);
  EXPECT_EQ(select_method(main_thread(), heir, top.methods[0]).owner, &heir);
}

TEST(DispatchTest, RefusesToChooseBetweenTwoDefaults) {
  const auto interface = [](std::string_view name) -> Klass& {
    return define(ClassBuilder(name)
                      .set_flags(kInterfaceFlags)
                      .add_method(access::kPublic, "m", "()V", {.bytecode = {Opcode::kReturn}}));
  };
  Klass& left = interface("Left");
  interface("Right");
  Klass& both = define(ClassBuilder("Both").add_interface("Left").add_interface("Right"));

  EXPECT_EQ(thrown_by([&] { select_method(main_thread(), both, left.methods[0]); }),
            "java.lang.IncompatibleClassChangeError: Conflicting default methods: Left.m Right.m");
}

TEST(InitializationTest, RunsOnceWhileRacingThreadsWait) {
  // static { for (int i = 0; i < 30000; i++) count++; }
  ClassBuilder builder("Raced");
  const CpIndex count = builder.field_ref("Raced", "count", "I");
  builder.add_field(kPublicStatic, "count", "I")
      .add_method(
          access::kStatic, "<clinit>", "()V",
          {.bytecode = {Opcode::kSipush, tests::u16(30000), Opcode::kIstore0, Opcode::kGetstatic, count,
                        Opcode::kIconst1, Opcode::kIadd, Opcode::kPutstatic, count, Opcode::kIinc, 0, -1,
                        Opcode::kIload0, Opcode::kIfgt, tests::u16(-12), Opcode::kReturn}});
  Klass& klass = define(builder);
  const auto initialize_and_read = [&](Thread& thread) {
    ensure_initialized(thread, klass);
    EXPECT_EQ(load_field(klass.mirror(), klass.fields[0]).as<int32_t>(), 30000);
  };
  tests::run_on_threads({initialize_and_read, initialize_and_read, initialize_and_read});
}

TEST(InitializationTest, AFailedClassStaysFailed) {
  Klass& klass = define(ClassBuilder("Broken").add_method(
      access::kStatic, "<clinit>", "()V",
      {.bytecode = {Opcode::kIconst1, Opcode::kIconst0, Opcode::kIdiv, Opcode::kPop, Opcode::kReturn}}));
  const auto initialize = [&] { ensure_initialized(main_thread(), klass); };

  EXPECT_EQ(thrown_by(initialize), "java.lang.ExceptionInInitializerError");
  EXPECT_EQ(thrown_by(initialize), "java.lang.NoClassDefFoundError: Could not initialize class Broken");
}

}  // namespace
}  // namespace edenvm::runtime
