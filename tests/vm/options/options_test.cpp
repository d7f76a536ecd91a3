// The option parser, the search for the JDK, and the texts that are made from the table.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>

#include "vm/options/flag_values.hpp"
#include "vm/options/java_home.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/reference.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

namespace fs = std::filesystem;
using heap::kGiB;
using heap::kKiB;
using heap::kMiB;
using testing::ContainsRegex;
using testing::HasSubstr;
using Pairs = std::vector<std::pair<std::string, std::string>>;
using Words = std::vector<std::string>;

// `line` holds options separated by spaces.
VmOptions parse(std::string_view line, bool ignore_unrecognized = false) {
  const std::vector<std::string_view> words = split(line, ' ');
  return parse_options(Words(words.begin(), words.end()), ignore_unrecognized);
}

template <class Action>
std::string error_from(Action action) {
  try {
    action();
  } catch (const OptionError& error) {
    return error.what();
  }
  return "no error";
}

std::string error_of(std::string_view line, bool ignore_unrecognized = false) {
  return error_from([&] { parse(line, ignore_unrecognized); });
}

void expect_errors(const Pairs& lines_and_messages) {
  for (const auto& [line, message] : lines_and_messages) {
    EXPECT_THAT(error_of(line), HasSubstr(message)) << line;
  }
}

class OptionsTest : public testing::Test {
 protected:
  OptionsTest() { clear_variables(); }
  ~OptionsTest() override { clear_variables(); }

  static void clear_variables() {
    unsetenv("JAVA_TOOL_OPTIONS");
    unsetenv("_JAVA_OPTIONS");
  }
};

TEST_F(OptionsTest, ReadsSizesWithEverySuffix) {
  for (const char* size :
       {"1073741824", "1048576k", "1048576K", "1024m", "1024M", "1g", "1G", "0x40000000"}) {
    EXPECT_EQ(parse(fmt::format("-Xmx{}", size)).runtime.heap.max_heap_size, kGiB) << size;
  }
  EXPECT_EQ(parse("-XX:MaxHeapSize=2t").runtime.heap.max_heap_size, 2048 * kGiB);
}

TEST_F(OptionsTest, ShortOptionsSetTheirFlagsAndTheLaterCounts) {
  const VmOptions options = parse("-Xmx1g -Xms20m -Xmx30m -Xmn10m -Xss200000 -Xrs -verbose --enable-preview");
  const heap::HeapOptions& heap = options.runtime.heap;
  EXPECT_EQ(heap.initial_heap_size, 20 * kMiB);
  EXPECT_EQ(heap.max_heap_size, 30 * kMiB);
  EXPECT_EQ(heap.new_size, 10 * kMiB);
  EXPECT_EQ(heap.max_new_size, 10 * kMiB);
  EXPECT_EQ(options.runtime.thread_stack_size, 196 * kKiB);
  EXPECT_TRUE(options.reduce_signal_usage && options.log.verbose_class && options.runtime.enable_preview);
}

TEST_F(OptionsTest, ThreadStackSizeCountsKilobytesAndZeroIsTheDefault) {
  EXPECT_EQ(parse("-XX:ThreadStackSize=512").runtime.thread_stack_size, 512 * kKiB);
  EXPECT_EQ(parse("-Xss2m -Xss0").runtime.thread_stack_size, kMiB);
}

TEST_F(OptionsTest, FlagsReachTheirStructs) {
  const VmOptions options =
      parse("-XX:-UseTLAB -XX:TLABSize=4k -XX:+VerifyHeap -XX:-UseFastTier -XX:FastTierThreshold=0");
  EXPECT_FALSE(options.runtime.heap.tlab.use_tlab);
  EXPECT_EQ(options.runtime.heap.tlab.tlab_size, 4096);
  EXPECT_TRUE(options.runtime.heap.verify_heap);
  EXPECT_FALSE(options.interpreter.use_fast_tier);
  EXPECT_EQ(options.interpreter.fast_tier_threshold, 0);
}

