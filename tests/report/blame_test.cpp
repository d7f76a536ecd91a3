// Whom `report` and `diff` charge with an allocation: a line of the user's, or a test.
#include <nlohmann/json.hpp>

#include "tests/report/fixture.hpp"

namespace edenvm::tests {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const Frame kValueOf{"valueOf", 1211, 20, "java.lang.Long"};
const Frame kRunner{"run", 5, 5, "org.junit.Runner"};

class BlameTest : public CommandTest {
 protected:
  // Each row of a report as "name:line bytes".
  std::vector<std::string> rows(const std::string& words) {
    const auto report = nlohmann::json::parse(output("edenvm report --format json " + words));
    std::vector<std::string> lines;
    for (const auto& row : report["rows"]) {
      const std::string line = row.contains("line") ? ":" + row["line"].dump() : "";
      lines.push_back(row.value("test", row.value("method", "")) + line + " " + row["bytes"].dump());
    }
    return lines;
  }
};

using Lines = std::vector<std::string>;

TEST_F(BlameTest, TheCallerIsTheInnermostOwnFrame) {
  const Frame library{"map", 3, 3, "org.lib.Maps"};
  const Frame mock{"get", 7, 7, "Main$MockitoMock$1"};
  record("a", kFullHeader)
      .allocate(8, "Long", 16, {{"main"}, {"total", 9}, kValueOf})
      .allocate(4, "Long", 16, {{"main", 13, 13}, library, kValueOf})
      .allocate(2, "Long", 16, {{"main", 14, 14}, mock, kValueOf})
      .allocate(1, "Long", 16, {kValueOf});
  EXPECT_EQ(rows("a --by caller"),
            (Lines{"Main.total:9 128", "org.lib.Maps.map:3 64", "Main.main:14 32", " 16"}));
  EXPECT_EQ(rows("a --by caller --own 'Main*'"),
            (Lines{"Main.total:9 128", "Main.main:13 64", "Main.main:14 32", " 16"}));
  EXPECT_EQ(rows("a --by caller --own 'org.*' --own '*Long'"), (Lines{"java.lang.Long.valueOf:1211 240"}));
  EXPECT_THAT(output("edenvm report a --own Misspelt"), HasSubstr("matches --own 'Misspelt'"));
}

TEST_F(BlameTest, JsonHasTheTotalsAndOneTable) {
  record("a", usual_header(trace::kBasicFields))
      .allocate(2, "Long", 16, {{"total", 9}, kValueOf})
      .by(trace::Path::kStack)
      .allocate(1, "[I", 24, {{"total", 9}})
      .ending = {3};
  EXPECT_EQ(
      output("edenvm report a --by caller --format json"),
      R"({"by":"caller","file":"a","vm":"edenvm","jdk":"17.0.1","deterministic":true,"complete":true,)"
      R"("exit_status":3,"objects":3,"bytes":56,"heap_bytes":32,"frame_bytes":24,"notes":[],"warnings":[],)"
      R"("rows":[{"objects":3,"bytes":56,"frame_bytes":24,"method":"Main.total",)"
      R"("through":"java.lang.Long.valueOf","line":9}]})"
      "\n");
  EXPECT_THAT(output("edenvm report a"),
              AllOf(HasSubstr("exit status 3)"), HasSubstr("32 bytes in the heap and 24 in frames"),
                    HasSubstr("Main.total:9, through Long.valueOf and others")));
}

TEST_F(BlameTest, SelectsByMethodThreadAndPlace) {
  {
    Recording trace = record("a", kFullHeader);
    trace.allocate(1, "A", 16, {{"main"}}).allocate(2, "A", 16, {{"main"}, {"serve"}, {"parse"}});
    trace.next.thread = trace.writer.define_thread("worker-1");
    trace.allocate(4, "A", 16, {{"serve"}});
    trace.writer.rename_thread(trace.next.thread, "retired");
    trace.by(trace::Path::kStack).allocate(8, "A", 16, {{"parse"}});
  }
  const std::vector<std::pair<std::string, int>> cases = {{"--under Main.serve", 6},
                                                          {"--under '*.serve' --under '*.parse'", 14},
                                                          {"--under Main.serve --not-under Main.parse", 4},
                                                          {"--thread 'worker-*'", 4},
                                                          {"--thread main --under Main.parse", 2},
                                                          {"--heap-only", 7}};
  for (const auto& [options, objects] : cases) {
    EXPECT_EQ(nlohmann::json::parse(output("edenvm report a --format json " + options))["objects"], objects)
        << options;
  }
  output("edenvm diff a a --max-increase 0 --under serve --thread nobody");
  EXPECT_THAT(err_,
              AllOf(HasSubstr("Nothing in a was allocated under 'serve'"), HasSubstr("matches 'nobody'")));
}

TEST_F(BlameTest, ATestOwnsItsThreadsButNoSetUp) {
  {
    Recording trace = record("a", kFullHeader);
    trace.allocate(1, "A", 16, {kRunner})
        .allocate(2, "A", 16, {kRunner, {"testOne"}, {"testHelper"}})
        .allocate(4, "A", 16, {kRunner, {"testOne"}, {"<clinit>"}, {"make"}})
        .allocate(8, "A", 16, {kRunner, {"testOne"}, {"setInitialValue", 1, 1, "java.lang.ThreadLocal"}});
    trace.next.thread = trace.writer.define_thread("pool", trace.define({"testTwo"}));
    trace.allocate(16, "A", 16, {{"work"}}).allocate(32, "A", 16, {{"testOne"}});
    trace.next.thread = trace.writer.define_thread("pool", trace.define({"testThree"}));
    trace.allocate(64, "A", 16, {{"work"}});
  }
  EXPECT_EQ(rows("a --by test"),
            (Lines{"Main.testThree 1024", "Main.testOne 544", "Main.testTwo 256", "Main.testHelper 0"}));
}

TEST_F(BlameTest, ADiffLeadsWithTheUsersLine) {
  record("a", kFullHeader).allocate(1, "Long", 24, {{"total", 8}, kValueOf});
  record("b", kFullHeader)
      .allocate(10'000, "Long", 24, {{"total", 9, 9}, kValueOf})
      .allocate(1, "Long", 24, {{"total", 20}, kValueOf});
  EXPECT_THAT(output("edenvm diff a b", 1), HasSubstr(R"(
     bytes  caller
  +240,000  Main.total:9, through Long.valueOf

     bytes  objects)"));
  EXPECT_THAT(output("edenvm diff a b --by site", 1), Not(HasSubstr("through")));
  EXPECT_THAT(
      output("edenvm diff a b --by caller --format json", 1),
      HasSubstr(R"([{"status":"appeared","method":"Main.total","through":"java.lang.Long.valueOf",)"));
}

TEST_F(BlameTest, EachTestHasTheBudgetToItself) {
  record("a", kFullHeader)
      .allocate(100, "A", 16, {{"testSmall"}})
      .allocate(10'000, "A", 16, {{"testLarge"}})
      .allocate(1, "A", 16, {{"testOld"}});
  record("b", kFullHeader)
      .allocate(100, "A", 16, {{"testSmall"}})
      .allocate(2, "Long", 24, {{"testSmall"}, {"total", 9}, kValueOf})
      .allocate(9000, "A", 16, {{"testLarge"}})
      .allocate(90'000, "A", 16, {{"testNew"}});
  EXPECT_THAT(output("edenvm diff a b --by test --max-increase 2%", 1), testing::EndsWith(R"(
       bytes  objects  bytes in A  bytes in B           test
         +48       +2       1,600       1,648     over  Main.testSmall
         +48       +2           0          48             Main.total:9, through Long.valueOf
     -16,000   -1,000     160,000     144,000           Main.testLarge
  +1,440,000  +90,000           0   1,440,000      new  Main.testNew
         -16       -1          16           0  removed  Main.testOld

Over budget: 1 of 2 tests grew by more than is allowed; 1 new, 1 removed.
)"));
  EXPECT_THAT(
      output("edenvm diff a b --by test --max-increase 2% --format json", 1),
      AllOf(HasSubstr(R"("changes":[{"status":"changed","test":"Main.testSmall",)"),
            HasSubstr(R"("max_increase_bytes":32,"over_budget":true,"callers":[{"status":"appeared",)")));
  EXPECT_THAT(
      output("edenvm diff a b --by test --max-increase 2% --format markdown", 1),
      AllOf(
          testing::StartsWith("### Over budget: 1 of 2 tests"),
          HasSubstr("|--:|--:|--:|--:|--:|---|\n| +48 | +2 | 1,600 | 1,648 | over | `Main.testSmall` |\n")));
  output("edenvm diff a b --by test --max-increase 3%");
}

TEST_F(BlameTest, MarkdownKeepsNamesInsideTheirBackticks) {
  record("a");
  record("b").allocate(1, "A|`@all`", 16);
  EXPECT_THAT(output("edenvm diff a b --by class --format markdown", 1),
              HasSubstr(R"(| `A\u007c\u0060@all\u0060` |)"));
}

TEST_F(BlameTest, AFolderIsOneRun) {
  output("mkdir run");
  record("run/1", kFullHeader)
      .allocate(1, "B", 16, {{"testOne"}})
      .allocate(2, "A", 16, {{"testBoth"}})
      .ending = {0};
  record("run/2", kFullHeader).allocate(4, "A", 16, {{"testBoth"}}).ending = {7};
  scratch_.write("run/notes.txt", "no trace");
  EXPECT_EQ(rows("run --by test"), (Lines{"Main.testBoth 96", "Main.testOne 16"}));
  EXPECT_THAT(output("edenvm report run"),
              HasSubstr("(2 traces, edenvm 0.1.0, JDK 17.0.1, deterministic, exit status 7)"));
  EXPECT_THAT(trouble("edenvm report run -o run/2"), HasSubstr("would overwrite"));
  scratch_.write("run/3.trace", "");
  EXPECT_THAT(trouble("edenvm report run"), HasSubstr("run/3.trace is empty"));
}

TEST_F(BlameTest, ABudgetIsRefusedWhereItWouldLie) {
  record("good", kFullHeader).allocate(9, "A", 16, {{"testOne"}}).ending = {0};
  record("died", kFullHeader).allocate(1, "A", 16, {{"testOne"}}).ending = {1};
  record("idle", kFullHeader).allocate(1, "A", 16).ending = {0, "a signal arrived"};
  EXPECT_THAT(trouble("edenvm diff good died --max-increase 5%"),
              HasSubstr("A ended with exit status 0 and B with 1"));
  EXPECT_THAT(trouble("edenvm diff good idle --by test --max-increase 5%"),
              HasSubstr("no test of JUnit or TestNG ran in idle"));
  EXPECT_EQ(nlohmann::json::parse(output("edenvm diff good idle --format json", 1))["b"]["deterministic"],
            false);
  EXPECT_THAT(err_, HasSubstr("may not repeat exactly, because a signal arrived"));
}

TEST_F(BlameTest, HeapOnlyGatesWhatHasBegunToEscape) {
  record("a").by(trace::Path::kStack).allocate(5, "P", 16);
  record("b").allocate(5, "P", 16);
  EXPECT_THAT(output("edenvm diff a b --max-increase 0"), HasSubstr("+80  of them in the heap\n"));
  output("edenvm diff a b --max-increase 0 --heap-only", 1);
}

TEST_F(BlameTest, NamesTheOptionThatRecordsWhatIsMissing) {
  record("plain").allocate(1, "A", 16);
  const std::string old = EDENVM_SOURCE_DIR "/tests/trace_format/stored/version1.trace";
  EXPECT_THAT(trouble("edenvm report plain --by caller"), HasSubstr("Record it with --stacks"));
  EXPECT_THAT(trouble("edenvm diff plain plain --under x"), HasSubstr("which --under needs"));
  EXPECT_THAT(trouble("edenvm report --live '" + old + "'"), HasSubstr("Record it with --lifetimes"));
  EXPECT_THAT(trouble("edenvm report --by test '" + old + "'"), HasSubstr("which methods are tests"));
  EXPECT_THAT(trouble("edenvm report plain --at peak"), HasSubstr("Add --live"));
  EXPECT_EQ(rows("--by caller '" + old + "'").front(), "Stored.fill:11 1200120");
}

TEST_F(BlameTest, TheLiveObjectsAreThoseOfTheRightCensus) {
  using trace::Occasion;
  for (const uint8_t status : {0, 1}) {
    Recording trace = record(std::to_string(status), kFullHeader);
    trace.allocate(9, "A", 16)
        .census(Occasion::kCollection, 8, "static A.a")
        .census(Occasion::kOutOfMemory, 4, "static A.a");
    trace.census(Occasion::kExit, 2, "static A.a").ending = {status};
  }
  EXPECT_EQ(rows("0 --live"), Lines{"Main.main:12 32"});
  EXPECT_EQ(rows("1 --live"), Lines{"Main.main:12 64"});
  EXPECT_EQ(rows("1 --live --at peak"), Lines{"Main.main:12 128"});
  output("mkdir both && cp 0 1 both");
  EXPECT_EQ(rows("both --live"), Lines{"Main.main:12 96"});

  {
    Recording trace = record("killed", kFullHeader);
    trace.allocate(9, "A", 16).is_killed = true;
    trace.writer.write(trace::Census{Occasion::kCollection, 5});
  }
  EXPECT_THAT(trouble("edenvm report killed --live"), HasSubstr("ends before its first census"));
}

}  // namespace
}  // namespace edenvm::tests
