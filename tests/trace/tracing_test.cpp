#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <map>
#include <thread>

#include "tests/trace/traced_run.hpp"

namespace edenvm::vm::trace {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::Not;
using testing::Pair;

constexpr int kTurns = 200;  // Of Routes.

// How often each value of `describe` occurs.
template <class Describe>
auto tally(const std::vector<Made>& allocations, Describe describe) {
  std::map<decltype(describe(Made())), int> counts;
  for (const Made& made : allocations) {
    ++counts[describe(made)];
  }
  return counts;
}

auto vias_of(const std::vector<Made>& allocations) {
  return tally(allocations, [](const Made& made) { return made.event.via; });
}

auto paths_of(const std::vector<Made>& allocations) {
  return tally(allocations, [](const Made& made) { return made.event.path; });
}

auto methods_of(const std::vector<Made>& allocations) {
  return tally(allocations, [](const Made& made) { return made.method; });
}

auto purposes_of(const std::vector<Made>& allocations) {
  return tally(allocations, [](const Made& made) { return made.event.purpose; });
}

std::string describe(const Made& made) {
  return fmt::format("{}, {} bytes, at {}, under {}", made.klass, made.event.size, made.site, made.stack);
}

bool is_applications(std::string_view name) {
  if (name.starts_with('[')) {
    name.remove_prefix(name.find_first_not_of('[') + 1);
  }
  const std::string_view first_part = name.substr(0, name.find('.'));
  return !first_part.empty() && first_part != "java" && first_part != "jdk" && first_part != "sun";
}

// Each thread's objects of the application's classes, in order.
std::map<std::string, std::vector<std::string>> application_objects(const Trace& trace) {
  std::map<std::string, std::vector<std::string>> by_thread;
  for (const Made& made : trace.allocations) {
    if (is_applications(made.klass)) {
      by_thread[made.thread].push_back(describe(made) +
                                       (made.event.purpose == Purpose::kNone ? "" : ", marked"));
    }
  }
  return by_thread;
}

// Empty if there is none. The lists are too long to print whole.
std::string first_difference(const std::vector<std::string>& left, const std::vector<std::string>& right) {
  const auto [in_left, in_right] = std::ranges::mismatch(left, right);
  if (in_left == left.end() && in_right == right.end()) {
    return "";
  }
  return fmt::format("at {}: {} against {}", in_left - left.begin(),
                     in_left == left.end() ? "the end" : *in_left,
                     in_right == right.end() ? "the end" : *in_right);
}

class TracingTest : public testing::Test, protected TracedRuns {};

// What is recorded.

TEST_F(TracingTest, TellsTheRouteOfEveryObject) {
  const Trace trace = record("Routes");
  EXPECT_THAT(vias_of(trace.of_class("Routes$ByNew")), ElementsAre(Pair(Via::kNew, kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("[LRoutes$ByArray;")), ElementsAre(Pair(Via::kArray, kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("[[LRoutes$ByNestedArrays;")), ElementsAre(Pair(Via::kArray, kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("[LRoutes$ByNestedArrays;")),
              ElementsAre(Pair(Via::kArray, 2 * kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("Routes$ByClone")),
              ElementsAre(Pair(Via::kNew, 1), Pair(Via::kClone, kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("Routes$ByReflection")), ElementsAre(Pair(Via::kReflection, kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("[LRoutes$ByReflectedArray;")),
              ElementsAre(Pair(Via::kReflection, kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("Routes$BySerialization")),
              ElementsAre(Pair(Via::kNew, 1), Pair(Via::kDeserialization, kTurns)));
  EXPECT_THAT(vias_of(trace.of_class("java.lang.String")), Contains(Pair(Via::kJni, testing::Ge(kTurns))));
  EXPECT_THAT(vias_of(trace.of_class("java.lang.ArithmeticException")), ElementsAre(Pair(Via::kVm, kTurns)));
}

TEST_F(TracingTest, TheSiteIsTheInnermostFrameThatIsNeitherNativeNorHidden) {
  const Trace trace = record("Routes");
  EXPECT_THAT(tally(trace.of_class("Routes$ByNew"), describe),
              ElementsAre(Pair(
                  "Routes$ByNew, 24 bytes, at Routes.inner@0:41, under Routes.main;Routes.outer;Routes.inner",
                  kTurns)));
  EXPECT_THAT(methods_of(trace.of_class("Routes$ByClone")), Contains(Pair("Routes$ByClone.copy", kTurns)));
  EXPECT_THAT(methods_of(trace.of_class("Routes$ByReference")), ElementsAre(Pair("Routes.main", kTurns)));
  EXPECT_THAT(methods_of(trace.of_class("Routes$$Lambda")), Contains(Pair("Routes.capture", kTurns)));
}

TEST_F(TracingTest, MarksLoadingAndLinkingButNotTheProgram) {
  const Trace trace = record("Routes");
  EXPECT_THAT(purposes_of(trace.of_class("java.lang.Class")),
              ElementsAre(testing::Key(Purpose::kClassLoading), testing::Key(Purpose::kCallSiteLinking)));
  EXPECT_THAT(purposes_of(trace.of_class("java.lang.invoke.ConstantCallSite")),
              ElementsAre(testing::Key(Purpose::kCallSiteLinking)));
  EXPECT_THAT(purposes_of(trace.of_class("Routes$ByNew")), ElementsAre(Pair(Purpose::kNone, kTurns)));
  EXPECT_EQ(trace.initialized.front(), "Routes");
  EXPECT_THAT(trace.initialized, Contains("Routes$ByNew").Times(1));
}

TEST_F(TracingTest, StartsAtMainOrOnRequestAtBoot) {
  const Trace from_main = record("NewPoint");
  EXPECT_EQ(from_main.allocations.front().method, "NewPoint.main");
  EXPECT_EQ(from_main.allocations.front().event.path, Path::kTlabRefill);

  const Trace from_boot = record("--boot NewPoint");
  EXPECT_EQ(from_boot.allocations.front().klass, "java.lang.Class");
  EXPECT_EQ(from_boot.allocations.front().thread, "main");
  EXPECT_EQ(from_boot.allocations.front().event.offset, 0);
  EXPECT_EQ(from_boot.allocations.size() - purposes_of(from_boot.allocations)[Purpose::kBoot],
            from_main.allocations.size());
  EXPECT_EQ(from_boot.tlab_faults, 0);
}

TEST_F(TracingTest, TellsAllocationFromAFreeList) {
  ASSERT_EQ(run("-Xmx8m -XX:+UseConcMarkSweepGC Ending fill"), 1);
  const auto paths = paths_of(Trace(path("trace")).allocations);
  EXPECT_TRUE(paths.contains(Path::kFreeList));
  EXPECT_FALSE(paths.contains(Path::kOld));
}

TEST_F(TracingTest, TellsEveryPathAndAccountsForEachTlab) {
  ASSERT_EQ(run("-Xmx8m Ending fill"), 1);
  const Trace trace(path("trace"));
  using testing::Key;
  EXPECT_THAT(paths_of(trace.allocations),
              ElementsAre(Key(Path::kTlab), Key(Path::kTlabRefill), Key(Path::kEdenCas), Key(Path::kSurvivor),
                          Key(Path::kOld)));
  EXPECT_EQ(paths_of(trace.allocations)[Path::kTlabRefill], trace.refills.size());
  EXPECT_EQ(trace.tlab_faults, 0);
  EXPECT_EQ(trace.collections.front().kind, "young");
  EXPECT_EQ(trace.collections.front().cause, "Allocation Failure");
  EXPECT_EQ(trace.collections.back().kind, "full");
}

TEST_F(TracingTest, GivesTheReasonForEachPromotionUnderEachCollector) {
  for (const std::string choice : {"UseSerialGC", "UseParallelGC", "UseConcMarkSweepGC", "UseHandles"}) {
    // Parallel puts the garbage in old, which must have room for only one piece.
    const Trace trace =
        record("-Xms18m -Xmx18m -Xmn10m -XX:MaxTenuringThreshold=1 -XX:+" + choice + " Survivors 1");
    const auto tenured = std::ranges::find(trace.placements, "tenured", &Placement::rule);
    ASSERT_NE(tenured, trace.placements.end()) << choice;
    EXPECT_EQ(tenured->reason, "promoted: age 1 reached threshold 1");
    EXPECT_EQ(tenured->size / 1024, 256);
    EXPECT_TRUE(tenured->in_collection);
  }
}

TEST_F(TracingTest, GivesAReasonForEachNewObjectOutsideEdenAndForTheRefusal) {
  ASSERT_EQ(run("-Xmx8m Ending fill"), 1);
  const Trace trace(path("trace"));
  std::map<std::string, int> destinations;
  for (const Placement& placement : trace.placements) {
    destinations[placement.destination] += placement.in_collection ? 0 : 1;
  }
  EXPECT_EQ(destinations["old"], paths_of(trace.allocations)[Path::kOld]);
  EXPECT_EQ(destinations["survivor"], paths_of(trace.allocations)[Path::kSurvivor]);
  EXPECT_GT(destinations[""], 0);
}

TEST_F(TracingTest, WithoutTlabsEveryHeapObjectTakesEdensCas) {
  const Trace trace = record("-XX:-UseTLAB Routes");
  EXPECT_THAT(paths_of(trace.allocations),
              ElementsAre(testing::Key(Path::kEdenCas), testing::Key(Path::kStack)));
  EXPECT_TRUE(trace.refills.empty());
  EXPECT_THAT(trace.header.options, Contains("-XX:-UseTLAB"));
  EXPECT_THAT(trace.header.program, ElementsAre("Routes"));
  EXPECT_THAT(trace.header.jdk_version, testing::StartsWith("17"));
}

TEST_F(TracingTest, TheTierChangesNoAllocation) {
  const auto allocations = [this](const std::string& words) {
    std::vector<std::string> lines;
    for (const Made& made : record(words).allocations) {
      const Allocation& event = made.event;
      lines.push_back(fmt::format("{}: {}, offset {}, via {}, path {}, mark {}", made.thread, describe(made),
                                  event.offset, static_cast<int>(event.via), static_cast<int>(event.path),
                                  static_cast<int>(event.purpose)));
    }
    return lines;
  };
  for (const std::string program : {"-Xmn1m Routes", "-Xmn1m --no-stacks Routes", "-Xmn1m Workers",
                                    "-Xmn1m -XX:+DoEscapeAnalysis Routes"}) {
    const std::vector<std::string> in_switch_tier = allocations("-XX:-UseFastTier " + program);
    EXPECT_EQ(first_difference(allocations(program), in_switch_tier), "") << program;
    EXPECT_EQ(first_difference(allocations("-XX:FastTierThreshold=0 " + program), in_switch_tier), "")
        << program;
  }
}

// Wander's arrays tell by their length which calls led to them.
TEST_F(TracingTest, EveryStackIsTheOneThatTheProgramHad) {
  for (const std::string options : {"", "-XX:-UseFastTier", "-XX:FastTierThreshold=0",
                                    "-XX:FastTierThreshold=7 -Xmn1m", "-XX:-Deterministic", "-XX:-UseTLAB"}) {
    const std::vector<Made> probes = record(options + " Wander").of_class("[LWander$Probe;");
    EXPECT_GT(probes.size(), 20'000) << options;
    const auto is_wrong = [](const Made& made) {
      constexpr std::string_view kStep = "Wander.step";
      uint64_t hash = 0;
      for (size_t at = made.stack.find(kStep); at != std::string::npos; at = made.stack.find(kStep, at + 1)) {
        hash = (hash * 7 + made.stack[at + kStep.size()]) % 101;
      }
      return made.event.size != 16 + 8 * hash;
    };
    EXPECT_EQ(std::ranges::count_if(probes, is_wrong), 0) << options;
  }
}

// Threads.

TEST_F(TracingTest, TheSameRunGivesTheSameBytesUnderAnyName) {
  for (const std::string words :
       {"--no-stacks -Xmn1m Workers", "--stacks --lifetimes --boot -Xmn1m Workers"}) {
    ASSERT_EQ(run(words), 0);
    EXPECT_THAT(content("errors"), HasSubstr("virtual clock"));
    ASSERT_EQ(run("-o under-another-name " + words), 0);
    EXPECT_TRUE(content("under-another-name") == content("trace")) << words;
  }
}

TEST_F(TracingTest, CountsEachLostCas) {
  const auto lost = [this](const std::string& words) {
    return std::ranges::count_if(record(words).allocations,
                                 [](const Made& made) { return made.event.cas_retries > 0; });
  };
  EXPECT_GT(lost("-XX:-UseTLAB Workers"), 0);
  EXPECT_EQ(lost("-XX:-UseTLAB NewPoint"), 0);
}

TEST_F(TracingTest, RealThreadsLoseNoEvent) {
  for (const std::string options : {"", "--no-stacks", "--lifetimes", "-XX:-UseTLAB"}) {
    const Trace trace = record(options + " -XX:-Deterministic -Xmn1m Workers");
    EXPECT_FALSE(trace.header.deterministic);
    EXPECT_EQ(content("errors"), "");
    const auto thread_of = [](const Made& made) { return made.thread; };
    EXPECT_THAT(tally(trace.of_class("Workers$Item"), thread_of),
                ElementsAre(Pair("worker 0", 50'000), Pair("worker 1", 50'000), Pair("worker 2", 50'000),
                            Pair("worker 3", 50'000)));
    EXPECT_THAT(tally(trace.of_class("Workers$Farewell"), thread_of), ElementsAre(Pair("retired", 4)));
    EXPECT_EQ(trace.tlab_faults, 0);
    EXPECT_EQ(trace.collections.back().cause, "System.gc()");
  }
}

// HotSpot.

TEST_F(TracingTest, EachSampleMakesTheSameObjectsOnHotSpot) {
  size_t compared = 0;
  for (const auto& entry : std::filesystem::directory_iterator(EDENVM_SOURCE_DIR "/samples")) {
    const std::string name = entry.path().stem().string();
    // Fragmentation draws an old generation, which the G1 of --hotspot does not have. CompactHeaders
    // loads the management beans, and the two VMs have different ones.
    if (entry.path().extension() == ".java" && name != "Fragmentation" && name != "CompactHeaders") {
      const std::string words = "-Xmn32m " + name + (name == "Vectors" ? " 1000" : "");
      const auto on_edenvm = application_objects(record(words));
      EXPECT_EQ(application_objects(record("--hotspot " + words)), on_edenvm) << words;
      compared += on_edenvm.size();
    }
  }
  EXPECT_GT(compared, 0);
}

TEST_F(TracingTest, HotSpotAgreesOnEveryRouteAndOnWhatIsTheProgramsOwn) {
  const auto own_objects = [this](const std::string& words) {
    std::vector<std::string> lines;
    for (const Made& made : record(words).allocations) {
      // HotSpot makes an exception's message before the exception, and edenvm after.
      const bool is_own = is_applications(made.method) && made.method != "Routes.divide";
      if (is_applications(made.klass) || (is_own && made.event.purpose == Purpose::kNone)) {
        lines.push_back(describe(made));
      }
    }
    return lines;
  };
  const std::vector<std::string> on_edenvm = own_objects("Routes");
  EXPECT_GT(on_edenvm.size(), 10 * kTurns);
  EXPECT_EQ(first_difference(own_objects("--hotspot Routes"), on_edenvm), "");
}

TEST_F(TracingTest, HotSpotStartsAtMainAndClaimsOnlyWhatItTells) {
  const Trace trace = record("--hotspot Routes");
  EXPECT_EQ(trace.header.vm, "hotspot");
  EXPECT_EQ(trace.header.fields, kPurposeField | kStackField);
  EXPECT_THAT(trace.header.options, IsSupersetOf({"-Xint", "-XX:+UseG1GC", "-XX:-UseTLAB"}));
  EXPECT_EQ(trace.allocations.front().method, "Routes.main");
  EXPECT_THAT(purposes_of(trace.of_class("java.lang.Class")), Not(Contains(testing::Key(Purpose::kNone))));
  EXPECT_THAT(purposes_of(trace.of_class("java.lang.invoke.ConstantCallSite")),
              ElementsAre(testing::Key(Purpose::kCallSiteLinking)));
}

TEST_F(TracingTest, RefusesWhatWouldMakeHotSpotInexact) {
  EXPECT_EQ(run("--hotspot -XX:+UseSerialGC NewPoint"), 1);
  EXPECT_THAT(content("errors"), HasSubstr("-XX:+UseSerialGC: HotSpot reports every allocation only under"));
  EXPECT_EQ(run("--hotspot --boot NewPoint"), 2);
  EXPECT_THAT(content("errors"), HasSubstr("Leave out --boot or --hotspot"));
}

// Beginnings and ends, on both VMs.

class TraceFileTest : public testing::TestWithParam<std::string>, protected TracedRuns {
 protected:
  void expect_complete(size_t last_words) {
    const Trace trace(path("trace"));
    EXPECT_TRUE(trace.is_complete);
    EXPECT_EQ(trace.of_class("Ending$Mark").size(), 1000);
    EXPECT_EQ(trace.of_class("Ending$LastWord").size(), last_words);
  }
};

INSTANTIATE_TEST_SUITE_P(On, TraceFileTest, testing::Values("", "--hotspot"),
                         [](const auto& run) { return run.param.empty() ? "Edenvm" : "HotSpot"; });

TEST_P(TraceFileTest, IsCompleteHoweverTheProgramEnds) {
  const std::map<std::string, int> statuses{
      {"return", 0}, {"exit", 3}, {"halt", 4}, {"throw", 1}, {"fill", 1}};
  for (const auto& [ending, status] : statuses) {
    SCOPED_TRACE(ending);
    std::filesystem::remove(path("trace"));
    EXPECT_EQ(run(GetParam() + " -Xmx8m Ending " + ending), status);
    expect_complete(ending == "halt" ? 0 : 1);
    EXPECT_EQ(Trace(path("trace")).ending.exit_status.value_or(255), GetParam().empty() ? status : 255);
  }
}

TEST_P(TraceFileTest, IsCompleteAfterSigintAndSigterm) {
  for (const int signal : {SIGINT, SIGTERM}) {
    kill(start(GetParam() + " Ending wait"), signal);
    EXPECT_EQ(wait(), kSignalled + signal);
    expect_complete(1);
  }
}

TEST_P(TraceFileTest, KeepsWhatAnIdleProgramDidBeforeSigkill) {
  const pid_t process = start(GetParam() + " Ending wait");
  const auto saved_marks = [this]() -> size_t {
    try {
      return Trace(path("trace")).of_class("Ending$Mark").size();
    } catch (const std::runtime_error&) {
      return 0;  // The file changed under the reader.
    }
  };
  while (saved_marks() < 1000) {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  // Let the program's last allocations be saved too, so that the signal finds no write under way.
  for (std::string earlier; earlier != content("trace");
       std::this_thread::sleep_for(std::chrono::milliseconds(500))) {
    earlier = content("trace");
  }
  kill(process, SIGKILL);
  EXPECT_EQ(wait(), kSignalled + SIGKILL);
  EXPECT_FALSE(Trace(path("trace")).is_complete);
  EXPECT_EQ(saved_marks(), 1000);
}

TEST_P(TraceFileTest, AFullDiskLeavesAPrefixAndAMessage) {
  EXPECT_EQ(run(GetParam() + " Ending babble", "ulimit -f 200;"), 0);
  EXPECT_THAT(content("errors"),
              HasSubstr("the trace is incomplete. Cannot write the trace trace: File too large"));
  const Trace trace(path("trace"));
  EXPECT_FALSE(trace.is_complete);
  EXPECT_EQ(trace.of_class("Ending$Mark").size(), 1000);
}

TEST_P(TraceFileTest, ARunThatFailsToStartLeavesTheEarlierTrace) {
  std::ofstream(path("trace")) << "earlier";
  std::ofstream(path("Broken.java")) << "class Broken {";
  for (const char* words : {"-XX:+NoSuchFlag NewPoint", "NoSuchClass", "support.Peek", "-jar none.jar",
                            "Broken.java", "--add-modules no.such NewPoint", ""}) {
    EXPECT_EQ(run(GetParam() + " " + words), 1) << words;
    EXPECT_EQ(content("trace"), "earlier") << words;
  }
}

TEST_P(TraceFileTest, AFileThatCannotBeWrittenStopsTheRun) {
  EXPECT_EQ(run(GetParam() + " -o new/folder/trace NewPoint"), 0);
  EXPECT_EQ(run(GetParam() + " -o new/folder/trace/other NewPoint"), 1);
  EXPECT_THAT(content("errors"), HasSubstr("Cannot write the trace new/folder/trace/other: Not a directory"));
}

TEST_P(TraceFileTest, LeavesOutTheCompilerOfASourceFile) {
  std::ofstream(path("One.java")) << "class One { public static void main(String[] args) { new One(); } }";
  const Trace trace = record(GetParam() + " One.java");
  EXPECT_EQ(trace.of_class("One").size(), 1);
  EXPECT_LT(trace.allocations.size(), 5000);
}

}  // namespace
}  // namespace edenvm::vm::trace