TEST_F(OptionsTest, EachFlagHasItsOwnNameAndFieldAndKeepsToItsRange) {
  VmOptions defaults;
  std::set<std::string_view> names;
  std::set<const void*> fields;
  for (const Flag& flag : flags_of(defaults)) {
    SCOPED_TRACE(flag.name);
    const auto* number = std::get_if<Number>(&flag.target);
    const auto* text = std::get_if<std::string*>(&flag.target);
    const void* field = text != nullptr ? *text : nullptr;
    if (const auto* decimal = std::get_if<Decimal>(&flag.target)) {
      field = decimal->field;
    } else if (text == nullptr) {
      field = number != nullptr ? static_cast<void*>(number->field) : std::get<bool*>(flag.target);
    }
    EXPECT_TRUE(names.insert(flag.name).second && fields.insert(field).second);
    if (number != nullptr) {
      EXPECT_TRUE(number->allows(number->value()));
      for (const size_t limit : {number->least, number->most}) {
        // This also shows that the heap, which checks its options again, takes the whole range.
        EXPECT_NO_THROW(describe_flag_values(parse(
            fmt::format("-XX:MinHeapFreeRatio=0 -XX:MaxHeapFreeRatio=100 -XX:{}={}", flag.name, limit))));
      }
      EXPECT_THAT(error_of(fmt::format("-XX:{}={}", flag.name, number->most + 1)),
                  HasSubstr("allowed range"));
    }
  }
  for (const ForeignGroup& group : foreign_groups()) {
    for (const std::string_view name : split(group.flags, ' ')) {
      EXPECT_TRUE(names.insert(name).second) << name;
    }
  }
}

TEST_F(OptionsTest, KeepsPropertiesInOrder) {
  EXPECT_EQ(parse("-Da=1 -Db -Da=x=y -Dc=").properties,
            (Pairs{{"a", "1"}, {"b", ""}, {"a", "x=y"}, {"c", ""}}));
}

TEST_F(OptionsTest, DirectMemoryLimitBecomesAPropertyEvenWhenZero) {
  EXPECT_EQ(parse("-XX:MaxDirectMemorySize=1k").properties, (Pairs{{"sun.nio.MaxDirectMemorySize", "1024"}}));
  EXPECT_EQ(parse("-XX:MaxDirectMemorySize=0").properties, (Pairs{{"sun.nio.MaxDirectMemorySize", "0"}}));
}

TEST_F(OptionsTest, ModuleOptionsBecomeNumberedProperties) {
  const VmOptions options = parse(
      "--add-opens=a/p=b --add-exports=a/q=b --add-opens=a/r=b --add-reads=a=b --add-modules=a,b "
      "--module-path=m "
      "--upgrade-module-path=u --limit-modules=a --patch-module=a=x:y.jar --enable-native-access=a");
  EXPECT_EQ(options.properties, (Pairs{{"jdk.module.addopens.0", "a/p=b"},
                                       {"jdk.module.addexports.0", "a/q=b"},
                                       {"jdk.module.addopens.1", "a/r=b"},
                                       {"jdk.module.addreads.0", "a=b"},
                                       {"jdk.module.addmods.0", "a,b"},
                                       {"jdk.module.path", "m"},
                                       {"jdk.module.upgrade.path", "u"},
                                       {"jdk.module.limitmods", "a"},
                                       {"jdk.module.patch.0", "a=x:y.jar"},
                                       {"jdk.module.enable.native.access.0", "a"}}));
  EXPECT_EQ(options.runtime.module_patches, (Pairs{{"a", "x"}, {"a", "y.jar"}}));
}

TEST_F(OptionsTest, OnlyModuleOptionsSetTheirProperties) {
  EXPECT_EQ(parse("-Djdk.module.addopens.0=x -Djdk.module.path=x -Djdk.module.main=m").properties,
            (Pairs{{"jdk.module.main", "m"}}));
}

TEST_F(OptionsTest, BootClassPathAccumulates) {
  EXPECT_EQ(parse("-Xbootclasspath/a:a::b.jar -Xbootclasspath/a:c").runtime.boot_class_path,
            (Words{"a", "b.jar", "c"}));
}

