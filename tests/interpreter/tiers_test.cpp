// How the two tiers work together. What each opcode computes is compared with HotSpot under tests/java.

#include <gmock/gmock.h>

#include "interpreter/fast_tier/translation.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/calls.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/frame.hpp"
#include "tests/bare_vm/bare_vm.hpp"

namespace edenvm::interpreter {
namespace {

using enum classfile::Opcode;
using testing::ElementsAre;
using tests::ClassBuilder;
using tests::kFastTierThreshold;
using tests::kPublicStatic;
using tests::main_thread;
using tests::thrown_by;
using tests::u16;

Klass& ready(ClassBuilder& builder) {
  Klass& klass = tests::define(builder);
  runtime::ensure_initialized(main_thread(), klass);
  return klass;
}

template <class... Values>
int32_t run(Method& method, const Values&... values) {
  return runtime::call(main_thread(), method, values...).template as<int32_t>();
}

template <class... Values>
void warm_up(Method& method, const Values&... values) {
  for (size_t call = 0; call <= kFastTierThreshold; ++call) {
    run(method, values...);
  }
}

template <class... Values>
void make_hot(Method& method, const Values&... values) {
  for (int round = 0; round < 12; ++round) {
    warm_up(method, values...);
  }
}

Translation* translation_of(Method& method) {
  return TierState::of(method).translation;
}

TEST(TieringTest, TranslatesAMethodAtTheThreshold) {
  Method& method =
      ready(
          ClassBuilder("Threshold").add_method(kPublicStatic, "f", "()I", {.bytecode = {kIconst3, kIreturn}}))
          .methods[0];
  for (size_t call = 0; call < kFastTierThreshold; ++call) {
    run(method);
  }
  EXPECT_EQ(translation_of(method), nullptr);
  EXPECT_EQ(run(method), 3);
  EXPECT_NE(translation_of(method), nullptr);
}

TEST(TieringTest, ALoopEntersTheFastTierDuringItsFirstCall) {
  // int sum = 0; for (; n > 0; n--) sum += n; return sum;
  Method& method =
      ready(ClassBuilder("Loop").add_method(
                kPublicStatic, "sum", "(I)I",
                {.bytecode = {kIconst0, kIstore1, kIload0, kIfle, u16(13), kIload1, kIload0, kIadd, kIstore1,
                              kIinc, 0, -1, kGoto, u16(-11), kIload1, kIreturn}}))
          .methods[0];
  EXPECT_EQ(run(method, 1000), 500500);
  ASSERT_NE(translation_of(method), nullptr);
  EXPECT_NE(translation_of(method)->entry_at(2), nullptr);
}

TEST(TieringTest, AFrameTooLargeToTranslateStaysInTheSwitchTier) {
  Method& method =
      ready(ClassBuilder("Huge").add_method(
                kPublicStatic, "f", "(I)I",
                {.max_locals = 60000,
                 .bytecode = {kIload0, kWide, kIstore, u16(59999), kWide, kIload, u16(59999), kIreturn}}))
          .methods[0];
  warm_up(method, 1);
  EXPECT_EQ(run(method, 7), 7);
  EXPECT_EQ(translation_of(method), nullptr);
}

TEST(TieringTest, CodeThatMetAnUnresolvedEntryIsReplacedOnceThatPathIsHot) {
  // return n == 0 ? 0 : value;
  ClassBuilder builder("LatePath");
  builder.add_field(kPublicStatic, "value", "I")
      .add_method(kPublicStatic, "f", "(I)I",
                  {.bytecode = {kIload0, kIfne, u16(5), kIconst0, kIreturn, kGetstatic,
                                builder.field_ref("LatePath", "value", "I"), kIreturn}});
  Klass& klass = ready(builder);
  runtime::store_field(klass.mirror(), klass.fields[0], Slot::of(9));
  Method& method = klass.methods[0];
  make_hot(method, 0);
  const Translation* first = translation_of(method);

  for (int call = 0; call < 100; ++call) {
    ASSERT_EQ(run(method, 1), 9);
  }
  EXPECT_EQ(translation_of(method)->previous, first) << "exactly one new translation";
}

TEST(TieringTest, HotCodeReplacesWarmCodeUnderARunningLoop) {
  // int sum = 0; for (; n > 0; n--) sum += n; return sum;
  Method& method = ready(ClassBuilder("LongLoop")
                             .add_method(kPublicStatic, "sum", "(I)I",
                                         {.bytecode = {kIconst0, kIstore1, kIload0, kIfle, u16(13), kIload1,
                                                       kIload0, kIadd, kIstore1, kIinc, 0, -1, kGoto,
                                                       u16(-11), kIload1, kIreturn}}))
                       .methods[0];
  EXPECT_EQ(run(method, 20), 210);
  EXPECT_FALSE(translation_of(method)->is_hot);
  EXPECT_EQ(run(method, 1000), 500500);
  EXPECT_TRUE(translation_of(method)->is_hot);
}

TEST(TranslatorTest, ABlockThatHasNeverRunIsLeftOut) {
  // if (n != 0) n = n * n * n * n; return n;
  Method& method = ready(ClassBuilder("Pruned").add_method(
                             kPublicStatic, "f", "(I)I",
                             {.bytecode = {kIload0, kIfeq, u16(11), kIload0, kIload0, kImul, kIload0, kImul,
                                           kIload0, kImul, kIstore0, kIload0, kIreturn}}))
                       .methods[0];
  make_hot(method, 0);
  EXPECT_EQ(translation_of(method)->ops.size(), 3U) << "branch, return, deoptimise";
  make_hot(method, 2);
  EXPECT_EQ(translation_of(method)->ops.size(), 5U) << "branch, three multiplications, return";
  EXPECT_EQ(run(method, 3), 81);
}

TEST(TranslatorTest, ACastThatOnlyMeetsNullStaysInFastCode) {
  ClassBuilder builder("NullCast");
  builder.add_method(kPublicStatic, "f", "(Ljava/lang/Object;)I",
                     {.bytecode = {kAload0, kCheckcast, builder.class_ref("NeverLoaded"), kInstanceof,
                                   builder.class_ref("NeverLoaded"), kIreturn}});
  Method& method = ready(builder).methods[0];
  make_hot(method, nullptr);
  const Translation* hot = translation_of(method);
  const int64_t exits_left = hot->stale_exits_left;
  EXPECT_EQ(run(method, nullptr), 0);
  EXPECT_EQ(hot->stale_exits_left, exits_left);
}

TEST(TranslatorTest, LoadsStoresAndConstantsNeedNoOps) {
  // int c = a * 3; return c + b;
  Method& method =
      ready(ClassBuilder("Registers")
                .add_method(
                    kPublicStatic, "f", "(II)I",
                    {.bytecode = {kIload0, kIconst3, kImul, kIstore2, kIload2, kIload1, kIadd, kIreturn}}))
          .methods[0];
  make_hot(method, 0, 0);
  EXPECT_EQ(run(method, 5, 2), 17);
  EXPECT_EQ(translation_of(method)->ops.size(), 3U) << "multiply, add, return";
}

TEST(TranslatorTest, AnExceptionInInlinedCodeSeesEveryFrame) {
  ClassBuilder builder("Nested");
  builder
      .add_method(
          kPublicStatic, "outer", "(I)I",
          {.bytecode = {kIload0, kInvokestatic, builder.method_ref("Nested", "middle", "(I)I"), kIreturn}})
      .add_method(kPublicStatic, "middle", "(I)I",
                  {.bytecode = {kBipush, 100, kIload0, kInvokestatic,
                                builder.method_ref("Nested", "inner", "(II)I"), kIreturn}})
      .add_method(kPublicStatic, "inner", "(II)I", {.bytecode = {kIload0, kIload1, kIdiv, kIreturn}});
  Method& outer = ready(builder).methods[0];
  warm_up(outer, 1);
  ASSERT_EQ(translation_of(outer)->scopes.size(), 3U);

  EXPECT_EQ(run(outer, 5), 20);
  EXPECT_EQ(thrown_by([&] { run(outer, 0); }), "java.lang.ArithmeticException: / by zero");
  EXPECT_THAT(tests::latest_stack_trace(), ElementsAre("inner", "middle", "outer"));
}

TEST(TranslatorTest, ADeferredReferenceSurvivesACollectionInACallee) {
  // return array[collect()]; The local is dead during the call, and only the deferred copy keeps the array.
  ClassBuilder builder("Deferred");
  builder
      .add_method(kPublicStatic, "f", "([I)I",
                  {.bytecode = {kAload0, kInvokestatic, builder.method_ref("Deferred", "collect", "()I"),
                                kIaload, kIreturn}})
      .add_method(kPublicStatic | classfile::access::kNative, "collect", "()I");
  Klass& klass = ready(builder);
  klass.methods[1].vm_native = [](Thread& thread, Slot*) {
    runtime::the_runtime().heap().collect();
    runtime::allocate_array(thread, BasicType::kInt, 1000);  // Zeroes the place where the array was.
    return Slot::of(0);
  };
  for (int32_t call = 1; call <= 3 * static_cast<int32_t>(kFastTierThreshold); ++call) {
    Object* array = runtime::allocate_array(main_thread(), BasicType::kInt, 1);
    runtime::array_elements<int32_t>(array)[0] = call;
    ASSERT_EQ(run(klass.methods[0], array), call);
  }
  EXPECT_FALSE(translation_of(klass.methods[0])->deferred.empty());
}

TEST(InterpreterTest, OverflowingTheStackLeavesItAsItWas) {
  ClassBuilder builder("Endless");
  builder.add_method(kPublicStatic | classfile::access::kSynchronized, "f", "()I",
                     {.bytecode = {kInvokestatic, builder.method_ref("Endless", "f", "()I"), kIreturn}});
  Method& method = ready(builder).methods[0];
  for (int attempt = 0; attempt < 3; ++attempt) {
    EXPECT_EQ(thrown_by([&] { run(method); }), "java.lang.StackOverflowError");
    EXPECT_EQ(main_thread().top_frame, nullptr);
    EXPECT_EQ(main_thread().lock_top, main_thread().lock_base);
  }
}

TEST(InterpreterTest, NamesAnInvalidOpcode) {
  constexpr int kUnassigned = 0xf0;
  Method& method =
      ready(ClassBuilder("Invalid").add_method(kPublicStatic, "f", "()I", {.bytecode = {kNop, kUnassigned}}))
          .methods[0];
  EXPECT_EQ(thrown_by([&] { run(method); }),
            "java.lang.VerifyError: Bad instruction at offset 1 of int Invalid.f()");
}

}  // namespace
}  // namespace edenvm::interpreter
