// A trace of each format version, as its first release wrote it.
#include <gmock/gmock.h>

#include <map>

#include "tests/trace_format/any_event.hpp"

namespace edenvm::vm::trace {
namespace {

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
  void add_one(const Holder& it) { add(it.previous, it.text); }
  void add_one(const Fate& it) { add(it.source, it.is_promotion, it.age, it.objects, it.size); }
  void add_one(const Census& it) { add(it.occasion, it.rows); }
  void add_one(const Live& it) { add(it.thread, it.source, it.stack, it.holder, it.objects, it.size); }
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
  EXPECT_THAT(counts, testing::ElementsAre(52'334, 74, 73, 1, 2, 100, 2, 0, 0, 0));
  EXPECT_THAT(points_by_thread,
              testing::ElementsAre(testing::Pair("main", 50'000), testing::Pair("renamed é😀", 5)));

  Digest digest;
  digest.add(events, names.threads, names.classes, names.methods, names.sites, names.stacks);
  EXPECT_EQ(digest.value(), 2368263258543043422U);
}

// It came from: edenvm trace -o version2.trace --lifetimes -Xmx8m -Xmn1m Stored
TEST(StoredTraceTest, ReadsVersion2Whole) {
  Reader reader(EDENVM_SOURCE_DIR "/tests/trace_format/stored/version2.trace");
  const Events events = read_events(reader);
  const Definitions& names = reader.definitions();
  EXPECT_TRUE(reader.is_complete());
  EXPECT_EQ(reader.file().version(), 2);
  EXPECT_EQ(reader.header().fields, 0xFFF);
  EXPECT_EQ(reader.ending(), Ending{0});

  std::map<int32_t, size_t> points_by_calling_line;
  std::map<std::string, uint64_t> live_points_by_holder;
  for (const AnyEvent& event : events) {
    if (const auto* made = std::get_if<Allocation>(&event);
        made != nullptr && names[made->klass] == "Stored$Point") {
      ++points_by_calling_line[names[names[names[made->stack].callers].frame].line];
    }
    if (const auto* live = std::get_if<Live>(&event);
        live != nullptr && names[names[live->source].klass] == "Stored$Point") {
      live_points_by_holder[names[live->holder].text] = live->objects;
    }
  }
  EXPECT_THAT(points_by_calling_line,
              testing::ElementsAre(testing::Pair(16, 50'000), testing::Pair(21, 2), testing::Pair(23, 3)));
  EXPECT_THAT(live_points_by_holder, testing::ElementsAre(testing::Pair("static Stored.kept", 1)));

  Digest digest;
  digest.add(events, names.threads, names.classes, names.class_origins, names.methods, names.sites,
             names.stacks, names.holders);
  EXPECT_EQ(digest.value(), 4218358121692074776U);
}

}  // namespace
}  // namespace edenvm::vm::trace