TEST_F(OptionsTest, ReadsEveryFormOfAssertionOption) {
  EXPECT_TRUE(parse("-da -enableassertions").assertions);
  EXPECT_FALSE(parse("-ea -disableassertions").assertions);
  EXPECT_TRUE(parse("-dsa -esa").system_assertions);
  EXPECT_FALSE(parse("-enablesystemassertions -disablesystemassertions").system_assertions);

  const VmOptions options = parse("-ea:a.b... -da:a/b/C -enableassertions:...");
  Words rules;
  for (const AssertionRule& rule : options.assertion_rules) {
    rules.push_back(
        fmt::format("{} '{}' {}", rule.is_package ? "package" : "class", rule.name, rule.enabled));
  }
  EXPECT_EQ(rules, (Words{"package 'a.b' true", "class 'a.b.C' false", "package '' true"}));
  EXPECT_FALSE(options.assertions);
}

TEST_F(OptionsTest, ArgumentsLeaveOutWhatTheLauncherAdds) {
  EXPECT_EQ(parse("-Djava.class.path=x -Xint -Dsun.java.command=Main -Dsun.java.launcher=L -Da=b").arguments,
            (Words{"-Xint", "-Da=b"}));
}

TEST_F(OptionsTest, IgnoredOptionsChangeNothing) {
  EXPECT_EQ(describe_flag_values(
                parse("-Xint -Xmixed -server -Xshare:dump -XX:-TieredCompilation -XX:TieredStopAtLevel=1 "
                      "-XX:+UsePerfData -XX:+UseSerialGC -XX:-UseG1GC")),
            describe_flag_values(parse("-XX:+UseSerialGC")));
}

TEST_F(OptionsTest, TheLastShareOptionCounts) {
  EXPECT_TRUE(parse("").archive.use);
  EXPECT_FALSE(parse("-Xshare:on -Xshare:off").archive.use);
  EXPECT_TRUE(parse("-Xshare:off -Xshare:on").archive.use);
  EXPECT_TRUE(parse("-XX:-UseSharedSpaces -Xshare:auto").archive.use);
}

TEST_F(OptionsTest, TheLastVerifyOptionCounts) {
  const auto verified = [](const char* words) {
    const runtime::RuntimeOptions options = parse(words).runtime;
    return std::pair(options.verify_boot_classes, options.verify_other_classes);
  };
  EXPECT_EQ(verified(""), std::pair(false, true));
  EXPECT_EQ(verified("-noverify -Xverify"), std::pair(true, true));
  EXPECT_EQ(verified("-Xverify:all -Xverify:remote"), std::pair(false, true));
  EXPECT_EQ(verified("-verify -Xverify:none"), std::pair(false, false));
  EXPECT_EQ(verified("-XX:-BytecodeVerificationRemote"), std::pair(false, false));
  expect_errors({{"-Xverify:some", "write -Xverify:all"}});
}

TEST_F(OptionsTest, ExactlyOneCollectorIsChosen) {
  EXPECT_EQ(parse("").runtime.heap.collector, heap::CollectorKind::kSerial);
  EXPECT_EQ(parse("-XX:+UseParallelGC").runtime.heap.collector, heap::CollectorKind::kParallel);
  EXPECT_EQ(parse("-XX:+UseParNewGC -XX:+UseConcMarkSweepGC").runtime.heap.collector,
            heap::CollectorKind::kConcMarkSweep);
  expect_errors({
      {"-XX:+UseSerialGC -XX:+UseParallelGC",
       "-XX:+UseSerialGC and -XX:+UseParallelGC each choose a collector"},
      {"-XX:-UseSerialGC", "leaves no collector"},
      {"-XX:+UseParNewGC", "Add -XX:+UseConcMarkSweepGC"},
      {"-XX:+UseConcMarkSweepGC -XX:-UseParNewGC", "-XX:ParallelGCThreads=1"},
  });
}

