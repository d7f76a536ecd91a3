// The pages of `edenvm report` and `edenvm diff`, as Chromium shows them.
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "tests/report/fixture.hpp"

namespace edenvm::tests {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class PageTest : public CommandTest {
 protected:
  // What probe.js finds in the page that the command writes.
  nlohmann::json probe(const std::string& command, int status = 0) {
    const std::string script = contents_of(EDENVM_SOURCE_DIR "/tests/report/probe.js");
    scratch_.write("page.html",
                   output(command + " --format html", status) + "<script>" + script + "</script>");
    const std::string document = output(
        std::string("HOME=$PWD chromium --headless --disable-gpu --disable-quic --no-first-run ") +
        "--disable-background-networking --disable-component-update --disable-sync --user-data-dir=profile " +
        (geteuid() == 0 ? "--no-sandbox " : "") + "--dump-dom \"file://$PWD/page.html\"");
    const size_t start = document.find('{');
    return nlohmann::json::parse(document.substr(start, document.rfind('}') + 1 - start));
  }

  static std::string text(const nlohmann::json& value) { return value.dump(); }
};

TEST_F(PageTest, DrawsATrace) {
  record_example("a");
  const nlohmann::json page = probe("edenvm report a");
  EXPECT_EQ(text(page["title"]), R"("Allocations in a")");
  EXPECT_EQ(text(page["areas"]), R"(["eden","survivors","old"])");
  EXPECT_EQ(text(page["collections"]), R"(["Collection 1 young (Allocation Failure)\neden: 7.91 KB to 64 B\n)"
                                       R"(survivors: 0 B to 100 B\nold: 0 B to 0 B"])");
  EXPECT_EQ(text(page["eden"]), R"(["TLAB: 2,500 bytes at eden + 0\nThread main",)"
                                R"("1 object allocated directly: 5,600 bytes at eden + 2,500\nThread main",)"
                                R"("Filler: 76 bytes at eden + 2,424\nThread main"])");
  EXPECT_EQ(text(page["lastEden"]),
            R"(["Already in use: 64 bytes","TLAB: 1,300 bytes at eden + 64\nThread main"])");
  EXPECT_EQ(text(page["frames"]),
            R"(["all 100%","Main.main 100%","byte[] 70%","Main.make 30%","Point 30%"])");
  EXPECT_EQ(text(page["zoomedFrames"]), R"(["all 100%","Main.main 100%","Main.make 100%","Point 100%"])");
  EXPECT_EQ(text(page["classes"]), R"(["byte[]|5,600|70.0%|1","com.acme.Point|2,400|30.0%|100"])");
  EXPECT_EQ(text(page["classesByObjects"]), R"(["com.acme.Point|2,400|30.0%|100","byte[]|5,600|70.0%|1"])");
  EXPECT_EQ(text(page["foreignElements"]), "0");
}

TEST_F(PageTest, DrawsADiffAndKeepsNamesAsText) {
  record_hostile("a");
  record("<b>", usual_header(0)).allocate(1, "New", 48).is_killed = true;
  const nlohmann::json page = probe("edenvm diff a '<b>'", 1);
  EXPECT_EQ(text(page["title"]), R"("a against <b>")");
  EXPECT_EQ(text(page["foreignElements"]), "0");
  EXPECT_THAT(text(page["banners"]), AllOf(HasSubstr("<b> is incomplete"), HasSubstr("differ by site")));
  EXPECT_EQ(text(page["changes"][0]), R"("Main.main:12  New|appeared|+48|+1|0|48")");
  for (const char* part : {"changes", "eden", "collections"}) {
    EXPECT_THAT(text(page[part]), HasSubstr("</script><img id=injected")) << part;
  }
}

