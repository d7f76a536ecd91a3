// Going back: by stops, to the start, and to where an object was made.
#include <sys/ioctl.h>

#include <filesystem>

#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

using testing::HasSubstr;

// A path in a folder that lasts as long as the test.
class BackTest : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string path() const { return folder_ + "/file"; }
  void write_file(const std::string& text) const { std::ofstream(path()) << text; }
  std::string read_file() const {
    std::ifstream file(path());
    return {std::istreambuf_iterator<char>(file), {}};
  }

 private:
  std::string folder_ = std::filesystem::temp_directory_path() / "edenvm-back-XXXXXX";
};

TEST_F(BackTest, BackLeavesTheEndAndStopsAtTheFirstStop) {
  Stepper vm = start({"Lines"}, {.output = -1});
  EXPECT_THAT(refusal([&] { vm.back(); }), HasSubstr("first stop"));
  const Stop second = vm.line();
  EXPECT_EQ(vm.resume().reason, StopReason::kExit);
  EXPECT_EQ(vm.back().bci, second.bci);
  EXPECT_EQ(vm.output(), "");
  EXPECT_EQ(vm.back(5).reason, StopReason::kStart);
}

TEST_F(BackTest, BreakpointsStayAsTheyAreAndALaterWatchIsSaidToBeGone) {
  Stepper vm = start({"Locks"});
  const Breakpoint removed = vm.break_at("Locks.hash");
  const Breakpoint early_watch = vm.watch("pet");
  vm.step();
  vm.remove_breakpoint(removed.id);
  const Breakpoint added = vm.break_at("Locks.use");
  vm.watch("args");
  EXPECT_THAT(vm.restart().explanation, HasSubstr("Watch 4 was set later, and is gone."));
  EXPECT_THAT(vm.breakpoints(), testing::ElementsAre(testing::Field(&Breakpoint::id, early_watch.id),
                                                     testing::Field(&Breakpoint::id, added.id)));
  EXPECT_EQ(vm.resume().breakpoint, added.id);
  EXPECT_EQ(vm.break_at("Locks.hash").id, 5);
}