TEST_F(OptionsTest, TheCollectorChangesSomeDefaults) {
  const auto heap_of = [](const char* words) { return parse(words).runtime.heap; };
  EXPECT_EQ(heap_of("-XX:+UseConcMarkSweepGC").max_tenuring_threshold, 6U);
  EXPECT_EQ(heap_of("-XX:+UseConcMarkSweepGC -XX:SurvivorRatio=8").max_tenuring_threshold, 15U);
  EXPECT_EQ(heap_of("-XX:+UseParallelGC -XX:SurvivorRatio=8").parallel.initial_survivor_ratio, 10U);
  EXPECT_EQ(heap_of("-XX:+UseParallelGC -XX:ParallelGCThreads=4 -XX:+Deterministic").parallel.gc_threads, 1U);
  EXPECT_EQ(heap_of("-XX:ActiveProcessorCount=5").parallel.processors, 5U);
}

TEST_F(OptionsTest, HandlesExcludeCompression) {
  expect_errors({
      {"-XX:+UseHandles -XX:+UseCompressedOops", "Leave out either it or -XX:+UseCompressedOops."},
      {"-XX:+UseCompressedClassPointers -XX:+UseHandles", "either it or -XX:+UseCompressedClassPointers."},
  });
}

TEST_F(OptionsTest, HandlesExcludeObjectsInFrames) {
  expect_errors({{"-XX:+UseHandles -XX:+DoEscapeAnalysis", "-XX:+DoEscapeAnalysis."}});
}

TEST_F(OptionsTest, RefusesWhatEdenvmLacks) {
  expect_errors({
      {"-XX:+UseG1GC",
       "-XX:+UseG1GC: not supported, as edenvm's collectors are Serial, Parallel, ConcMarkSweep and Epsilon"},
      {"-verbose:module", "-verbose:module: not supported"},
      {"-agentlib:jdwp", "no native agents"},
      {"-Xcheck:jni", "not supported"},
      {"-XX:+IgnoreUnrecognizedVMOptions -XX:+CheckJNICalls", "not supported"},
      {"-XX:-StackTraceInThrowable", "not supported, as edenvm always behaves as with that flag on"},
  });
}

TEST_F(OptionsTest, BadValuesGetTheCauseAndTheWayOut) {
  expect_errors({
      {"-Xmx 1g", "-Xmx: the value must follow with no space between, as in -Xmx512m."},
      {"-Xmx=1g", "whole number"},
      {"-Xmx1.5g", "whole number"},
      {"-Xmx1gb", "may end in k, m, g or t"},
      {"-Xmxg", "whole number"},
      {"-XX:NewRatio=-1", "no sign"},
      {"-XX:NewRatio=", "whole number"},
      {"-Xmx99999999999t", "too large"},
      {"-Xmx99999999999999999999", "too large"},
      {"-Xmx512", "from 2m to 64t. Without k, m or g it counts bytes."},
      {"-Xmx0", "above zero"},
      {"-Xmn0", "above zero"},
      {"-Xss1k", "from 136k to 1g"},
      {"-Xms2g -Xmx1g", "(2g) is larger than the maximum (1g)"},
      {"-XX:SurvivorRatio=0", "allowed range"},
      {"-XX:MaxTenuringThreshold=17", "allowed range, 0 to 16."},
      {"-XX:MaxRAMPercentage=100.5", "takes a number, 0.0 to 100.0"},
      {"-XX:MaxRAMPercentage=", "takes a number"},
      {"-XX:MaxRAMPercentage=50%", "takes a number"},
      {"-XX:TLABSize=100", "below MinTLABSize (2048)"},
      {"-XX:UseTLAB=false", "Write -XX:+UseTLAB or -XX:-UseTLAB."},
      {"-XX:UseTLAB", "on or off"},
      {"-XX:+TLABSize", "Write -XX:TLABSize=N."},
      {"--patch-module=java.sql", "name a module and a path"},
      {"--add-opens=", "--add-opens=MODULE/PACKAGE=MODULES"},
      {"--java-home=/dev/null", "/dev/null is not a folder"},
  });
}

