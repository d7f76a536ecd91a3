// Seeded random sessions on a busy program. Whatever the commands, the tiers must give the same stops, values
// and addresses, and going back must give them again. EDENVM_SEEDS="FIRST COUNT" chooses other seeds.
#include <cstdlib>
#include <random>
#include <regex>
#include <sstream>

#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

// Lock records, monitors and threads lie in native memory, whose addresses differ from one process to the
// next.
std::string picture_of(Stepper& vm) {
  static const std::regex kNativeAddress("0x[0-9a-f]{11,}");
  if (vm.stop().reason == StopReason::kExit) {
    return vm.stop().explanation;
  }
  std::string text = testing::PrintToString(vm.frames()) + testing::PrintToString(vm.heap()) +
                     testing::PrintToString(vm.tlab());
  for (int frame = 0; frame < std::min<int>(3, vm.frames().size()); ++frame) {
    text += testing::PrintToString(vm.locals(frame)) + testing::PrintToString(vm.stack(frame));
  }
  text += to_string(vm.stop().reason) + to_string(vm.stop().phase) + to_string(vm.stop().event) +
          vm.value("Busy.latest").text;
  return std::regex_replace(text, kNativeAddress, "NATIVE");
}

// Returns whether the program has been run.
bool carry_out(Stepper& vm, unsigned choice, int count) {
  const auto change_breakpoint = [&] {
    switch (count % 7) {
      case 0: return vm.break_at_collection();
      case 1: return vm.break_at_alloc("int[]", Code::kOwn);
      case 2: return vm.break_at_alloc("*Lambda*", Code::kOwn);
      case 3: return vm.break_at("java.util.HashMap.hash");
      case 4: return vm.break_at_new("java.lang.Integer");
      case 5: return vm.watch("Busy.MASCOT");
      default: return vm.watch("Busy.latest");
    }
  };
  switch (choice % 14) {
    case 0: change_breakpoint(); return false;
    case 1:
    case 2:
      vm.remove_breakpoint(vm.breakpoints().back().id == 1 ? 0 : vm.breakpoints().back().id);
      return false;
    case 3: vm.step(count); break;
    case 4: vm.next(count); break;
    case 5: vm.line(count); break;
    case 6: vm.finish(); break;
    case 7: vm.collect(count % 4 == 0 ? Collection::kFull : Collection::kYoung); break;
    case 8:
    case 9:
    case 10: vm.phase(1 + count % 4); break;
    default: vm.resume(1 + count % 4); break;
  }
  return true;
}

void run_session(unsigned seed) {
  constexpr auto kModes = std::to_array<const char*>(
      {"-XX:+UseSerialGC", "-XX:+UseParallelGC", "-XX:+UseConcMarkSweepGC", "-XX:+DoEscapeAnalysis"});
  const auto start_in = [&](const char* tier) {
    Stepper vm = start(
        {tier, kModes[seed % kModes.size()], "-XX:ScheduleSeed=" + std::to_string(seed), "-Xmn1m", "Busy"});
    vm.break_at("Busy.milestone");
    return vm;
  };
  Stepper fast = start_in(seed % 3 == 0 ? "-XX:FastTierThreshold=150" : "-XX:FastTierThreshold=3");
  Stepper plain = start_in("-XX:-UseFastTier");
  std::vector<std::string> pictures{picture_of(plain)};
  std::mt19937 random(seed);
  for (int command = 0; command < 50; ++command) {
    const unsigned choice = random();
    const int count = 1 + static_cast<int>(random() % 28);
    bool has_run = false;
    const std::string outcome = refusal([&] { has_run = carry_out(plain, choice, count); });
    ASSERT_EQ(refusal([&] { carry_out(fast, choice, count); }), outcome) << "command " << command;
    if (has_run) {
      pictures.push_back(picture_of(plain));
      ASSERT_EQ(picture_of(fast), pictures.back()) << "command " << command;
    }
  }
  for (const int count : {1, 4}) {
    fast.back(count);
    pictures.resize(pictures.size() - count);
    ASSERT_EQ(picture_of(fast), pictures.back()) << "back " << count;
  }
  fast.step();
  const Stop born = fast.origin("Busy.latest");
  EXPECT_THAT(born.method, testing::AnyOf("Busy.milestone", "Busy.<clinit>")) << born;
}

TEST(SessionsTest, TheTiersAgreeAndGoingBackRepeatsThem) {
  const char* asked = std::getenv("EDENVM_SEEDS");
  unsigned first = 0;
  unsigned count = 0;
  std::istringstream(asked != nullptr ? asked : "0 8") >> first >> count;
  for (unsigned seed = first; seed < first + count && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    EXPECT_EQ(refusal([&] { run_session(seed); }), "nothing was thrown");
  }
}

TEST(SessionsTest, OnlyMethodsWithoutABreakpointAreTranslated) {
  Pipe output;
  Stepper vm = start({"-XX:+PrintFastTier", "Locks"}, {.output = output.ends[1]});
  close(std::exchange(output.ends[1], -1));
  vm.break_at("Locks.hash");
  std::string printed;
  std::jthread reader([&] {
    for (std::string line = output.read_line(); !line.empty(); line = output.read_line()) {
      printed += line;
    }
  });
  EXPECT_EQ(vm.resume(2000).method, "Locks.hash");
  EXPECT_EQ(vm.resume().reason, StopReason::kExit);
  reader.join();
  EXPECT_THAT(printed, testing::HasSubstr("Locks.main"));
  EXPECT_THAT(printed, testing::Not(testing::HasSubstr("Locks.hash")));
}

}  // namespace
}  // namespace edenvm
