// `edenvm report`, in each format. JSON is read back with nlohmann-json, and pprof with protoc.
#include <nlohmann/json.hpp>

#include "tests/report/fixture.hpp"

namespace edenvm::tests {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using trace::Purpose;

using ReportTest = CommandTest;

TEST_F(ReportTest, SummaryGivesClassesSitesPathsWasteAndCollections) {
  record_example("a");
  EXPECT_EQ(output("edenvm report a"), R"(Trace      a (edenvm 0.1.0, JDK 17.0.1, deterministic)
Program    Main
Options    -cp out
Allocated  8,000 bytes in 101 objects
Note: Left out 1 allocation (24 bytes) of class loading and call-site linking; --include-loading keeps them.

  bytes  share  objects  caller
  5,600  70.0%        1  Main.main:13  byte[]
  2,400  30.0%      100  Main.make:30  com.acme.Point

  bytes  share  objects  class
  5,600  70.0%        1  byte[]
  2,400  30.0%      100  com.acme.Point

  bytes  share  objects  site and class
  5,600  70.0%        1  Main.main:13  byte[]
  2,400  30.0%      100  Main.make:30  com.acme.Point

  bytes  share  objects  path
  5,600  70.0%        1  eden-cas
  2,400  30.0%      100  tlab

  bytes   share  objects  thread
  8,000  100.0%      101  main

TLABs: 2 refills of 3,800 bytes in all
TLAB waste: 76 bytes (2.0%): 76 at gc
CAS retries: 2
Classes initialised: 1
Collections: 1
  count  bytes freed  kind and cause
      1        7,936  young (Allocation Failure)
Placements:
  times  objects  bytes  reason
      1        4    100  survived: age under threshold 15
)");
  EXPECT_EQ(err_, "");
}

TEST_F(ReportTest, SummarySumsPlacementsAndKeepsAFewReasonsOfEachRuleApart) {
  {
    Recording trace = record("a");
    for (const char* age : {"1", "2", "1", "3", "4", "5", "6"}) {
      trace.writer.write(
          trace::Placement{trace.next.thread, true, "tenured", "old", std::string("age ") + age, 2, 48});
    }
    trace.writer.write(trace::Placement{trace.next.thread, false, "out-of-memory", "", "full", 1, 16});
  }
  EXPECT_THAT(output("edenvm report a"), testing::EndsWith(R"(
      1        1     16  full
      2        4     96  age 1
      1        2     48  age 2
      1        2     48  age 3
      1        2     48  age 4
      2        4     96  (more of the rule tenured)
)"));
  EXPECT_THAT(output("edenvm report a --format jsonl"),
              HasSubstr(R"("during":"alloc","rule":"out-of-memory","objects":1,)"));
}

TEST_F(ReportTest, LeavesOutLoadingAndLinkingButNotBoot) {
  record("a")
      .with_purpose(Purpose::kBoot)
      .allocate(1, "A", 16)
      .with_purpose(Purpose::kCallSiteLinking)
      .allocate(2, "A", 16);
  EXPECT_THAT(output("edenvm report a"), HasSubstr("16 bytes in 1 object\n"));
  EXPECT_THAT(output("edenvm report a --include-loading"),
              AllOf(HasSubstr("48 bytes in 3"), Not(HasSubstr("Left"))));
  EXPECT_THAT(output("edenvm report a --include-loading --format jsonl"), HasSubstr(R"("mark":"linking")"));
}

TEST_F(ReportTest, ClassPatternsTakeBothSpellingsOfAnArray) {
  record("a")
      .allocate(1, "a.P", 16)
      .allocate(2, "[La.P;", 16)
      .allocate(4, "[[B", 16)
      .allocate(8, "b.\xC3\xA9", 16);
  const std::vector<std::pair<std::string, int>> cases = {{"a.P", 1},      {"a.*", 3}, {"*[]", 6}, {"[[B", 4},
                                                          {"byte[][]", 4}, {"?.?", 9}, {"*", 15},  {"P", 0}};
  for (const auto& [glob, objects] : cases) {
    EXPECT_THAT(output("edenvm report a --class '" + glob + "'"),
                HasSubstr(" in " + std::to_string(objects) + " obj"))
        << glob;
  }
  EXPECT_THAT(out_, HasSubstr("No allocated class matches 'P'"));
}

TEST_F(ReportTest, JsonLinesHaveEveryFieldOfEveryEvent) {
  record_example("a");
  EXPECT_EQ(output("edenvm report a --format jsonl | sed 5,103d"),
            R"({"event":"heap","seq":1,"spaces":[{"space":"eden","offset":4096,"used":0,"capacity":8192},)"
            R"({"space":"from","offset":12288,"used":0,"capacity":1024}]}
{"event":"class-init","seq":2,"thread":"main","class":"com.acme.Point"}
{"event":"tlab-refill","seq":3,"thread":"main","offset":4096,"size":2500}
{"event":"alloc","seq":4,"thread":"main","class":"com.acme.Point","size":24,"via":"new","path":"tlab",)"
            R"("method":"Main.make","bci":0,"line":30,"offset":4096,"cas_retries":0,)"
            R"("stack":[{"method":"Main.make","bci":0,"line":30},{"method":"Main.main","bci":4,"line":12}]}
{"event":"alloc","seq":105,"thread":"main","class":"[B","size":5600,"via":"array","path":"eden-cas",)"
            R"("method":"Main.main","bci":9,"line":13,"offset":6596,"cas_retries":2,)"
            R"("stack":[{"method":"Main.main","bci":9,"line":13}]}
{"event":"tlab-retire","seq":106,"thread":"main","offset":6520,"waste":76,"reason":"gc"}
{"event":"gc","seq":107,"thread":"main","kind":"young","cause":"Allocation Failure",)"
            R"("before":[{"space":"eden","offset":4096,"used":8100,"capacity":8192},)"
            R"({"space":"from","offset":12288,"used":0,"capacity":1024}],)"
            R"("after":[{"space":"eden","offset":4096,"used":64,"capacity":8192},)"
            R"({"space":"from","offset":12288,"used":100,"capacity":1024}]}
{"event":"placement","seq":108,"thread":"main","during":"gc","rule":"survived","to":"survivor",)"
            R"("objects":4,"size":100,"reason":"survived: age under threshold 15"}
{"event":"tlab-refill","seq":109,"thread":"main","offset":4160,"size":1300}
)");
  EXPECT_THAT(err_, HasSubstr("Note: Left out 1 allocation"));
  EXPECT_EQ(output("edenvm report a --format jsonl --class 'byte[]' | wc -l"), "1\n");
}

TEST_F(ReportTest, JsonLinesLeaveOutWhatATraceLacks) {
  record("a", usual_header(0)).allocate(1, "A", 16, {{"clone", -1, -1}}).allocate(1, "A", 16, {});
  EXPECT_EQ(output("edenvm report a --format jsonl"),
            R"({"event":"alloc","seq":1,"thread":"main","class":"A","size":16,"method":"Main.clone"}
{"event":"alloc","seq":2,"thread":"main","class":"A","size":16}
)");
  EXPECT_THAT(output("edenvm report a"), AllOf(HasSubstr("TLABs: not recorded"), Not(HasSubstr("path"))));
}

TEST_F(ReportTest, CollapsedStacksEndInTheClassAndItsBytes) {
  record_example("a");
  EXPECT_EQ(output("edenvm report a --format collapsed"),
            "Main.main;Main.make;com.acme.Point 2400\nMain.main;byte[] 5600\n");
  record("b").allocate(2, "A", 16, {{"main"}, {"make"}});
  EXPECT_EQ(output("edenvm report b --format collapsed"), "Main.make;A 32\n");
  EXPECT_THAT(err_, HasSubstr("Record with --stacks"));
}

TEST_F(ReportTest, PprofDecodesWithTheSchemaOfPprofItself) {
  record("a", usual_header(trace::kBasicFields)).allocate(3, "[I", 24, {{"main", 12}, {"make", 30}});
  EXPECT_EQ(
      output("edenvm report a --format pprof -o a.pb.gz && gunzip <a.pb.gz | protoc --decode "
             "perftools.profiles.Profile "
             "-I /usr/share/gocode/src/github.com/google/pprof/proto profile.proto | tr -s ' \n' ' '"),
      "sample_type { type: 1 unit: 2 } sample_type { type: 3 unit: 4 } "
      "sample { location_id: 6 location_id: 3 location_id: 2 value: 3 value: 72 } "
      "location { id: 6 line { function_id: 6 } } location { id: 3 line { function_id: 3 line: 30 } } "
      "location { id: 2 line { function_id: 2 line: 12 } } "
      "function { id: 6 name: 5 } function { id: 3 name: 6 filename: 7 } function { id: 2 name: 8 filename: "
      "9 } "
      R"(string_table: "" string_table: "alloc_objects" string_table: "count" string_table: "alloc_space" )"
      R"(string_table: "bytes" string_table: "int[]" string_table: "Main.make" string_table: "Main.java" )"
      R"(string_table: "Main.main" string_table: "Main.java" )");
}

TEST_F(ReportTest, NamesStayTextInATerminal) {
  record_hostile("a");
  record_example("b");
  for (const char* command :
       {"report a", "report a --format json", "report a --format baseline", "diff a b --format markdown",
        "report a --format collapsed", "report a --format jsonl", "diff a b", "diff a b --by sequence",
        "diff a b --format json"}) {
    run(std::string("edenvm ") + command);
    EXPECT_THAT(out_, HasSubstr(R"(\u001b[2J\u009b\u000a)")) << command;
    EXPECT_TRUE(std::ranges::all_of(out_, [](char byte) {
      return byte == '\n' || (byte >= ' ' && byte <= '~');
    })) << command;
  }
  EXPECT_EQ(output("edenvm report a --format collapsed | tr -cd ';\n'"), ";\n");
}

TEST_F(ReportTest, NamesSurviveJson) {
  const std::string name = "\"\\\t</script>&\xE2\x80\xA8 \xC3\xA9\xF0\x9F\x98\x80";
  record("a").allocate(1, "A\xFF", 16, {{name}});
  const auto event = nlohmann::json::parse(output("edenvm report a --format jsonl"));
  EXPECT_EQ(event["class"].get<std::string>(), "A\uFFFD");
  EXPECT_EQ(event["method"].get<std::string>(), "Main." + name);
}

TEST_F(ReportTest, WarnsOfAnIncompleteTraceInEveryFormat) {
  record("a").allocate(5, "Point", 16).is_killed = true;
  for (const char* format : {"summary", "json", "jsonl", "collapsed", "pprof", "html"}) {
    EXPECT_NE(output(std::string("edenvm report a --format ") + format), "");
    EXPECT_THAT(err_, AllOf(HasSubstr("Warning: a is incomplete"), HasSubstr("the first 5 events")))
        << format;
  }
}

TEST_F(ReportTest, TroubleIsNamedAndDestroysNothing) {
  record_example("a");
  scratch_.write("earlier", "report");
  EXPECT_THAT(trouble("edenvm report missing -o earlier"), HasSubstr("Cannot read missing: No such file"));
  EXPECT_THAT(trouble("edenvm report earlier"), HasSubstr("earlier is not an edenvm trace"));
  EXPECT_THAT(trouble("cat a a >twice; edenvm report twice -o earlier"), HasSubstr("twice is damaged"));
  EXPECT_THAT(trouble("mkdir empty; edenvm report empty"), HasSubstr("The folder empty holds no trace"));
  EXPECT_THAT(trouble("edenvm report a -o ./a"), HasSubstr("would overwrite the trace"));
  EXPECT_THAT(trouble("edenvm report a -o no/folder"), HasSubstr("Cannot write no/folder"));
  EXPECT_THAT(trouble("edenvm report a >/dev/full"), HasSubstr("standard output: No space left"));
  EXPECT_THAT(trouble("edenvm report a --format xml"), HasSubstr("--format"));
  EXPECT_EQ(scratch_.read("earlier"), "report");
  EXPECT_THAT(output("cat a | edenvm report /dev/stdin"), HasSubstr("8,000 bytes"));
}

TEST_F(ReportTest, LongWorkShowsProgressOnlyOnATerminal) {
  output("generate a 4200000 1 && edenvm report a");
  EXPECT_EQ(err_, "");
  EXPECT_THAT(output("script -qec \"'" EDENVM_COMMAND "' report a\" /dev/null </dev/null"),
              AllOf(HasSubstr("Reading a: 4 million events, "), HasSubstr("%\r\x1B[KTrace ")));
}

}  // namespace
}  // namespace edenvm::tests