TEST_F(OptionsTest, SuggestsTheNearestName) {
  expect_errors({
      {"-XX:-UseTlab", "Unrecognized option -XX:-UseTlab. Did you mean -XX:-UseTLAB?"},
      {"-XX:SurviverRatio=4", "Did you mean -XX:SurvivorRatio=4?"},
      {"-XX:MaxGCPauseMilis=200", "Did you mean -XX:MaxGCPauseMillis=200?"},
      {"-xmx1g", "Did you mean -Xmx?"},
      {"--add-open=a/b=c", "Did you mean --add-opens?"},
      {"-XX:+Frobnicate", "`edenvm --help` lists the options."},
      {"-XX:", "Unrecognized option"},
      {"-eat", "Unrecognized option"},
  });
}

TEST_F(OptionsTest, ReportsAllBadOptionsAtOnce) {
  const std::string error = error_of("-Xss1k -XX:+UseZGC -Xmx1g -XX:+Frobnicate -Xcheck:jni");
  EXPECT_THAT(split(error, '\n'), testing::UnorderedElementsAre(
                                      HasSubstr("-Xss1k: "), HasSubstr("-XX:+UseZGC: "),
                                      HasSubstr("option -XX:+Frobnicate."), HasSubstr("-Xcheck:jni: ")));
}

TEST_F(OptionsTest, IgnoresUnrecognizedOptionsOnRequest) {
  EXPECT_EQ(error_of("-Xnovel _hook -XX:+Novel", true), "no error");
  EXPECT_THAT(error_of("-novel", true), HasSubstr("Unrecognized option -novel"));
  EXPECT_EQ(error_of("-novel -XX:+Novel -XX:+IgnoreUnrecognizedVMOptions"), "no error");
}

TEST_F(OptionsTest, EnvironmentVariablesComeBeforeAndAfterTheArguments) {
  setenv("JAVA_TOOL_OPTIONS", " -Da='x \"y'z\t\"-Db=1\" ", 1);
  setenv("_JAVA_OPTIONS", "-Db=3", 1);
  EXPECT_EQ(parse("-Db=2").properties, (Pairs{{"a", "x \"yz"}, {"b", "1"}, {"b", "2"}, {"b", "3"}}));
}

TEST_F(OptionsTest, ErrorsNameTheEnvironmentVariable) {
  setenv("JAVA_TOOL_OPTIONS", "-Da='x", 1);
  EXPECT_THAT(error_of(""), HasSubstr("JAVA_TOOL_OPTIONS lacks a closing '"));
  setenv("JAVA_TOOL_OPTIONS", "-Xss1k", 1);
  EXPECT_THAT(error_of(""), HasSubstr("-Xss1k (from JAVA_TOOL_OPTIONS): "));
}

std::string printed_flags(std::string_view line) {
  testing::internal::CaptureStdout();
  parse(fmt::format("-XX:+PrintFlagsFinal {}", line));
  return testing::internal::GetCapturedStdout();
}

TEST_F(OptionsTest, FlagValuesThatACollectorChoseAreErgonomic) {
  const std::string cms = printed_flags("-XX:+UseConcMarkSweepGC");
  EXPECT_THAT(cms, ContainsRegex("UseConcMarkSweepGC += true +.product. .command line.\n"));
  EXPECT_THAT(cms, ContainsRegex("MaxTenuringThreshold += 6 +.product. .ergonomic.\n"));
  EXPECT_THAT(cms, ContainsRegex("UseParNewGC += true +.product. .ergonomic.\n"));
  EXPECT_THAT(printed_flags("-XX:+UseParallelGC -XX:SurvivorRatio=3"),
              ContainsRegex("InitialSurvivorRatio += 5 +.product. .ergonomic.\n"));
  EXPECT_THAT(printed_flags("-XX:+UseHandles"),
              ContainsRegex("DoEscapeAnalysis += false +.product. .ergonomic.\n"));
}

TEST_F(OptionsTest, FlagValuesHaveHotSpotsOrigins) {
  setenv("JAVA_TOOL_OPTIONS", "-XX:NewRatio=2 -XX:-UseTLAB", 1);
  const std::string text = printed_flags("-XX:+UseTLAB -Xss1m -Xmx97m");
  EXPECT_THAT(text, ContainsRegex(" NewRatio += 2 +.product. .environment.\n"));
  EXPECT_THAT(text, ContainsRegex("UseTLAB += true +.product. .command line.\n"));
  EXPECT_THAT(text, ContainsRegex("ThreadStackSize += 1024 +.product. .command line.\n"));
  EXPECT_THAT(text, ContainsRegex("MaxHeapSize += 102760448 +.product. .command line, ergonomic.\n"));
}

