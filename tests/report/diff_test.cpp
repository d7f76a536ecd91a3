// `edenvm diff`: what is a difference and what is not, the budget, and the exit statuses.
#include "tests/report/fixture.hpp"

namespace edenvm::tests {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using trace::Path;
using trace::Purpose;

class DiffTest : public CommandTest {
 protected:
  void expect_no_difference(const std::string& options = "") {
    const std::string command = "edenvm diff a b " + options + " --by ";
    for (const char* by : {"site", "class", "path", "sequence"}) {
      EXPECT_THAT(output(command + by), HasSubstr("No difference by"));
    }
  }
};

TEST_F(DiffTest, GivesTotalsAndThenTheLargestChanges) {
  record("a").allocate(10, "Same", 16).allocate(10, "Grows", 24).allocate(1, "[I", 400, {{"old", 7}});
  record("b").allocate(10, "Same", 16).allocate(15, "Grows", 24).allocate(100, "Long", 24, {{"box", 9}});
  EXPECT_EQ(output("edenvm diff a b", 1), R"(A: a (edenvm 0.1.0, JDK 17.0.1, deterministic)
B: b (edenvm 0.1.0, JDK 17.0.1, deterministic)

    A      B  change
  800  2,920  +2,120  bytes (+265.0%)
   21    125    +104  objects (+495.2%)

   bytes  objects  bytes in A  bytes in B            site and class
  +2,400     +100           0       2,400  appeared  Main.box:9  Long
    -400       -1         400           0  vanished  Main.old:7  int[]
    +120       +5         240         360            Main.main:12  Grows

The traces differ by site.
)");
  EXPECT_THAT(output("edenvm diff a b --by class", 1), HasSubstr("vanished  int[]\n"));
  expect_no_difference("--class Same");
}

TEST_F(DiffTest, FitsOneScreen) {
  output("generate a 100000 1 && generate b 100000 2");
  EXPECT_LE(std::ranges::count(output("edenvm diff a b", 1), '\n'), 24);
  EXPECT_THAT(out_, HasSubstr("smaller; --format json lists them all"));
}

TEST_F(DiffTest, JsonHasTotalsOptionsBudgetAndChanges) {
  trace::Header header = usual_header();
  header.options = {"-cp", "new"};
  record("a").allocate(1, "[I", 16, {{"main", 5}});
  record("b", header).allocate(3, "[I", 16, {{"main", 6}});
  EXPECT_EQ(
      output("edenvm diff a b --format json --max-increase 50%", 1),
      R"({"by":"site","verdict":"over-budget","same":false,)"
      R"("a":{"file":"a","vm":"edenvm","jdk":"17.0.1","deterministic":true,"complete":true,)"
      R"("exit_status":null,"objects":1,"bytes":16,"heap_bytes":16,"frame_bytes":0,"own_options":["-cp out"]},)"
      R"("b":{"file":"b","vm":"edenvm","jdk":"17.0.1","deterministic":true,"complete":true,)"
      R"("exit_status":null,"objects":3,"bytes":48,"heap_bytes":48,"frame_bytes":0,"own_options":["-cp new"]},)"
      R"("delta":{"objects":2,"bytes":32},"max_increase_bytes":8,)"
      R"("notes":["Options only in A: -cp out","Options only in B: -cp new"],"warnings":[],)"
      R"("changes":[{"status":"changed","class":"[I","method":"Main.main",)"
      R"("a":{"objects":1,"bytes":16,"line":5},"b":{"objects":3,"bytes":48,"line":6},)"
      R"("delta":{"objects":2,"bytes":32}}]})"
      "\n");
}

TEST_F(DiffTest, MovedSitesAndRenumberedLambdasAreNoDifference) {
  record("a")
      .allocate(2, "P", 16, {{"main", 10, 0}})
      .allocate(3, "P", 16, {{"main", 11, 8}})
      .allocate(1, "Main$$Lambda$1/0x10", 16, {{"lambda$main$0"}})
      .allocate(1, "jdk.proxy1.$Proxy0", 16)
      .allocate(1, "A$MockitoMock$123$auxiliary$aB3", 16, {{"f$accessor$Xy1", 1, 1, "A$MockitoMock$123"}});
  record("b")
      .allocate(2, "P", 16, {{"main", 25, 8}})
      .allocate(3, "P", 16, {{"main", 21, 0}})
      .allocate(1, "Main$$Lambda$7/0x98", 16, {{"lambda$main$12"}})
      .allocate(1, "jdk.proxy2.$Proxy14", 16)
      .allocate(1, "A$MockitoMock$9z$auxiliary$Qq", 16, {{"f$accessor$k", 1, 1, "A$MockitoMock$9z"}});
  expect_no_difference();
}

TEST_F(DiffTest, ANewSiteIsToldFromTheNeighbourThatItDisplaced) {
  record("a").allocate(2, "P", 16, {{"main", 10, 0}});
  record("b").allocate(7, "P", 16, {{"main", 10, 0}}).allocate(2, "P", 16, {{"main", 11, 8}});
  EXPECT_THAT(output("edenvm diff a b", 1),
              AllOf(HasSubstr("appeared  Main.main:10"), Not(HasSubstr(":11"))));
}

TEST_F(DiffTest, ASiteThatMovedToAnotherMethodIsADifferenceOnlyBySite) {
  record("a").allocate(2, "P", 16, {{"one"}});
  record("b").allocate(2, "P", 16, {{"other"}});
  output("edenvm diff a b --by class");
  output("edenvm diff a b --by site", 1);
  EXPECT_THAT(output("edenvm diff a b --by sequence", 1), HasSubstr("difference is in site:"));
}

TEST_F(DiffTest, NamesTheOptionsThatDifferAndThePaths) {
  trace::Header header = usual_header();
  header.options.emplace_back("-XX:-UseTLAB");
  record("a").allocate(2, "P", 16);
  record("b", header).by(Path::kEdenCas).allocate(2, "P", 16);
  EXPECT_THAT(output("edenvm diff a b"),
              AllOf(HasSubstr("Options only in B: -XX:-UseTLAB\n"), HasSubstr("--by path shows which")));
  EXPECT_THAT(output("edenvm diff a b --by path", 1),
              AllOf(HasSubstr("appeared  eden-cas"), HasSubstr("vanished  tlab")));
}

TEST_F(DiffTest, SequenceShowsTheFirstDifferenceWithContext) {
  record("a").allocate(5, "P", 16).allocate(1, "Q", 24).allocate(1, "R", 16);
  record("b").allocate(5, "P", 16).allocate(1, "R", 16).allocate(1, "Q", 24);
  output("edenvm diff a b");
  EXPECT_THAT(output("edenvm diff a b --by sequence", 1),
              HasSubstr(R"(After 5 equal events, the first difference is in class, size:
  = #3 [main] P (16 bytes, new, tlab) at Main.main:12
  = #4 [main] P (16 bytes, new, tlab) at Main.main:12
  = #5 [main] P (16 bytes, new, tlab) at Main.main:12
> A #6 [main] Q (24 bytes, new, tlab) at Main.main:12
  A #7 [main] R (16 bytes, new, tlab) at Main.main:12
> B #6 [main] R (16 bytes, new, tlab) at Main.main:12
  B #7 [main] Q (24 bytes, new, tlab) at Main.main:12
)"));
  EXPECT_THAT(
      output("edenvm diff a b --by sequence --format json", 1),
      HasSubstr(
          R"("first_difference":{"equal_events":5,"fields":["class","size"],"before":[{"event":"alloc","seq":3,)"));
}

TEST_F(DiffTest, SequenceNoticesAnEarlyEndAndStillAddsUpBoth) {
  record("a").allocate(2, "P", 16);
  record("b").allocate(100, "P", 16);
  EXPECT_THAT(output("edenvm diff a b --by sequence", 1),
              AllOf(HasSubstr("After 2 equal events, A ends"), HasSubstr("32  1,600  +1,568")));
}

TEST_F(DiffTest, SequenceTellsTwoSitesOfAMethodApart) {
  const Frame first{"main", 1, 0};
  const Frame second{"main", 2, 8};
  record("a").allocate(1, "P", 16, {first}).allocate(1, "P", 16, {second}).allocate(1, "P", 16, {first});
  record("b").allocate(1, "P", 16, {first}).allocate(2, "P", 16, {second});
  EXPECT_THAT(output("edenvm diff a b --by sequence", 1),
              HasSubstr("2 equal events, the first difference is in site"));
}

TEST_F(DiffTest, LoadingIsLeftOutAndMovesOnlyWhatExactCompares) {
  record("a").allocate(2, "P", 16);
  record("b")
      .with_purpose(Purpose::kClassLoading)
      .allocate(1, "[B", 800)
      .with_purpose(Purpose::kNone)
      .allocate(2, "P", 16);
  expect_no_difference();
  EXPECT_THAT(out_, HasSubstr("0 bytes in A and 800 in B; --include-loading"));
  output("edenvm diff a b --include-loading", 1);
  EXPECT_THAT(output("edenvm diff a b --by sequence --exact", 1), HasSubstr("difference is in offset:"));
  EXPECT_THAT(trouble("edenvm diff a b --exact"), HasSubstr("Add --by sequence"));
}

TEST_F(DiffTest, ExactComparesStacksAndTheOtherEvents) {
  const trace::Header header = usual_header(trace::kBasicFields);
  record("a", header).allocate(1, "P", 16, {{"one"}, {"make"}});
  record("b", header).allocate(1, "P", 16, {{"other"}, {"make"}});
  EXPECT_THAT(output("edenvm diff a b --by sequence --exact", 1), HasSubstr("difference is in stack:"));

  record("a").writer.write(trace::TlabRefill{trace::ThreadId{1}, 0, 2048});
  record("b").writer.write(trace::TlabRefill{trace::ThreadId{1}, 0, 4096});
  output("edenvm diff a b --by sequence");
  EXPECT_THAT(output("edenvm diff a b --by sequence --exact", 1), HasSubstr("difference is in size:"));

  record("a").writer.write(trace::Placement{trace::ThreadId{1}, true, "tenured", "old", "age 1", 1, 16});
  record("b").writer.write(trace::Placement{trace::ThreadId{1}, true, "tenured", "old", "age 2", 1, 16});
  output("edenvm diff a b --by sequence");
  EXPECT_THAT(output("edenvm diff a b --by sequence --exact", 1), HasSubstr("difference is in reason:"));

  record_example("a");
  output("edenvm diff a a --by sequence --exact");
}

TEST_F(DiffTest, ComparesWhatBothTracesHaveAndSaysSo) {
  trace::Header with_boot = usual_header();
  with_boot.includes_boot = true;
  record("a", with_boot)
      .with_purpose(Purpose::kBoot)
      .allocate(9, "Boot", 16)
      .with_purpose(Purpose::kClassLoading)
      .by(Path::kEdenCas)
      .allocate(2, "P", 16);
  record("b", usual_header(0)).allocate(2, "P", 16);
  expect_no_difference();
  output("edenvm diff a b --by sequence --exact");
  EXPECT_THAT(output("edenvm diff a b --by path"),
              AllOf(HasSubstr("B lacks via, path, offset, cas_retries, mark,"), HasSubstr("counted in both"),
                    HasSubstr("Only A includes boot"), HasSubstr("compared by class")));
}

TEST_F(DiffTest, ABudgetIsExactAtItsEdge) {
  record("a").allocate(1, "[B", 1'024'000);
  record("b").allocate(1, "[B", 1'024'000).allocate(1, "Extra", 1024);
  for (const std::string budget : {"1024", "1k", "1M", "0.1%", "5%", "0.05%+512", "0 --class 'byte[]'"}) {
    EXPECT_THAT(output("edenvm diff a b --max-increase " + budget), HasSubstr("Within budget"));
  }
  for (const std::string budget :
       {"1023", "0", "0%", "0.0999%", "0.05%+511", "900% --class Extra", "0 --by sequence"}) {
    EXPECT_THAT(output("edenvm diff a b --max-increase " + budget, 1),
                HasSubstr("Over budget: the change is +1,024"));
  }
  output("edenvm diff b a --max-increase 0");
  output("edenvm diff a b --max-increase 0 --class Misspelt");
  EXPECT_THAT(err_, HasSubstr("Warning: No allocated class matches 'Misspelt'"));
}

TEST_F(DiffTest, RefusesABudgetThatItCannotRead) {
  record("a");
  for (const std::string budget : {"", "%", "k", "-5", "1.5", "5 %", "1.2.3%", "nan%", "2%1k", "2%+",
                                   "99999999999999999999", "17179869184g"}) {
    EXPECT_THAT(trouble("edenvm diff a a --max-increase '" + budget + "'"), HasSubstr("--max-increase"))
        << budget;
  }
}

TEST_F(DiffTest, RefusesToPassABudgetOnAnIncompleteTrace) {
  record("whole").allocate(9, "P", 16);
  record("killed").allocate(5, "P", 16).is_killed = true;
  for (const std::string files : {"whole killed", "killed whole", "killed killed"}) {
    EXPECT_THAT(trouble("edenvm diff --max-increase 1000% " + files),
                HasSubstr("cannot be checked on an incomplete"));
  }
  output("edenvm diff whole killed", 1);
  EXPECT_THAT(err_, HasSubstr("Warning: killed is incomplete"));
  EXPECT_THAT(trouble("edenvm diff whole missing"), HasSubstr("Cannot read missing"));
  EXPECT_THAT(trouble("edenvm diff whole"), HasSubstr("B is required"));
}

}  // namespace
}  // namespace edenvm::tests