TEST_F(PageTest, FoldsSearchesAndReversesTheFlameGraph) {
  const Frame runner{"run", 1, 1, "java.Runner"};
  const Frame invoker{"invoke", 1, 1, "java.Runner"};
  record("a", kFullHeader)
      .allocate(1, "Plan", 16, {runner})
      .allocate(3, "Long", 16, {runner, invoker, {"testSum"}, {"valueOf", 1, 1, "java.Long"}})
      .census(trace::Occasion::kExit, 2, "static Main.KEPT");
  const nlohmann::json page = probe("edenvm report a");
  EXPECT_EQ(text(page["sections"]),
            R"(["live","tests","callers","flame","classes","sites","paths","threads"])");
  EXPECT_EQ(text(page["frames"]),
            R"j(["all 100%","(framework) 75%","Main.testSum 75%","Long.valueOf 75%","Long 75%",)j"
            R"j("(outside your own code) 25%","Plan 25%"])j");
  EXPECT_EQ(text(page["ownFrames"]), R"(["Main.testSum"])");
  EXPECT_EQ(text(page["found"]), R"(["Long.valueOf","75.0% is under a frame that matches"])");
  EXPECT_EQ(
      text(page["reversedUnfoldedFrames"]),
      R"(["all 100%","Long 75%","Long.valueOf 75%","Main.testSum 75%","Runner.invoke 75%","Runner.run 75%",)"
      R"("Plan 25%","Runner.run 25%"])");
  EXPECT_EQ(text(page["tests"]), R"(["Main.testSum|48|100.0%|3"])");
  EXPECT_EQ(text(page["callers"][0]), R"("Main.testSum:12, through Long.valueOf|48|75.0%|3")");
  EXPECT_EQ(text(page["live"]), R"(["Main.testSum:12  Long|static Main.KEPT|32|100.0%|2"])");
  EXPECT_EQ(text(page["censuses"]), R"(["32 bytes alive"])");
  EXPECT_EQ(text(probe("edenvm report a --by test")["frames"][2]), R"("Main.testSum 100%")");
}

TEST_F(PageTest, ADiffHasOneFlameGraphOfBothRuns) {
  record("a", kFullHeader).allocate(2, "Gone", 16).allocate(1, "P", 16, {{"main"}, {kHostileName}});
  record("b", kFullHeader).allocate(4, "P", 16, {{"main"}, {kHostileName}});
  const nlohmann::json page = probe("edenvm diff a b", 1);
  EXPECT_EQ(page["graphs"], 1);
  EXPECT_THAT(text(page["frameTitles"]), AllOf(HasSubstr(R"("P\n+48 bytes, from 16 to 64; +3 objects")"),
                                               HasSubstr(R"("Gone\n-32 bytes, from 32 to 0; -2 objects")"),
                                               HasSubstr("</script><img id=injected")));
  EXPECT_EQ(text(page["foreignElements"]), "0");

  output("edenvm report a --format baseline -o baseline");
  EXPECT_EQ(text(probe("edenvm diff baseline b", 1)["changes"][1]),
            R"("Main.main  Gone|vanished|-32|-2|32|0")");
}

TEST_F(PageTest, DrawsAnEmptyTraceAndASequence) {
  record("a");
  record("b").allocate(1, "New", 48);
  EXPECT_THAT(text(probe("edenvm diff a b --by sequence", 1)["sequence"]),
              HasSubstr("> B #1 [main] New (48 bytes"));
}

// Each part of the page is given more than it has room for, in names that take six bytes a character.
TEST_F(PageTest, StaysUnderFiveMegabytes) {
  for (const char* name : {"a", "b"}) {
    const std::string filler = name + std::string(500, '<');
    trace::Header header = usual_header(trace::kBasicFields);
    header.options = header.program = std::vector(100, "-" + filler);
    Recording trace = record(name, header);
    const std::vector<trace::Space> spaces = {{"eden", 0, 0, ~0ULL}};
    trace.writer.write(trace::HeapGeometry{spaces});
    trace.by(trace::Path::kEdenCas);
    for (int index = 0; index < 3000; ++index) {
      const std::string unique = std::to_string(index) + filler;
      trace.next.thread = trace.writer.define_thread(unique);
      trace.allocate(1, unique, 16, {{unique}});
      if (index % 100 == 0 && index < 2900) {
        for (int count = 0; count < 100; ++count) {
          trace.writer.write(trace::Collection{trace.next.thread, filler, filler, spaces, spaces});
        }
      }
    }
  }
  const size_t size = output("edenvm diff a b --format html", 1).size();
  EXPECT_GT(size, 4'000'000);
  EXPECT_LT(size, 5'000'000);
}

}  // namespace
}  // namespace edenvm::tests
