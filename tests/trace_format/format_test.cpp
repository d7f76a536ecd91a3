// The writer and the reader, against each other and against files that are cut short, damaged or made by
// hand.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <random>

#include "tests/trace_format/any_event.hpp"
#include "tests/trace_format/scratch.hpp"
#include "vm/trace/format/chunk_writer.hpp"
#include "vm/trace/format/reader.hpp"
#include "vm/trace/format/writer.hpp"

namespace edenvm::vm::trace {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

const Header kHeader{"edenvm", "0.1.0", "17.0.1", {"-Xmx8m", ""}, {"Main", "a b"}, kBasicFields, true, false};

// Half of the allocations repeat the one before, so that predictions both hold and fail.
Events write_random_events(Writer& writer, size_t count, size_t checkpoint_interval = 0) {
  std::mt19937_64 random(count);
  const auto any = [&] { return random() >> (random() % 64); };
  const std::array threads = {writer.define_thread("main"), writer.define_thread("other")};
  Events events;
  Allocation last;
  while (events.size() < count) {
    const ThreadId thread = threads[random() % threads.size()];
    const ClassId klass = writer.define_class("C" + std::to_string(random() % 50));
    const SiteId site =
        writer.define_site(writer.define_method(klass, "m", "()V", "C.java"), random() % 9, 1);
    const StackId stack = writer.define_stack(random() % 4 == 0 ? StackId::kNone : last.stack, site);
    const std::vector<Space> spaces = {{"eden", any(), any(), any()}, {"old", any(), any(), any()}};
    const auto source = [&] { return writer.define_source({.klass = klass, .site = site}); };
    switch (random() % 20) {
      case 6: events.emplace_back(Fate{source(), random() % 2 == 0, uint32_t(any()), any(), any()}); break;
      case 7: events.emplace_back(Census{Occasion(random() % 3), any()}); break;
      case 8:
        events.emplace_back(
            Live{thread, source(), stack, writer.define_holder({}, "static C.f"), any(), any()});
        break;
      case 0: events.emplace_back(TlabRefill{thread, any(), any()}); break;
      case 1: events.emplace_back(TlabRetire{thread, any(), any(), RetireReason(random() % 5)}); break;
      case 2: events.emplace_back(HeapGeometry{spaces}); break;
      case 3: events.emplace_back(Collection{thread, "young", "System.gc()", spaces, {spaces[1]}}); break;
      case 4: events.emplace_back(ClassInit{thread, klass}); break;
      case 5:
        events.emplace_back(Placement{thread, random() % 2 == 0, "tenured", "old", "why", any(), any()});
        break;
      default:
        last.offset += last.size;
        if (random() % 2 == 0) {
          last = {thread,
                  klass,
                  site,
                  stack,
                  any() % kMaxObjectBytes,
                  any(),
                  uint32_t(random() % 3),
                  Via(random() % 7),
                  Path(random() % 7),
                  Purpose(random() % 4)};
        }
        last.offset = last.path == Path::kStack ? 0 : last.offset;
        events.emplace_back(last);
    }
    std::visit([&](const auto& event) { writer.write(event); }, events.back());
    if (checkpoint_interval != 0 && events.size() % checkpoint_interval == 0) {
      writer.checkpoint();
    }
  }
  return events;
}

bool is_prefix(const Events& part, const Events& whole) {
  return part.size() <= whole.size() && std::equal(part.begin(), part.end(), whole.begin());
}

class TraceFormatTest : public testing::Test {
 protected:
  Events record(size_t count, size_t checkpoint_interval = 0, const Header& header = kHeader) {
    Writer writer(path_, header);
    writer.start();
    Events events = write_random_events(writer, count, checkpoint_interval);
    writer.finish();
    EXPECT_EQ(writer.error(), "");
    return events;
  }

  Events read() {
    Reader reader(path_);
    Events events = read_events(reader);
    is_complete_ = reader.is_complete();
    return events;
  }

  std::string read_error() {
    try {
      read();
    } catch (const ReadError& error) {
      return error.what();
    }
    return "";
  }

  // A header that announces every field, and then these chunks.
  void write_by_hand(const std::vector<std::string>& chunks, uint32_t version = 1) {
    ChunkWriter file(path_, version);
    file.start();
    file.write("\x01\x08\0\0\0\xFF\x07\0\0\0"s);
    for (const std::string& chunk : chunks) {
      file.write(chunk);
    }
  }

