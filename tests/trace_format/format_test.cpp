// The writer and the reader, against each other and against files that are cut short, damaged or made by
// hand.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <map>
#include <random>
#include <variant>

#include "tests/trace_format/scratch.hpp"
#include "vm/trace/format/chunk_writer.hpp"
#include "vm/trace/format/reader.hpp"
#include "vm/trace/format/writer.hpp"

namespace edenvm::vm::trace {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

using AnyEvent =
    std::variant<Allocation, TlabRefill, TlabRetire, HeapGeometry, Collection, ClassInit, Placement>;
using Events = std::vector<AnyEvent>;

const Header kHeader{"edenvm", "0.1.0", "17.0.1", {"-Xmx8m", ""}, {"Main", "a b"}, kAllFields, true, false};

Events read_events(Reader& reader) {
  Events events;
  for (;;) {
    switch (reader.next()) {
      case Event::kAllocation: events.emplace_back(reader.allocation()); break;
      case Event::kTlabRefill: events.emplace_back(reader.refill()); break;
      case Event::kTlabRetire: events.emplace_back(reader.retire()); break;
      case Event::kHeap: events.emplace_back(reader.geometry()); break;
      case Event::kCollection: events.emplace_back(reader.collection()); break;
      case Event::kClassInit: events.emplace_back(reader.class_init()); break;
      case Event::kPlacement: events.emplace_back(reader.placement()); break;
      case Event::kEnd: return events;
    }
  }
}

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
    switch (random() % 16) {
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
  void write_by_hand(const std::vector<std::string>& chunks) {
    ChunkWriter file(path_);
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
  EXPECT_THAT(Writer(scratch_.path("no/trace"), kHeader).error(), HasSubstr("no/trace: No such file"));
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
      {std::string(kMagic) + "\2\0\0\0"s, "format version 2, and this edenvm reads up to version 1"},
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

// FNV-1a over all that a trace holds.
class Digest {
 public:
  template <typename... Values>
  void add(const Values&... values) {
    (add_one(values), ...);
  }
  uint64_t value() const { return value_; }

 private:
  void add_one(const std::string& text) {
    for (const char byte : text + "\n") {
      value_ = (value_ ^ static_cast<uint8_t>(byte)) * 0x100000001B3;
    }
  }
  template <typename Number>
  void add_one(Number number) requires std::is_scalar_v<Number> {
    add_one(std::to_string(static_cast<int64_t>(number)));
  }
  template <typename Element>
  void add_one(const std::vector<Element>& elements) {
    for (const Element& element : elements) {
      add_one(element);
    }
  }
  void add_one(const Method& it) { add(it.holder, it.name, it.descriptor, it.source_file); }
  void add_one(const Site& it) { add(it.method, it.bci, it.line); }
  void add_one(const Stack& it) { add(it.callers, it.frame); }
  void add_one(const Space& it) { add(it.name, it.offset, it.used, it.capacity); }
  void add_one(const TlabRefill& it) { add(it.thread, it.offset, it.size); }
  void add_one(const TlabRetire& it) { add(it.thread, it.filler_offset, it.waste, it.reason); }
  void add_one(const HeapGeometry& it) { add(it.spaces); }
  void add_one(const Collection& it) { add(it.thread, it.kind, it.cause, it.before, it.after); }
  void add_one(const ClassInit& it) { add(it.thread, it.klass); }
  void add_one(const Placement& it) {
    add(it.thread, it.in_collection, it.rule, it.destination, it.reason, it.objects, it.size);
  }
  void add_one(const Allocation& it) {
    add(it.thread, it.klass, it.site, it.stack, it.size, it.offset, it.cas_retries, it.via, it.path,
        it.purpose);
  }
  void add_one(const AnyEvent& event) {
    std::visit([this](const auto& it) { add_one(it); }, event);
  }

  uint64_t value_ = 0xCBF29CE484222325;
};

// The file is never recorded again, and the values here never change: every release must read it so.
// It came from: edenvm trace -o version1.trace --stacks -Xmx8m -Xmn1m Stored
TEST(StoredTraceTest, ReadsVersion1Whole) {
  Reader reader(EDENVM_SOURCE_DIR "/tests/trace_format/stored/version1.trace");
  const Events events = read_events(reader);
  const Definitions& names = reader.definitions();
  EXPECT_TRUE(reader.is_complete());
  const Header header{"edenvm",   "0.1.0", "17.0.21.1", {"-XX:+Deterministic", "-Xmx8m", "-Xmn1m"},
                      {"Stored"}, 0x3FF,   true,        false};
  EXPECT_EQ(reader.header(), header);

  std::array<size_t, std::variant_size_v<AnyEvent>> counts{};
  std::map<std::string, size_t> points_by_thread;
  for (const AnyEvent& event : events) {
    ++counts[event.index()];
    const auto* point = std::get_if<Allocation>(&event);
    if (point != nullptr && names[point->klass] == "Stored$Point" && point->size == 24 &&
        names[point->site].line == 11) {
      ++points_by_thread[names[point->thread]];
    }
  }
  EXPECT_THAT(counts, testing::ElementsAre(52'334, 74, 73, 1, 2, 100, 2));
  EXPECT_THAT(points_by_thread,
              testing::ElementsAre(testing::Pair("main", 50'000), testing::Pair("renamed é😀", 5)));

  Digest digest;
  digest.add(events, names.threads, names.classes, names.methods, names.sites, names.stacks);
  EXPECT_EQ(digest.value(), 2368263258543043422U);
}

}  // namespace
}  // namespace edenvm::vm::trace
