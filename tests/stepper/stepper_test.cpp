// The Stepper's ways of running and of looking, on the programs of programs/Debugged.java.
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <map>
#include <set>

#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

void next_until(Stepper& vm, const std::string& opcode) {
  while (vm.next().opcode != opcode) {
  }
}

// Running.

TEST(StepperTest, StartsAtTheFirstBytecodeOfMainOnAnEmptyEden) {
  Stepper vm = start({"Calls"});
  const Stop stop = vm.stop();
  EXPECT_EQ(stop.reason, StopReason::kStart);
  EXPECT_EQ(stop.thread, "main");
  EXPECT_EQ(stop.method, "Calls.main");
  EXPECT_EQ(stop.bci, 0);
  EXPECT_EQ(stop.source, "int sum = add(1, 2);");
  EXPECT_EQ(vm.eden().used(), 0);
}

TEST(StepperTest, StepEntersACallAndFinishLeavesIt) {
  Stepper vm = start({"Calls"});
  next_until(vm, "invokestatic");
  EXPECT_EQ(vm.step().method, "Calls.add");
  EXPECT_EQ(vm.frames().size(), 2);
  EXPECT_EQ(vm.finish().method, "Calls.main");
  EXPECT_EQ(vm.stack().back().as_int(), 3);
}

TEST(StepperTest, StepRunsThroughLinkingAndSaysSo) {
  Stepper vm = start({"Calls"});
  next_until(vm, "invokedynamic");
  EXPECT_THAT(vm.step().explanation, HasSubstr("to load or link"));
  EXPECT_EQ(vm.frames().at(1).method, "Calls.main");
}

TEST(StepperTest, StepFollowsAnExceptionToItsHandler) {
  Stepper vm = start({"Calls"});
  vm.run_to("Calls.divide");
  next_until(vm, "idiv");
  EXPECT_EQ(vm.step().method, "Calls.main");
  EXPECT_THAT(vm.stop().explanation, HasSubstr("caught here"));
  EXPECT_EQ(vm.object("top").class_name, "java.lang.ArithmeticException");
}

TEST(StepperTest, AMethodBreakpointIgnoresALoopToOffsetZeroAndOverridesAnIntrinsic) {
  Stepper vm = start({"Calls"});
  vm.run_to("Calls.countDown");
  vm.break_at("Calls.countDown");
  vm.run_to("Calls.divide");
  vm.finish();
  EXPECT_EQ(vm.run_to("Integer.bitCount").method, "java.lang.Integer.bitCount");
  EXPECT_EQ(vm.frames().at(1).method, "Calls.main");
}

TEST(StepperTest, BreakpointsInsideResolveAndInitializeLeadBackToThePhases) {
  Stepper vm = start({"Tickets"});
  const Breakpoint loading = vm.break_at("java.lang.ClassLoader.loadClass");
  vm.break_at("Ticket.<clinit>");
  EXPECT_EQ(vm.phase().breakpoint, loading.id);
  vm.remove_breakpoint(loading.id);
  EXPECT_EQ(vm.finish().phase, Phase::kResolve);
  EXPECT_EQ(vm.phase().method, "Ticket.<clinit>");
  EXPECT_EQ(vm.finish().phase, Phase::kInitialize);
  EXPECT_EQ(vm.phase().phase, Phase::kTlab);
}

TEST(StepperTest, AfterTheEndEverythingFailsWithTheStatus) {
  const Pipe output;
  Stepper vm = start({"Calls", "one", "two"}, {.output = output.ends[1]});
  const Stop end = vm.resume();
  EXPECT_EQ(end.reason, StopReason::kExit);
  EXPECT_EQ(end.exit_status, 2);
  EXPECT_EQ(output.read_line(), "sum 13");
  EXPECT_THAT(refusal([&] { vm.step(); }), HasSubstr("ended with status 2"));
  EXPECT_THAT(refusal([&] { vm.tlab(); }), HasSubstr("ended with status 2"));
}