  tests::Scratch scratch_;
  const std::string path_ = scratch_.path("trace");
  bool is_complete_ = false;
};

TEST_F(TraceFormatTest, GivesBackEveryEventAndTheHeader) {
  const Events written = record(30'000);
  EXPECT_TRUE(read() == written);
  EXPECT_TRUE(is_complete_);
  EXPECT_EQ(Reader(path_).header(), kHeader);
}

TEST_F(TraceFormatTest, StoresNoFieldThatTheHeaderLacks) {
  Header header = kHeader;
  header.fields = 0;
  Events expected = record(500, 0, header);
  for (AnyEvent& event : expected) {
    if (auto* allocation = std::get_if<Allocation>(&event)) {
      *allocation = {allocation->thread, allocation->klass, allocation->site, StackId::kNone,
                     allocation->size};
    }
  }
  EXPECT_TRUE(read() == expected);
}

TEST_F(TraceFormatTest, StoresNamesInStandardUtf8AndFollowsRenames) {
  Writer writer(path_, kHeader);
  writer.start();
  const ThreadId thread = writer.define_thread("first");
  const ClassId klass = writer.define_class("a\xC0\x80\xED\xA0\xBD\xED\xB8\x80\xED\xA0\xBD");
  const SiteId site = writer.define_site(writer.define_method(klass, "m", "()V", "A.java"), -1, 7);
  writer.write(ClassInit{thread, klass});
  writer.rename_thread(thread, std::string(100'000, 'x'));
  writer.finish();

  Reader reader(path_);
  const Definitions& names = reader.definitions();
  reader.next();
  EXPECT_EQ(names[thread], "first");
  EXPECT_EQ(names[klass], "a\0\xF0\x9F\x98\x80\xED\xA0\xBD"s);
  EXPECT_EQ(names[site].bci, -1);
  EXPECT_EQ(names[site].line, 7);
  EXPECT_EQ(names[names[site].method].source_file, "A.java");
  reader.next();
  EXPECT_EQ(names[thread], std::string(kMaxTextBytes, 'x'));
}

TEST_F(TraceFormatTest, DropsTheAddressAndCounterOfHiddenClasses) {
  EXPECT_EQ(stable_class_name("Main$$Lambda$14/0x0000000800c03000"), "Main$$Lambda");
  EXPECT_EQ(stable_class_name("[[LMain$$Lambda$1/0x08;"), "[[LMain$$Lambda;");
  EXPECT_EQ(stable_class_name("java.lang.invoke.LambdaForm$MH/0x08"), "java.lang.invoke.LambdaForm$MH");
  EXPECT_EQ(stable_class_name("Main$2/0x08"), "Main$2");
  EXPECT_EQ(stable_class_name("Main$$Lambda$14"), "Main$$Lambda$14");
  Writer writer(path_, kHeader);
  EXPECT_EQ(writer.define_class("A$$Lambda$1/0x10"), writer.define_class("A$$Lambda$2/0x20"));
}

TEST_F(TraceFormatTest, ALoopTakesAHundredthOfAByteAnEvent) {
  Writer writer(path_, kHeader);
  writer.start();
  Allocation allocation{
      .thread = writer.define_thread("main"), .klass = writer.define_class("A"), .size = 24};
  for (; allocation.offset < 24 * 100'000; allocation.offset += 24) {
    writer.write(allocation);
  }
  writer.finish();
  EXPECT_LT(scratch_.read("trace").size(), 1000);
}

TEST_F(TraceFormatTest, CheckpointsLeaveNoSignInTheFinishedFile) {
  record(10'000);
  const std::string plain = scratch_.read("trace");
  record(10'000, 777);
  EXPECT_TRUE(scratch_.read("trace") == plain);
}

TEST_F(TraceFormatTest, AnUnfinishedTraceReadsUpToItsLastCheckpoint) {
  Writer writer(path_, kHeader);
  writer.start();
  EXPECT_TRUE(read().empty());
  const Events written = write_random_events(writer, 10'000, 2500);
  EXPECT_TRUE(read() == written);
  EXPECT_FALSE(is_complete_);
}

TEST_F(TraceFormatTest, LeavesTheFileAloneUntilItStarts) {
  Writer(path_, kHeader).finish();
  EXPECT_NE(access(path_.c_str(), F_OK), 0);

  const std::string earlier(1'000'000, 'x');
  scratch_.write("trace", earlier);
  Writer writer(path_, kHeader);
  const Events written = write_random_events(writer, 10'000, 100);
  EXPECT_TRUE(scratch_.read("trace") == earlier);
  writer.start();
  writer.finish();
  EXPECT_TRUE(read() == written);
}

TEST_F(TraceFormatTest, SaysAtOnceThatAFileCannotBeWritten) {
  EXPECT_EQ(Writer(scratch_.path("new/folders/trace"), kHeader).error(), "");
  scratch_.write("file", "");
  EXPECT_THAT(Writer(scratch_.path("file/trace"), kHeader).error(), HasSubstr("file/trace: Not a directory"));
  EXPECT_THAT(Writer(scratch_.path(""), kHeader).error(), HasSubstr("Is a directory"));
}

TEST_F(TraceFormatTest, AFullDiskIsReportedAndLeavesAPrefix) {
  rlimit unlimited{};
  getrlimit(RLIMIT_FSIZE, &unlimited);
  const rlimit small{100'000, unlimited.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  Writer writer(path_, kHeader);
  writer.start();
  const Events written = write_random_events(writer, 20'000);
  writer.finish();
  setrlimit(RLIMIT_FSIZE, &unlimited);

  EXPECT_THAT(writer.error(), HasSubstr("File too large"));
  const Events kept = read();
  EXPECT_GT(kept.size(), 1000);
  EXPECT_TRUE(is_prefix(kept, written));
  EXPECT_FALSE(is_complete_);
}

TEST_F(TraceFormatTest, ATraceThatOutgrowsALimitEndsThereAndStillReads) {
  Writer writer(path_, kHeader);
  writer.start();
  for (size_t count = 0; count <= kMaxThreads; ++count) {
    writer.write(ClassInit{writer.define_thread("")});
  }
  writer.finish();
  EXPECT_THAT(writer.error(), HasSubstr("more than 1048576 threads"));
  Reader reader(path_);
  while (reader.next() != Event::kEnd) {
  }
  EXPECT_EQ(reader.event_count(), kMaxThreads);
  EXPECT_FALSE(reader.is_complete());
}

TEST_F(TraceFormatTest, AFileCutAnywhereIsNeverTakenForComplete) {
  record(8);
  const std::string whole = scratch_.read("trace");
  for (size_t size = 1; size < whole.size(); ++size) {
    scratch_.write("trace", whole.substr(0, size));
    if (const std::string error = read_error(); !error.empty()) {
      EXPECT_THAT(error, HasSubstr("ends before its header does"));
    } else {
      EXPECT_FALSE(is_complete_) << size;
    }
  }
}

TEST_F(TraceFormatTest, NoFlippedBitChangesWhatIsReadWithoutAnError) {
  const Events written = record(8);
  const std::string whole = scratch_.read("trace");
  for (size_t position = 0; position < whole.size(); ++position) {
    std::string damaged = whole;
    damaged[position] ^= static_cast<char>(1 << position % 8);
    scratch_.write("trace", damaged);
    if (read_error().empty()) {  // zstd has bits that it does not use.
      EXPECT_TRUE(read() == written && is_complete_) << position;
    }
  }
}

TEST_F(TraceFormatTest, NamesWhatIsWrongWithAFile) {
  EXPECT_THAT(read_error(), HasSubstr("No such file"));
  record(1);
  const std::string whole = scratch_.read("trace");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "is empty"},
      {"\xCA\xFE\xBA\xBE", "is not an edenvm trace"},
      {std::string(kMagic) + "\3\0\0\0"s, "format version 3, and this edenvm reads up to version 2"},
      {whole + whole, "goes on after its end"},
      {whole.substr(0, whole.size() - 1) + char(~whole.back()), "fails its checksum"},
  };
  for (const auto& [bytes, message] : cases) {
    scratch_.write("trace", bytes);
    EXPECT_THAT(read_error(), HasSubstr(message));
  }
}

TEST_F(TraceFormatTest, RejectsRecordsThatMakeNoSense) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {" ", "1 is not a valid source"},
      {"\x0F\x02\x01\x00"s, "1 is not a valid thread"},
      {"\x09\x02\x01\x00"s, "1 is not a valid caller"},
      {"\x0A\x04\0\0\x07\0"s, "7 is not a valid via"},
      {"\x0A\x04\0\0\0\0\x21\x20\x01"s, "is not a valid stack"},
      {"\x10\x02\x00\x02"s, "2 is not a valid occasion"},
      {"\x06\x7F", "too long"},
      {"\x0D\x03\xFF\xFF\x7F", "is not a valid number of spaces"},
      {std::string(11, '\x80'), "a number does not end"},
      {"\x03\x03\x01\0\0"s, "do not add up"},
      {std::string(kMaxChunkContent + 1, '\0'), "does not decompress"},
  };
  for (const auto& [chunk, message] : cases) {
    write_by_hand({chunk});
    EXPECT_THAT(read_error(), HasSubstr(message));
  }
  write_by_hand({"\x15\x03\0\x01\0"s}, 2);
  EXPECT_THAT(read_error(), HasSubstr("pops more frames than a stack has"));
}

// Some stacks are deeper than one record can push. The second file has other ids for the same sites.
TEST_F(TraceFormatTest, GivesBackStacksThatAreStoredAsChangesFromOneFileOrSeveral) {
  Header header = kHeader;
  header.has_stack_changes = true;
  std::mt19937 random(1);
  std::vector<std::vector<int32_t>> written;
  const std::vector paths = {scratch_.path("one"), scratch_.path("two")};
  for (const std::string& path : paths) {
    Writer writer(path, header);
    writer.start();
    const ClassId klass = writer.define_class("C");
    const MethodId method = writer.define_method(klass, "m", "()V", "C.java");
    const std::array threads = {writer.define_thread("main"), writer.define_thread("other")};
    std::array<std::vector<int32_t>, 2> stacks;
    for (int count = 0; count < 500; ++count) {
      const size_t thread = random() % 2;
      std::vector<int32_t>& lines = stacks[thread];
      lines.resize(random() % (lines.size() + 1));
      for (size_t pushes = count == 100 ? 10'000 : 1 + random() % 4; pushes > 0; --pushes) {
        lines.push_back(static_cast<int32_t>(random() % 5));
      }
      std::vector<SiteId> sites;
      for (const int32_t line : written.emplace_back(lines)) {
        sites.push_back(writer.define_site(method, line, line));
      }
      const Allocation allocation{
          .thread = threads[thread], .klass = klass, .site = sites.back(), .size = 16};
      sites.pop_back();
      writer.write(writer.define_source(allocation), allocation, sites, 0);
    }
    writer.finish({path == paths[0] ? 0 : 3, path == paths[0] ? "" : "a signal arrived"});
  }

  Reader reader(paths);
  std::vector<std::vector<int32_t>> stacks;
  for (const AnyEvent& event : read_events(reader)) {
    const Definitions& names = reader.definitions();
    std::vector<int32_t>& lines = stacks.emplace_back();
    for (StackId id = std::get<Allocation>(event).stack; id != StackId::kNone; id = names[id].callers) {
      lines.push_back(names[names[id].frame].line);
    }
    std::ranges::reverse(lines);
  }
  EXPECT_TRUE(stacks == written);
  EXPECT_EQ(reader.definitions().sites.size(), 1 + 5);
  EXPECT_EQ(reader.ending(), (Ending{3, "a signal arrived"}));
}

TEST_F(TraceFormatTest, RefusesDefinitionsThatWouldExhaustMemory) {
  write_by_hand(std::vector(1100, "\x06\x83\x80\x04\xFF\xFF\x03" + std::string(kMaxTextBytes + 1, 'x')));
  EXPECT_THAT(read_error(), HasSubstr("its names take 67108864 bytes or more"));

  std::string classes;
  for (size_t count = 0; count <= kMaxClasses; ++count) {
    classes += "\x06\x01\0"s;
  }
  write_by_hand({classes});
  EXPECT_THAT(read_error(), HasSubstr("more than 262144 classes"));
}

TEST_F(TraceFormatTest, SkipsWhatALaterReleaseMayAdd) {
  const std::string class_with_another_field = "\x06\x03\x01\x41\x7F";
  const std::string unknown_record = "\x1F\x02\xFF\xFF";
  const std::string source = "\x0A\x04\x01\0\0\0"s;
  const std::string allocation_with_extension = "\x21\x42\x18\x02\xFF\xFF";
  write_by_hand({class_with_another_field + unknown_record + source + allocation_with_extension,
                 "\x03\x03\x01\x18\0"s});
  EXPECT_TRUE(read() == (Events{Allocation{.klass = ClassId{1}, .size = 24}}));
  EXPECT_TRUE(is_complete_);
}

}  // namespace
}  // namespace edenvm::vm::trace
