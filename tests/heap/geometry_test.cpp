// Sizes and offsets: of the generations, of fields, and of the mark word's parts. The expected values are
// HotSpot 17's.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <sstream>
#include <string>

#include "heap/memory/class_space.hpp"
#include "heap/object/field_layout.hpp"
#include "heap/object/mark_description.hpp"
#include "heap/sizing.hpp"
#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

// InitialHeapSize, MaxHeapSize, NewSize and MaxNewSize.
using Sizes = std::array<size_t, 4>;

// From megabytes, zero meaning "not set", to kilobytes.
Sizes resolve(const Sizes& flags, size_t memory = 24105 * kMiB) {
  HeapOptions options = sized(flags[0] * kMiB, flags[1] * kMiB, flags[2] * kMiB);
  options.max_new_size = flags[3] * kMiB;
  options = resolve_options(options, memory);
  return {options.initial_heap_size / kKiB, options.max_heap_size / kKiB, options.new_size / kKiB,
          options.max_new_size / kKiB};
}

TEST(SizingTest, MatchesHotSpotsFinalFlags) {
  const std::vector<std::pair<Sizes, Sizes>> cases{
      {{0, 0, 0, 0}, {387072, 6172672, 129024, 2057536}},
      {{0, 0, 1, 1}, {387072, 6172672, 1024, 1024}},
      {{0, 0, 500, 500}, {518144, 6172672, 512000, 512000}},
      {{0, 0, 50, 0}, {387072, 6172672, 51200, 2057536}},
      {{0, 0, 0, 10}, {387072, 6172672, 10240, 10240}},
      {{0, 0, 100, 10}, {387072, 6172672, 102400, 102400}},
      {{0, 2, 0, 0}, {2048, 2048, 640, 640}},
      {{0, 3, 0, 0}, {4096, 4096, 1344, 1344}},
      {{0, 8, 0, 0}, {8192, 8192, 2688, 2688}},
      {{0, 8, 16, 16}, {8192, 8192, 4928, 4928}},
      {{0, 32, 20, 0}, {32768, 32768, 20480, 20480}},
      {{1, 0, 0, 0}, {2048, 6172672, 1280, 2057536}},
      {{64, 0, 0, 0}, {65536, 6172672, 21824, 2057536}},
      {{6144, 0, 0, 0}, {6291456, 6291456, 2097152, 2097152}},
      {{8, 64, 16, 16}, {8192, 65536, 8128, 16384}},
      {{32, 64, 4, 0}, {32768, 65536, 4096, 21824}},
      {{64, 64, 4, 0}, {65536, 65536, 4096, 4096}},
      {{64, 64, 0, 40}, {65536, 65536, 40960, 40960}},
  };
  for (const auto& [flags, expected] : cases) {
    EXPECT_EQ(resolve(flags), expected) << testing::PrintToString(flags);
  }
}

TEST(SizingTest, DefaultMaximumSuitsTinyAndHugeMachines) {
  EXPECT_EQ(resolve({}, 128 * kMiB)[1], 65536U);
  EXPECT_EQ(resolve({}, 400 * kMiB)[1], 129024U);
  EXPECT_TRUE(resolve_options({}, 512 * kGiB).use_compressed_oops);
}

TEST(SizingTest, DividesTheGenerations) {
  TestHeap heap(sized(128 * kMiB, 2020 * kMiB, 0));
  EXPECT_EQ(heap.capacity_kb("eden"), 34944U);
  EXPECT_EQ(heap.capacity_kb("from"), 4352U);
  EXPECT_EQ(heap.capacity_kb("old"), 87424U);
  EXPECT_EQ(heap.usage().capacity / kKiB, 39296U + 87424);
  EXPECT_EQ(TestHeap().usage().max_capacity, 19 * kMiB);
  EXPECT_EQ(TestHeap(sized(0, 0, kMiB)).capacity_kb("eden"), 896U);
}

TEST(SizingTest, RefusesWhatCannotWorkAndSaysWhy) {
  const auto refusal = [](const char* cause) { return ThrowsMessage<SetupError>(HasSubstr(cause)); };
  HeapOptions no_ratio;
  no_ratio.survivor_ratio = 0;

  EXPECT_THAT([] { resolve({64, 32, 0, 0}); }, refusal("larger value than the maximum heap size"));
  EXPECT_THAT([] { resolve({0, 1, 0, 0}); }, refusal("Too small maximum heap"));
  EXPECT_THAT([] { resolve_options(sized(kMiB / 2, 0, 0), kGiB); }, refusal("Too small initial heap"));
  EXPECT_THAT([&] { resolve_options(no_ratio, kGiB); }, refusal("SurvivorRatio is 0"));
  EXPECT_THAT([] { Mapping::anywhere("a test", size_t{1} << 60); }, refusal("address space for a test"));
}