TEST(StepperTest, SteppingOutOfMainEndsTheProgram) {
  Stepper vm = start({"Tickets"});
  next_until(vm, "return");
  EXPECT_EQ(vm.step().reason, StopReason::kExit);
}

TEST(StepperTest, RefusalsNameTheCause) {
  EXPECT_THAT(refusal([] { start({"Absent"}, {.error = -1}); }),
              HasSubstr("status 1 before it came to main"));
  Stepper vm = start({"-XX:-Deterministic", "Calls"}, {.output = -1});
  EXPECT_THAT(refusal([&] { vm.phase(); }), HasSubstr("this is iconst_1"));
  EXPECT_THAT(refusal([&] { vm.break_at("Calls.divde"); }), HasSubstr("Did you mean divide?"));
  EXPECT_THAT(refusal([&] { vm.break_at("Object.hashCode"); }), HasSubstr("native"));
  EXPECT_THAT(refusal([&] { vm.break_at("Calls"); }), HasSubstr("CLASS.METHOD"));
  EXPECT_THAT(refusal([&] { vm.remove_breakpoint(9); }), HasSubstr("no breakpoint 9"));
  EXPECT_THAT(refusal([&] { vm.lose_next_cas(); }), HasSubstr("Deterministic"));
  EXPECT_THAT(refusal([&] { vm.select_thread(99); }), HasSubstr("no thread 99"));
  EXPECT_THAT(refusal([&] { vm.locals(1); }), HasSubstr("no frame 1"));
  EXPECT_THAT(refusal([&] { vm.object(); }), HasSubstr("No object is being made"));
  EXPECT_THAT(refusal([&] { vm.object("top"); }), HasSubstr("holds 0 values"));
  EXPECT_THAT(refusal([&] { vm.object("args[0]"); }), HasSubstr("length 0"));
  EXPECT_THAT(refusal([&] { vm.object(vm.eden().start); }), HasSubstr("No object has been shown"));
  EXPECT_THAT(refusal([&] { vm.memory(8, 8); }), HasSubstr("do not lie in one space"));
  EXPECT_THAT(vm.break_at_new("Cals").explanation, HasSubstr("Did you mean Calls?"));
  EXPECT_THAT(vm.break_at("Point.mov").explanation, HasSubstr("unchecked"));
  EXPECT_THAT(refusal([&] { vm.run_to_new("Point"); }), HasSubstr("did not come to new Point"));
}

// Looking.

TEST(StepperTest, SlotsHaveTheirTypes) {
  Stepper vm = start({"Values"});
  vm.run_to("Values.before");
  EXPECT_EQ(named(vm.locals(), "second").as_float(), 2.5F);
  const std::vector<Value> locals = vm.locals(1);
  EXPECT_EQ(named(locals, "big").as_long(), int64_t{1} << 40);
  EXPECT_EQ(named(locals, "half").as_double(), 0.5);
  EXPECT_EQ(named(locals, "letter").text, "'x'");
  EXPECT_EQ(named(locals, "yes").text, "true");
  EXPECT_THAT(named(locals, "text").text, testing::EndsWith("\"bell\\u0007\""));
  EXPECT_THAT(vm.stack(1), testing::IsEmpty());  // The arguments are the callee's.
}

// Each reference that is shown is followed, so a wrong type or a stale pointer would crash the VM.
TEST(StepperTest, SlotsAgreeWithTheJdksBytecodeWhileObjectsKeepMoving) {
  const std::map<std::string, std::string> top_before{{"iadd", "int"},          {"ireturn", "int"},
                                                      {"ifeq", "int"},          {"lreturn", "long"},
                                                      {"areturn", "reference"}, {"getfield", "reference"}};
  Stepper vm = start({"-XX:CollectEvery=3", "Formats"});
  for (int steps = 0; steps < 1500; ++steps) {
    const Stop stop = vm.step();
    if (top_before.contains(stop.opcode)) {
      ASSERT_EQ(vm.stack().back().type, top_before.at(stop.opcode)) << stop.method << " " << stop.bci;
    }
    for (const Value& local : vm.locals()) {
      ASSERT_TRUE(!local.is_reference || local.bits == 0 || local.text.find('@') != std::string::npos);
    }
  }
  EXPECT_GT(vm.heap().young_collections, 10);
}