TEST_F(OptionsTest, FlagValuesShowWhatWasChanged) {
  const std::string text = printed_flags("-Xss2m -Xmx96m");
  EXPECT_THAT(text, ContainsRegex("MaxNewSize += 33554432 +.product. .ergonomic."));
  EXPECT_THAT(text, ContainsRegex("ThreadStackSize += 2048 +.product. .command line."));
  EXPECT_THAT(text, ContainsRegex("bool UseTLAB += true +.product. .default."));
}

TEST_F(OptionsTest, PageOfTheDocsEqualsTheTable) {
  const fs::path page = fs::path(EDENVM_SOURCE_DIR) / "docs/options.md";
  if (std::getenv("EDENVM_UPDATE_DOCS") != nullptr) {
    std::ofstream(page) << options_page();
  }
  std::ifstream file(page);
  EXPECT_EQ(std::string(std::istreambuf_iterator<char>(file), {}), options_page())
      << "Run this test with EDENVM_UPDATE_DOCS=1 to renew the page.";
}

class JavaHomeTest : public testing::Test {
 protected:
  ~JavaHomeTest() override { fs::remove_all(folder_); }

  // A folder that looks like a JDK.
  std::string make_jdk(const std::string& name, const std::string& version) {
    const fs::path home = folder_ / name;
    fs::create_directories(home / "lib");
    fs::create_directories(home / "bin");
    for (const char* file : {"release", "bin/java", "lib/modules", "lib/libjava.so"}) {
      std::ofstream(home / file) << "IMPLEMENTOR=\"x\"\nJAVA_VERSION=\"" << version << "\"\n";
    }
    fs::permissions(home / "bin/java", fs::perms::owner_all);
    return home;
  }

  static fs::path make_folder() {
    std::string name = fs::temp_directory_path() / "edenvm-XXXXXX";
    return fs::canonical(mkdtemp(name.data()));
  }

  const fs::path folder_ = make_folder();
};

TEST_F(JavaHomeTest, TriesEachPlaceInTurnAndPassesOverOtherVersions) {
  const std::string newer = make_jdk("installed/a", "22.0.1");
  const std::string installed = make_jdk("installed/b", "25");
  const std::string on_path = make_jdk("on path", "21.0.2");
  fs::create_symlink(on_path + "/bin/java", folder_ / "java");
  JdkSearch search{make_jdk("given", "17.0.9"), make_jdk("home", "17-ea"), "/missing::" + folder_.string(),
                   folder_ / "installed"};

  EXPECT_EQ(find_java_home(search), search.given);
  search.given = "";
  EXPECT_EQ(find_java_home(search), search.java_home);
  search.java_home = newer;
  EXPECT_EQ(find_java_home(search), on_path);
  search.path = newer + "/bin";
  EXPECT_EQ(find_java_home(search), installed);
  search.installed = folder_ / "missing";
  EXPECT_THAT(error_from([&] { find_java_home(search); }), HasSubstr("No JDK 17, 21 or 25 found"));
}

TEST_F(JavaHomeTest, SaysWhatIsWrongWithTheGivenOne) {
  const auto error_for = [](const std::string& home) {
    return error_from([&] { find_java_home({home, "", ""}); });
  };
  EXPECT_THAT(error_for(make_jdk("future", "170.1")), HasSubstr("is a JDK 170.1, and edenvm runs on JDK 17"));
  EXPECT_THAT(error_for(folder_), HasSubstr("no `release` file"));
  const std::string incomplete = make_jdk("incomplete", "17.0.1");
  fs::remove(incomplete + "/lib/modules");
  EXPECT_THAT(error_for(incomplete), HasSubstr("it has no lib/modules"));
}

}  // namespace
}  // namespace edenvm::vm