TEST_F(BackTest, InputIsReplayedAndOutputIsNotShownTwice) {
  const Pipe input;
  const int output = open(path().c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  Stepper vm = start({"-Xlog:class+load", "Echo"}, {.input = input.ends[0], .output = output});
  close(output);
  vm.break_at_line("Lives.java", line_marked("echo"));
  ASSERT_EQ(write(input.ends[1], "one\n", 4), 4);
  vm.resume();
  {
    // The program waits for this line, which a replay will not.
    const std::jthread typist([&] {
      while (read_file().find("got one") == std::string::npos) {
        std::this_thread::yield();
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      EXPECT_EQ(write(input.ends[1], "two\n", 4), 4);
    });
    vm.resume();
  }
  vm.line();
  const std::string shown = read_file();

  vm.back();
  EXPECT_THAT(vm.value("line").text, HasSubstr("\"two\""));
  EXPECT_EQ(vm.output(), "got one\n");
  vm.line();
  EXPECT_EQ(read_file(), shown);

  vm.restart();
  ASSERT_EQ(write(input.ends[1], "three\nend\n", 10), 10);
  EXPECT_EQ(vm.resume(9).exit_status, 0);
  EXPECT_EQ(vm.output(), "got one\ngot two\ngot three\n");
  const std::string later = read_file().substr(shown.size());
  EXPECT_THAT(later, HasSubstr("got three"));
  EXPECT_THAT(later, testing::Not(HasSubstr("got two")));
}

TEST_F(BackTest, AReaderOfTheOutputSeesItsEndWhenTheProgramEnds) {
  Pipe output;
  Stepper vm = start({"Lines"}, {.output = output.ends[1]});
  close(std::exchange(output.ends[1], -1));
  vm.step();
  vm.back();
  vm.resume();
  EXPECT_EQ(output.read_line(), "6");
  EXPECT_EQ(output.read_line(), "");  // Returns only when nobody has the pipe open.
}

TEST_F(BackTest, AProgramThatHasChangedTheWorldIsNotRunAgainUnasked) {
  const std::pair<const char*, const char*> cases[] = {
      {"stream", "/file for writing"}, {"random", "/file for writing"}, {"channel", "/file for writing"},
      {"delete", "removed a file"},    {"folder", "removed a file"},    {"socket", "opened a socket"},
      {"process", "a process"}};
  for (const auto& [effect, words] : cases) {
    Stepper vm = start({"Effects", effect, path()}, {.output = -1});
    vm.resume();
    EXPECT_THAT(refusal([&] { vm.back(); }), HasSubstr(words));
    EXPECT_EQ(vm.stop().reason, StopReason::kExit);
    EXPECT_EQ(vm.restart(Replay::kForced).reason, StopReason::kStart);
  }
  EXPECT_THAT(refusal([&] {
                start({"-Xlog:gc:file=" + path(), "Lines"}).restart();
              }),
              HasSubstr("has the VM write"));
}

TEST_F(BackTest, ARunThatIsNotRepeatableIsNotReplayedUnasked) {
  Stepper vm = start({"-XX:-Deterministic", "Lines"});
  const Stop second = vm.line();
  vm.line();
  EXPECT_THAT(refusal([&] { vm.back(); }), HasSubstr("not repeatable, because it has -XX:-Deterministic"));
  EXPECT_EQ(vm.back(1, Replay::kForced).bci, second.bci);
}

TEST_F(BackTest, AReplayThatReadsOtherBytesIsNoticedAndLosesNothing) {
  write_file("one");
  Stepper vm = start({"Effects", "read", path()}, {.output = -1});
  run_to_marker(vm, "effects end");
  const Stop present = vm.step();
  write_file("two");
  EXPECT_THAT(refusal([&] { vm.back(); }), HasSubstr("it had read or printed other bytes"));
  EXPECT_EQ(vm.frames().front().bci, present.bci);
  EXPECT_THAT(vm.back(1, Replay::kForced).explanation, HasSubstr("has diverged"));
}

TEST_F(BackTest, AReplayThatWouldNeverArriveIsEnded) {
  write_file("1");
  Stepper vm = start({"Effects", "branch", path()}, {.output = -1});
  run_to_marker(vm, "effects end");
  vm.step();
  write_file("longer");
  EXPECT_THAT(refusal([&] { vm.back(); }), HasSubstr("where the first run came to Effects.main"));
}

TEST_F(BackTest, AnInterruptOfRunningCodeIsFoundAgain) {
  const Pipe output;
  Stepper vm = start({"Counts"}, {.output = output.ends[1]});
  // On a very busy machine the threads may be stopped from outside, which the next test is about.
  for (resume_and_interrupt(vm, output); vm.stop().explanation != "Interrupted.";) {
    vm = start({"Counts"}, {.output = output.ends[1]});
    resume_and_interrupt(vm, output);
  }
  const std::string count = vm.value("Counts.count").text;
  vm.step(20);
  EXPECT_EQ(vm.back().reason, StopReason::kInterrupt);
  EXPECT_EQ(vm.value("Counts.count").text, count);
}

TEST_F(BackTest, AnInterruptOfABlockedProgramIsPassedOver) {
  const Pipe input;
  Stepper vm = start({"Echo"}, {.input = input.ends[0], .output = -1});
  while (!vm.stop().method.ends_with(".readBytes")) {
    resume_and_keep_interrupting(vm);
  }
  ASSERT_EQ(write(input.ends[1], "one\n", 4), 4);
  // The read ends while the program stands still, and its thread must not lose the turn by that.
  for (int unread = 1; unread != 0; std::this_thread::yield()) {
    ASSERT_EQ(ioctl(input.ends[0], FIONREAD, &unread), 0);
  }
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
  run_to_marker(vm, "echo");
  vm.step();
  vm.back();
  EXPECT_THAT(vm.value("line").text, HasSubstr("\"one\""));
  EXPECT_FALSE(vm.back().method.ends_with(".readBytes"));
}

TEST_F(BackTest, OriginFindsEachRoute) {
  const std::pair<const char*, const char*> cases[] = {
      {"ints", "array"},        {"pens[1]", "array"},        {"made", "new"},
      {"cloned", "clone"},      {"reflected", "reflection"}, {"read", "deserialization"},
      {"lambda", "reflection"}, {"joined.value", "array"}};
  Stepper vm = start({"Routes"});
  for (const auto& [name, via] : cases) {
    run_to_marker(vm, "routes end");
    const Address address = vm.object(name).address;
    EXPECT_EQ(vm.origin(name).via, via) << name;
    EXPECT_EQ(vm.run_to(Phase::kKlass).object, address) << name;
  }
}

TEST_F(BackTest, OriginFindsAnObjectThatHasMovedAmongManyOfItsSite) {
  Stepper vm = start({"-Xmn1m", "Busy"});
  vm.break_at("Busy.milestone");
  vm.resume(5);
  const std::string turn = vm.value("turn").text;
  const std::string thread = vm.stop().thread;
  vm.line();
  vm.remove_breakpoint(1);
  const ObjectHandle pet = vm.follow("latest");
  vm.collect();
  vm.collect(Collection::kFull);
  EXPECT_EQ(vm.origin(pet.reference()).line, line_marked("milestone"));
  EXPECT_EQ(vm.value("turn").text, turn);
  EXPECT_EQ(vm.stop().thread, thread);

  // That is a stop like any other.
  vm.step();
  EXPECT_EQ(vm.back().opcode, "new");
  EXPECT_EQ(vm.value("turn").text, turn);
}

TEST_F(BackTest, OriginReachesIntoTheMainClassesInitialiserButNotIntoTheBoot) {
  Stepper vm = start({"Lines"}, {.output = -1});
  EXPECT_THAT(refusal([&] { vm.origin("System.out"); }), HasSubstr("while the VM started"));
  EXPECT_EQ(vm.origin("TABLE").method, "Lines.<clinit>");
  EXPECT_EQ(vm.restart().method, "Lines.main");
}

}  // namespace
}  // namespace edenvm