TEST(StepperTest, ObjectFollowsFieldsAndElementsAndDecodesALock) {
  Stepper vm = start({"Values"});
  vm.run_to("Values.before");
  vm.finish();
  const ObjectView array = vm.object("list.next[1]");
  EXPECT_EQ(array.class_name, "[I");
  EXPECT_EQ(array.field("length").as_int(), 2);
  EXPECT_EQ(array.field("[1]").offset, 20);
  EXPECT_EQ(array.field("[1]").as_int(), 6);
  EXPECT_EQ(vm.object("list").mark.state, "stack-locked");
  EXPECT_THAT(refusal([&] { vm.object("list.next[0]"); }), HasSubstr("null"));
  EXPECT_THAT(refusal([&] { vm.object("big"); }), HasSubstr("not an object"));
}

TEST(StepperTest, ABiasedMarkNamesItsThread) {
  Stepper vm = start({"-XX:+UseBiasedLocking", "Values"});
  vm.run_to("Values.before");
  vm.finish();
  EXPECT_EQ(vm.object("list").mark.state, "biased");
  EXPECT_NE(vm.object("list").mark.owner, 0);
  EXPECT_EQ(vm.object("holder").mark.owner, 0);
}

TEST(StepperTest, ADeadLocalKeepsItsObject) {
  Stepper vm = start({"-XX:+VerifyHeap", "Values"});
  vm.run_to("Values.before");
  const Value dropped = named(vm.locals(1), "dropped");
  EXPECT_TRUE(dropped.is_dead);
  EXPECT_EQ(vm.object(dropped.as_address()).field("x").as_int(), 3);

  vm.run_to("Values.after");
  vm.finish();
  EXPECT_EQ(vm.object("dropped").space, "old");
  EXPECT_EQ(vm.object("dropped").field("x").as_int(), 3);
  EXPECT_THAT(refusal([&] { vm.object(dropped.as_address()); }), HasSubstr("since the last collection"));
  EXPECT_TRUE(named(vm.locals(), "kept").is_dead);
  EXPECT_EQ(vm.object("kept").space, "old");
  EXPECT_EQ(vm.object("kept").address, vm.object("holder.next").address);
}

TEST(StepperTest, WideHeadersAndReferencesAreShownAsTheyAre) {
  Stepper vm = start({"-XX:-UseCompressedClassPointers", "-XX:-UseCompressedOops", "Values"});
  vm.run_to_new("Values");
  vm.run_to(Phase::kPush);
  EXPECT_EQ(vm.object().header_size, 16);
  EXPECT_EQ(vm.object().field("next").offset, 16);
  EXPECT_EQ(vm.object().field("next").size, 8);
}

TEST(StepperTest, CompletesClassesThatAreNotLoadedYetAndMethods) {
  Stepper vm = start({"Values"});
  EXPECT_THAT(vm.complete("Poi"), ElementsAre("Point"));
  EXPECT_THAT(vm.complete("Point.<"), ElementsAre("Point.<init>"));
  EXPECT_THAT(vm.complete("Values.be"), ElementsAre("Values.before"));
  EXPECT_THAT(vm.complete("java.util.Hash"), Contains("java.util.HashMap"));
}

// Processes.

TEST(StepperTest, TwoVmsLiveSideBySide) {
  Stepper with = start({"Points"});
  Stepper without = start({"-XX:-UseTLAB", "Points"});
  EXPECT_THAT(remaining_phases(with), Contains(Phase::kTlab));
  EXPECT_THAT(remaining_phases(without), testing::Not(Contains(Phase::kTlab)));
}

