// Baselines: what is written, what a person or a tool may do to one, and what is refused.
#include "tests/report/fixture.hpp"

namespace edenvm::tests {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const Frame kValueOf{"valueOf", 1211, 20, "java.lang.Long"};

class BaselineTest : public CommandTest {
 protected:
  void record_suite(const std::string& name, size_t boxes) {
    Recording trace = record(name, kFullHeader);
    trace.allocate(100, "Long", 24, {{"testSum"}, {"total", 9, 9}, kValueOf})
        .allocate(boxes, "Long", 16, {{"testSum"}, {"total", 10, 10}, kValueOf})
        .allocate(1, "[I", 32, {{"testSum"}, {"lambda$sum$" + std::to_string(boxes)}})
        .allocate(boxes, "Text", 16, {{"testSum"}, {"log"}});
    trace.define({"test with spaces"});
    trace.ending = {0};
  }

  // `stored_` with its first `part` replaced.
  void write_edited(const std::string& part, const std::string& replacement) {
    std::string text = stored_;
    scratch_.write("edited", text.replace(text.find(part), part.size(), replacement));
  }

  // It never changes: every release must read it.
  const std::string stored_ = contents_of(EDENVM_SOURCE_DIR "/tests/report/stored/version1.baseline");
};

TEST_F(BaselineTest, IsSortedAndHasNoLineNumbers) {
  record_suite("a", 3);
  EXPECT_EQ(output("edenvm report a --format baseline --not-under Main.log"), stored_);
}

TEST_F(BaselineTest, Version1GatesAsItsTraceWould) {
  record_suite("same", 3);
  record_suite("worse", 30);
  scratch_.write("baseline", stored_);
  EXPECT_THAT(output("edenvm diff baseline same"), HasSubstr("No difference by test"));
  EXPECT_THAT(
      output("cat baseline | edenvm diff /dev/stdin worse --max-increase 2%", 1),
      AllOf(HasSubstr("over  Main.testSum\n"),
            HasSubstr("+432      +27          48         480          Main.total:10, through Long.valueOf\n"),
            Not(HasSubstr("total:9")), Not(HasSubstr("lambda"))));
}

TEST_F(BaselineTest, EveryKindMatchesItsOwnTraceWhateverTheNames) {
  record_hostile("a");
  record_suite("b", 3);
  for (const std::string words :
       {"a --by caller", "a --by site", "a --by class", "b --by caller", "b --by site"}) {
    output("edenvm report --format baseline -o baseline " + words);
    EXPECT_THAT(output("edenvm diff baseline " + words), HasSubstr("No difference")) << words;
  }
}

TEST_F(BaselineTest, SurvivesEditorsAndHands) {
  record_suite("same", 3);
  record_suite("worse", 30);
  scratch_.write("baseline", stored_);
  for (const std::string filter :
       {R"(sed 's/$/\r/; 1s/^/\xEF\xBB\xBF/')", R"(tr '\n' '\r')", "head -c -1", "sed '1i# Ours.'",
        R"(sed 's/  /\t /g; s/$/ /')", "sed s/2480/2,480/", "grep -v caller", "grep -v '^jdk'"}) {
    EXPECT_THAT(output(filter + " <baseline >edited; edenvm diff edited same"), HasSubstr("No difference"))
        << filter;
    output("edenvm diff edited worse --max-increase 2%", 1);
  }
  write_edited("2480", "3000");
  output("edenvm diff edited worse --max-increase 0");
}

TEST_F(BaselineTest, NamesTheBadLine) {
  record_suite("a", 3);
  const std::vector<std::array<std::string, 3>> cases = {
      {"baseline 1", "baseline 2", "a baseline of version 2, and this edenvm reads up to version 1"},
      {"baseline 1", "baseline one", "line 1: a baseline begins with"},
      {"by test", "by path", "line 2: `by` comes once"},
      {"by test", "", "line 8: it begins with `test`, where `by` was expected"},
      {"--not-under", "--never", "line 3: `with` takes"},
      {"status 0", "status 256", "line 5: an exit status"},
      {"2480", "-2480", "line 9: it should read `test NAME 240 bytes 10 objects`"},
      {"2480", "99999999999999999999", "line 9: it should read"},
      {"104 objects", "104", "line 9: it should read"},
      {"Main.testSum", "Main.test with spaces", "line 9: line 8 has the same name"},
      {"test Main.testSum", "<<<<<<< HEAD\r\ntest Main.testSum", "line 9: it begins with `<<<<<<<`"},
      {"status 0", "status 1", "A ended with exit status 1 and B with 0"},
      {"edenvm baseline", "\xFF\xFE", "UTF-16"},
      {"edenvm baseline", "other", "is not an edenvm trace, nor a baseline"},
  };
  for (const auto& [part, replacement, message] : cases) {
    write_edited(part, replacement);
    EXPECT_THAT(trouble("edenvm diff edited a --max-increase 5%"), HasSubstr(message));
  }
}

TEST_F(BaselineTest, RefusesWhatItWasNotWrittenFor) {
  record_suite("a", 3);
  record("killed", kFullHeader).allocate(1, "A", 16).is_killed = true;
  scratch_.write("baseline", stored_);
  EXPECT_THAT(trouble("edenvm diff baseline a --by caller"), HasSubstr("is a baseline by test"));
  EXPECT_THAT(trouble("edenvm diff baseline a --heap-only"), HasSubstr("was written without --heap-only"));
  EXPECT_THAT(trouble("edenvm diff a baseline"), HasSubstr("A baseline can only be the A"));
  EXPECT_THAT(trouble("edenvm diff baseline a -o baseline"), HasSubstr("would overwrite"));
  EXPECT_THAT(trouble("edenvm report killed --format baseline -o baseline"),
              HasSubstr("cannot be a baseline"));
  EXPECT_EQ(scratch_.read("baseline"), stored_);
}

}  // namespace
}  // namespace edenvm::tests