TEST(SizingTest, WorkersFollowTheProcessors) {
  HeapOptions options;
  options.collector = CollectorKind::kParallel;
  for (const auto& [processors, workers] :
       {std::pair<size_t, size_t>{1, 1}, {8, 8}, {24, 18}, {1'000'000, 1024}}) {
    options.parallel.processors = processors;
    EXPECT_EQ(resolve_options(options, kGiB).parallel.gc_threads, workers);
  }
}

TEST(ClassSpaceTest, IsAlignedNeverGivesOffsetZeroAndCanFillUp) {
  ClassSpace space;
  EXPECT_EQ(space.base() % (4 * kGiB), 0U);
  EXPECT_GT(reinterpret_cast<uintptr_t>(space.allocate(8)), space.base());
  EXPECT_EQ(space.allocate(kGiB), nullptr);
}

// A chain of classes, each a subclass of the one before its '<'. A class is its fields in declaration order,
// by descriptor letter; a digit after one is its @Contended group (0: unnamed); '!' is @Contended on the
// class. Returns every field's offset, then the size of the last class.
std::string lay_out(const std::string& chain, uint32_t header_bytes, uint8_t reference_bytes) {
  InstanceLayout layout = lay_out_instance({header_bytes, nullptr, {}}).layout;
  std::string answer;
  std::istringstream classes(chain + "<");
  for (std::string letters; std::getline(classes, letters, '<');) {
    std::vector<FieldShape> fields;
    for (const char letter : letters) {
      if (letter == 'L') {
        fields.push_back({reference_bytes, true});
      } else if (const size_t shift = std::string_view("BSIJ").find(letter);
                 shift != std::string_view::npos) {
        fields.push_back({static_cast<uint8_t>(1 << shift), false});
      } else if (letter != '!') {
        fields.back().contended_group = letter - '0';
      }
    }
    const LayoutResult result = lay_out_instance({header_bytes, &layout, fields, letters.starts_with('!')});
    for (const uint32_t offset : result.offsets) {
      answer += std::to_string(offset) + " ";
    }
    layout = result.layout;
  }
  return answer + "= " + std::to_string(layout.bytes);
}

struct LayoutCase {
  const char* chain;
  // By default, with -XX:-UseCompressedOops, and with -XX:-UseCompressedClassPointers.
  std::array<const char*, 3> expected;
};

// Read from HotSpot with Unsafe.objectFieldOffset, under -XX:-RestrictContended.
const std::vector<LayoutCase> kLayoutCases{
    {"", {"= 16", "= 16", "= 16"}},
    {"I", {"12 = 16", "12 = 16", "16 = 24"}},
    {"J", {"16 = 24", "16 = 24", "16 = 24"}},
    {"JB", {"16 12 = 24", "16 12 = 24", "16 24 = 32"}},
    {"BSIJL", {"26 24 12 16 28 = 32", "26 24 12 16 32 = 40", "30 28 24 16 32 = 40"}},
    {"LBJ", {"24 12 16 = 32", "24 12 16 = 32", "28 24 16 = 32"}},
    {"J<I", {"16 12 = 24", "16 12 = 24", "16 24 = 32"}},
    {"B<J<SB", {"12 16 14 13 = 24", "12 16 14 13 = 24", "16 24 18 17 = 32"}},
    {"BJ<SIB<LB", {"12 16 14 24 13 32 28 = 40", "12 16 14 24 13 32 28 = 40", "24 16 26 28 25 36 32 = 40"}},
    {"L<J<L", {"12 16 24 = 32", "16 24 32 = 40", "16 24 20 = 32"}},
    {"BL<BL<SJ", {"12 16 13 20 14 24 = 32", "12 16 13 24 14 32 = 40", "16 20 17 24 18 32 = 40"}},
    {"J0", {"144 = 280", "144 = 280", "144 = 280"}},
    {"BI1J1L0S2B1",
     {"12 152 144 288 420 156 = 552", "12 152 144 288 424 156 = 560", "16 160 152 296 428 164 = 560"}},
    {"!", {"= 272", "= 272", "= 272"}},
    {"!BJ", {"152 144 = 288", "152 144 = 288", "152 144 = 288"}},
    {"I<!JB", {"12 144 152 = 288", "12 144 152 = 288", "16 152 160 = 296"}},
    {"J0<BJ", {"144 288 280 = 296", "144 288 280 = 296", "144 288 280 = 296"}},
    {"!J<B<JI", {"144 280 416 424 = 432", "144 280 416 424 = 432", "144 280 416 424 = 432"}},
    {"!<JB", {"144 140 = 152", "144 140 = 152", "144 152 = 160"}},
    {"JB<I0B", {"16 12 152 13 = 288", "16 12 152 13 = 288", "16 24 156 25 = 288"}},
    {"BI<B<J<IBBB",
     {"16 12 17 24 20 18 19 32 = 40", "16 12 17 24 20 18 19 32 = 40", "20 16 21 24 32 22 23 36 = 40"}},
    {"I<BJII<LSISS",
     {"12 32 16 24 28 44 34 36 40 42 = 48", "12 32 16 24 28 48 34 36 40 42 = 56",
      "16 36 24 20 32 48 38 40 44 46 = 56"}},
    {"JB<JJB<<BSBBL",
     {"16 12 24 32 13 40 14 41 42 44 = 48", "16 12 24 32 13 40 14 41 42 48 = 56",
      "16 24 32 40 25 28 26 29 30 48 = 56"}},
    {"SBIIS<ISII<<B",
     {"20 24 12 16 22 28 26 32 36 25 = 40", "20 24 12 16 22 28 26 32 36 25 = 40",
      "24 28 16 20 26 32 30 36 40 29 = 48"}},
    {"IJI<LBLB<LI",
     {"12 16 24 32 28 36 29 44 40 = 48", "12 16 24 32 28 40 29 56 48 = 64",
      "24 16 28 36 32 40 33 48 44 = 56"}},
};