TEST(StepperTest, TheVmDiesWithItsParent) {
  Pipe output;
  const pid_t parent = fork();
  if (parent == 0) {
    Stepper vm = start({"Spins"}, {.output = output.ends[1]});
    vm.resume();
    _exit(0);
  }
  close(std::exchange(output.ends[1], -1));
  EXPECT_EQ(output.read_line(), "spinning");
  kill(parent, SIGKILL);
  waitpid(parent, nullptr, 0);
  EXPECT_EQ(output.read_line(), "");  // Returns only when no process has the pipe open.
}

// Threads, with and without the scheduler.

class ThreadsTest : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Stepper, ThreadsTest, testing::Values("-XX:+Deterministic", "-XX:-Deterministic"));

TEST_P(ThreadsTest, EveryThreadStopsAndNoOtherRunsWhileAnObjectIsUnfinished) {
  Stepper vm = start({GetParam(), "-Xmn1m", "-XX:+VerifyHeap", "Crowd"});
  vm.break_at_new("Point");
  std::multiset<std::string> threads;
  for (Stop stop = vm.resume(); stop.reason != StopReason::kExit;) {
    if (stop.reason == StopReason::kBreakpoint) {
      threads.insert(stop.thread);
    }
    if (stop.object != 0 && stop.phase != Phase::kPush) {
      const Address eden_top = vm.eden().top;
      EXPECT_EQ(vm.run_to(Phase::kPush).object, stop.object);
      EXPECT_EQ(vm.eden().top, eden_top);
      stop = vm.resume();
    } else {
      stop = vm.phase();
    }
  }
  EXPECT_EQ(threads.size(), 30);
  EXPECT_EQ(threads.count("worker\\u001b[2"), 10);
  EXPECT_EQ(vm.stop().exit_status, 0);
}

TEST_P(ThreadsTest, AnotherThreadCanBeLookedAtAndStepped) {
  Stepper vm = start({GetParam(), "Rivals"});
  vm.run_to_new("Ticket");
  const std::vector<ThreadView> threads = vm.threads();
  const auto rival = std::ranges::find(threads, "rival", &ThreadView::name);
  ASSERT_NE(rival, threads.end());
  vm.select_thread(rival->id);
  EXPECT_EQ(vm.frames().back().method, "Rivals$1.run");
  EXPECT_THAT(refusal([&] { vm.phase(); }), HasSubstr("Only the thread that stopped"));
  EXPECT_EQ(vm.step().thread, "rival");
}

TEST_P(ThreadsTest, InterruptStopsALoop) {
  const Pipe output;
  Stepper vm = start({GetParam(), "Spins"}, {.output = output.ends[1]});
  EXPECT_EQ(resume_and_interrupt(vm, output).reason, StopReason::kInterrupt);
  EXPECT_EQ(vm.frames().back().method, "Spins.main");
  EXPECT_EQ(vm.step().reason, StopReason::kStep);
}

TEST_P(ThreadsTest, InterruptStopsAProgramThatWaitsForInput) {
  const Pipe input;
  const Pipe output;
  Stepper vm = start({GetParam(), "Reads"}, {.input = input.ends[0], .output = output.ends[1]});
  // An interrupt may come before the read, so they go on until one finds the program inside it.
  for (Stop stop = resume_and_interrupt(vm, output); !stop.method.ends_with(".readBytes");) {
    stop = resume_and_keep_interrupting(vm);
  }
  EXPECT_THAT(vm.stop().explanation, StartsWith("Interrupted while"));
  EXPECT_EQ(vm.object("this").class_name, "java.io.FileInputStream");
  ASSERT_EQ(write(input.ends[1], "A", 1), 1);
  EXPECT_EQ(vm.resume().reason, StopReason::kExit);
  EXPECT_EQ(output.read_line(), "read 65");
}

}  // namespace
}  // namespace edenvm
