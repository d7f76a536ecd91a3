// Writes a made-up trace of any length, for measuring `edenvm report` and `edenvm diff`. Four threads run
// loops over 5,000 sites, chosen at random, in a heap with TLABs and collections.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "vm/trace/format/writer.hpp"

namespace edenvm::tools {
namespace {

namespace trace = vm::trace;

constexpr size_t kThreads = 4;
constexpr size_t kClasses = 500;
constexpr size_t kSites = 5'000;
constexpr size_t kStacks = 50'000;
constexpr size_t kLongestLoop = 8;
constexpr size_t kMostTurns = 16;
constexpr uint64_t kMegabyte = 1 << 20;
constexpr uint64_t kTlabBytes = 256 << 10;
constexpr uint64_t kLargeArrayBytes = 300 << 10;

class Generator {
 public:
  Generator(trace::Writer& writer, uint64_t seed) : writer_(writer), random_(seed) {
    for (size_t index = 0; index < kThreads; ++index) {
      tlabs_.push_back({writer.define_thread("worker-" + std::to_string(index))});
    }
    for (size_t index = 0; index < kSites; ++index) {
      const trace::ClassId klass = writer.define_class("com.acme.Type" + std::to_string(index % kClasses));
      const trace::MethodId method = writer.define_method(klass, "make" + std::to_string(index), "()V", "");
      sites_.push_back(
          {.klass = klass, .site = writer.define_site(method, 4, 12), .size = 16 + index % 5 * 8});
    }
    writer.write(trace::HeapGeometry{{old_, eden_, survivor_}});
  }

  void define_stacks() {
    for (size_t index = 0; index < kStacks; ++index) {
      const trace::StackId callers = index < kThreads ? trace::StackId::kNone : stacks_[below(index)];
      stacks_.push_back(writer_.define_stack(callers, sites_[below(kSites)].site));
    }
  }

  void run_loop() {
    Tlab& tlab = tlabs_[below(kThreads)];
    const size_t first = below(1 + below(kSites - kLongestLoop));
    const size_t length = 1 + below(kLongestLoop);
    const trace::StackId callers =
        stacks_.empty() ? trace::StackId::kNone : stacks_[first * kStacks / kSites];
    for (size_t step = 0, steps = length * (1 + below(kMostTurns)); step < steps; ++step) {
      trace::Allocation allocation = sites_[first + step % length];
      if (!stacks_.empty()) {
        allocation.stack = writer_.define_stack(callers, allocation.site);
      }
      allocation.size = below(100'000) == 0 ? kLargeArrayBytes : allocation.size;
      place(tlab, allocation);
      writer_.write(allocation);
    }
  }

 private:
  struct Tlab {
    trace::ThreadId thread;
    uint64_t top = 0;
    uint64_t end = 0;
  };

  // Knuth's linear congruential generator, whose high bits are good enough.
  size_t below(size_t limit) {
    random_ = random_ * 6364136223846793005U + 1442695040888963407U;
    return (random_ >> 32) * limit >> 32;
  }

  void place(Tlab& tlab, trace::Allocation& allocation) {
    allocation.thread = tlab.thread;
    if (allocation.size > kTlabBytes) {
      allocation.path = trace::Path::kEdenCas;
      allocation.offset = take_from_eden(allocation.size);
      return;
    }
    if (tlab.end - tlab.top < allocation.size) {
      retire(tlab, trace::RetireReason::kRefill);
      tlab.top = take_from_eden(kTlabBytes);
      tlab.end = tlab.top + kTlabBytes;
      writer_.write(trace::TlabRefill{tlab.thread, tlab.top, kTlabBytes});
      allocation.path = trace::Path::kTlabRefill;
    }
    allocation.offset = tlab.top;
    tlab.top += allocation.size;
  }

  void retire(Tlab& tlab, trace::RetireReason reason) {
    if (tlab.end != 0) {
      writer_.write(trace::TlabRetire{tlab.thread, tlab.top, tlab.end - tlab.top, reason});
    }
    tlab = {tlab.thread};
  }

  uint64_t take_from_eden(uint64_t size) {
    if (eden_.used + size > eden_.capacity) {
      collect();
    }
    eden_.used += size;
    return eden_.offset + eden_.used - size;
  }

  void collect() {
    for (Tlab& tlab : tlabs_) {
      retire(tlab, trace::RetireReason::kCollection);
    }
    const bool is_full = old_.used + survivor_.used > old_.capacity;
    const std::vector<trace::Space> before = {old_, eden_, survivor_};
    old_.used = is_full ? old_.used / 4 : old_.used + survivor_.used;
    survivor_.used = is_full ? 0 : 8 * below(survivor_.capacity / 8);
    eden_.used = 0;
    writer_.write(trace::Collection{trace::ThreadId::kNone,
                                    is_full ? "full" : "young",
                                    "Allocation Failure",
                                    before,
                                    {old_, eden_, survivor_}});
  }

  trace::Writer& writer_;
  uint64_t random_;
  std::vector<Tlab> tlabs_;
  std::vector<trace::Allocation> sites_;
  std::vector<trace::StackId> stacks_;
  trace::Space old_{"old", 0, 0, 8 * kMegabyte};
  trace::Space eden_{"eden", 8 * kMegabyte, 0, 8 * kMegabyte};
  trace::Space survivor_{"from", 16 * kMegabyte, 0, 2 * kMegabyte};
};

int generate(const std::string& path, uint64_t events, uint64_t seed, bool with_stacks) {
  trace::Header header;
  header.vm = "generator";
  header.vm_version = "1";
  header.jdk_version = "17";
  header.program = {"Generated"};
  header.fields = trace::kBasicFields & ~(with_stacks ? 0U : trace::kStackField);
  header.deterministic = true;
  trace::Writer writer(path, header);
  writer.start();
  Generator generator(writer, seed);
  if (with_stacks) {
    generator.define_stacks();
  }
  while (writer.event_count() < events && writer.error().empty()) {
    generator.run_loop();
  }
  writer.finish();
  if (!writer.error().empty()) {
    std::fprintf(stderr, "Error: %s\n", writer.error().c_str());
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}

bool is_number(const std::string& word) {
  constexpr size_t kMaxDigits = 18;
  return !word.empty() && word.size() <= kMaxDigits && word.find_first_not_of("0123456789") == word.npos;
}

}  // namespace
}  // namespace edenvm::tools

int main(int count, char** arguments) {
  std::vector<std::string> words(arguments + 1, arguments + count);
  const bool with_stacks = std::erase(words, "--stacks") != 0;
  if (words.size() != 3 || !std::all_of(words.begin() + 1, words.end(), edenvm::tools::is_number)) {
    std::fputs("usage: edenvm-generate-trace [--stacks] FILE EVENTS SEED\n", stderr);
    return EXIT_FAILURE;
  }
  return edenvm::tools::generate(words[0], std::stoull(words[1]), std::stoull(words[2]), with_stacks);
}