TEST(FieldLayoutTest, MatchesHotSpot) {
  for (const LayoutCase& each : kLayoutCases) {
    EXPECT_EQ(lay_out(each.chain, 12, 4), each.expected[0]) << each.chain;
    EXPECT_EQ(lay_out(each.chain, 12, 8), each.expected[1]) << each.chain;
    EXPECT_EQ(lay_out(each.chain, 16, 4), each.expected[2]) << each.chain;
  }
}

TEST(FieldLayoutTest, StaticReferencesComeFirstAndAdjacent) {
  const std::vector<FieldShape> fields{{1, false}, {4, true}, {8, false}, {4, true}, {4, true}};
  const LayoutResult result = lay_out_statics(112, fields);
  EXPECT_THAT(result.offsets, ElementsAre(124, 112, 128, 116, 120));
  EXPECT_EQ(result.layout.bytes, 136U);
}

TEST(MarkDescriptionTest, CoversEveryState) {
  EXPECT_EQ(describe(MarkWord(0x1), ObjectModel()), "unlocked: hash none, age 0");
  EXPECT_EQ(describe(MarkWord(0x7f'ffff'ff79), ObjectModel()), "unlocked: hash 0x7fffffff, age 15");
  EXPECT_EQ(describe(MarkWord(0x5), ObjectModel()), "biased: thread none, epoch 0, age 0");
  EXPECT_EQ(describe(MarkWord(0x7f00'1234'5715), ObjectModel()),
            "biased: thread 0x7f0012345400, epoch 3, age 2");
  EXPECT_EQ(describe(MarkWord(0x7f00'0018), ObjectModel()), "stack-locked: lock record 0x7f000018");
  EXPECT_EQ(describe(MarkWord(0x7f00'0022), ObjectModel()), "inflated: monitor 0x7f000020");
  EXPECT_EQ(describe(MarkWord(0x8000'002b), ObjectModel()), "gc-marked: forwarded to 0x80000028");
  EXPECT_EQ(describe(MarkWord::inflating(), ObjectModel()), "inflating");
}

TEST(MarkDescriptionTest, CoversTheStatesOfJdk25) {
  const ObjectModel wide({.mark_style = MarkStyle::kLightweight});
  EXPECT_EQ(describe(MarkWord(0), wide), "fast-locked: hash none, age 0");
  EXPECT_EQ(describe(MarkWord(0x3ff'ffff'f879), wide), "unlocked: hash 0x7fffffff, age 15");
  EXPECT_EQ(describe(MarkWord(0x7f00'0022), wide), "inflated: monitor 0x7f000020");

  const ObjectModel compact({.mark_style = MarkStyle::kCompact, .heap_base = 0x7f00'0000'0000});
  const MarkWord inflated(0xffff'fc00'0000'080a);
  EXPECT_EQ(describe(inflated, compact), "inflated: hash 0x1, age 1");
  const MarkWord forwarding = compact.forwarding(inflated, reinterpret_cast<Word*>(0x7f12'3456'7890));
  EXPECT_EQ(describe(forwarding, compact), "gc-marked: forwarded to 0x7f1234567890");
  EXPECT_EQ(forwarding.bits() >> 42, inflated.bits() >> 42);
}

}  // namespace
}  // namespace edenvm::heap
