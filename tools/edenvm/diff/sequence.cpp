#include "tools/edenvm/diff/sequence.hpp"

#include <fmt/core.h>

#include <array>

#include "tools/edenvm/report/event_json.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::diff {
namespace {

using trace::Allocation;
using trace::Event;

constexpr size_t kContext = 3;

// An event that can still be shown after the reader has moved on.
struct KeptEvent {
  uint64_t seq = 0;
  Allocation allocation;
  std::string json;  // Empty for an allocation, whose text is made only if it is shown.
};

// Things of A and of B that have stood in the same place, and so must do so again.
template <typename Id>
class Partners {
 public:
  bool are_known(Id a, Id b) const { return index_of(a) < of_a_.size() && of_a_[index_of(a)] == b; }

  // False if either has another partner.
  bool join(Id a, Id b) {
    if (are_known(a, b)) {
      return true;
    }
    Id& partner_of_a = slot(of_a_, a);
    Id& partner_of_b = slot(of_b_, b);
    if (partner_of_a != kNobody || partner_of_b != kNobody) {
      return false;
    }
    partner_of_a = b;
    partner_of_b = a;
    return true;
  }

 private:
  static constexpr Id kNobody{~0U};

  static Id& slot(std::vector<Id>& table, Id id) {
    table.resize(std::max(table.size(), index_of(id) + 1), kNobody);
    return table[index_of(id)];
  }

  std::vector<Id> of_a_;
  std::vector<Id> of_b_;
};

std::string describe(const report::Scan& scan, const Allocation& allocation, bool exact) {
  const trace::Definitions& names = scan.definitions();
  std::vector<std::string> facts = {report::counted(allocation.size, "byte")};
  if (scan.header().has(trace::kViaField)) {
    facts.emplace_back(trace::kViaNames[index_of(allocation.via)]);
  }
  if (scan.header().has(trace::kPathField)) {
    facts.emplace_back(trace::kPathNames[index_of(allocation.path)]);
  }
  if (exact && scan.header().has(trace::kOffsetField) && allocation.path != trace::Path::kStack) {
    facts.push_back(fmt::format("offset {}", allocation.offset));
  }
  if (exact && allocation.cas_retries != 0) {
    facts.push_back(fmt::format("{} CAS retries", allocation.cas_retries));
  }
  return fmt::format("[{}] {} ({}) at {}", names[allocation.thread],
                     report::type_name(names[allocation.klass]), report::joined(facts, ", "),
                     report::site_name(names, allocation.site));
}

class Comparer {
 public:
  Comparer(Side& a, Side& b, bool exact)
      : a_(a), b_(b), exact_(exact), shared_(a.scan.header().fields & b.scan.header().fields) {}

  std::optional<FirstDifference> run() {
    std::array<KeptEvent, kContext> recent;
    for (uint64_t equal = 0;; ++equal) {
      const Event in_a = advance(a_);
      const Event in_b = advance(b_);
      compare(in_a, in_b);
      if (!differing_.empty()) {
        FirstDifference result{equal, differing_, {}, from_here(a_, in_a), from_here(b_, in_b)};
        for (uint64_t index = equal - std::min<uint64_t>(equal, kContext); index < equal; ++index) {
          result.before.push_back(shown(a_, recent[index % kContext]));
        }
        return result;
      }
      if (in_a == Event::kEnd) {
        return std::nullopt;
      }
      keep(a_, in_a, recent[equal % kContext]);
    }
  }

 private:
  bool both_have(trace::Field field) const { return (shared_ & field) != 0; }

  bool is_compared(Event event) const {
    switch (event) {
      case Event::kAllocation: return true;
      case Event::kHeap: return exact_ && both_have(trace::kOffsetField);
      case Event::kCollection: return exact_ && both_have(trace::kGcEvents);
      case Event::kClassInit: return exact_ && both_have(trace::kClassInitEvents);
      case Event::kPlacement: return exact_ && both_have(trace::kPlacementEvents);
      case Event::kTlabRefill:
      case Event::kTlabRetire: return exact_ && both_have(trace::kTlabEvents);
      default: return false;
    }
  }

  Event advance(Side& side) const {
    Event event = side.next();
    while (event != Event::kEnd && !(side.scan.is_selected() && is_compared(event))) {
      event = side.next();
    }
    return event;
  }

  static void keep(const Side& side, Event event, KeptEvent& kept) {
    const trace::Reader& reader = side.scan.reader();
    kept.seq = reader.event_count();
    kept.allocation = reader.allocation();
    kept.json.clear();
    if (event != Event::kAllocation) {
      kept.json = report::EventJson(reader).present(event);
    }
  }

  ShownEvent shown(const Side& side, const KeptEvent& kept) const {
    if (!kept.json.empty()) {
      return {fmt::format("#{} {}", kept.seq, kept.json), kept.json};
    }
    return {fmt::format("#{} {}", kept.seq, describe(side.scan, kept.allocation, exact_)),
            std::string(report::EventJson(side.scan.reader()).allocation(kept.seq, kept.allocation))};
  }

  std::vector<ShownEvent> from_here(Side& side, Event event) const {
    std::vector<ShownEvent> events;
    for (KeptEvent kept; event != Event::kEnd && events.size() <= kContext; event = advance(side)) {
      keep(side, event, kept);
      events.push_back(shown(side, kept));
    }
    return events;
  }

  void check(const char* field, bool is_equal) {
    if (!is_equal) [[unlikely]] {
      differing_.emplace_back(field);
    }
  }

  void check_threads(trace::ThreadId a, trace::ThreadId b) {
    check("thread", a_.scan.definitions()[a] == b_.scan.definitions()[b]);
  }

  void compare(Event in_a, Event in_b) {
    const trace::Reader& a = a_.scan.reader();
    const trace::Reader& b = b_.scan.reader();
    if (in_a != in_b) {
      check(in_a == Event::kEnd || in_b == Event::kEnd ? "end" : "event", false);
    } else if (in_a == Event::kAllocation) {
      compare(a.allocation(), b.allocation());
    } else if (in_a == Event::kTlabRefill) {
      check_threads(a.refill().thread, b.refill().thread);
      check("offset", a.refill().offset == b.refill().offset);
      check("size", a.refill().size == b.refill().size);
    } else if (in_a == Event::kTlabRetire) {
      check_threads(a.retire().thread, b.retire().thread);
      check("offset", a.retire().filler_offset == b.retire().filler_offset);
      check("waste", a.retire().waste == b.retire().waste);
      check("reason", a.retire().reason == b.retire().reason);
    } else if (in_a == Event::kHeap) {
      check("spaces", a.geometry() == b.geometry());
    } else if (in_a == Event::kCollection) {
      compare(a.collection(), b.collection());
    } else if (in_a == Event::kClassInit) {
      check_threads(a.class_init().thread, b.class_init().thread);
      check("class", a_.key_of(a.class_init().klass) == b_.key_of(b.class_init().klass));
    } else if (in_a == Event::kPlacement) {
      compare(a.placement(), b.placement());
    }
  }

  void compare(const trace::Placement& a, const trace::Placement& b) {
    check("rule", a.rule == b.rule);
    check("objects", a.objects == b.objects);
    check("size", a.size == b.size);
    check("reason", a.reason == b.reason);
  }

  void compare(const trace::Collection& a, const trace::Collection& b) {
    const auto agree = [](const auto& one, const auto& other) {
      return one.empty() || other.empty() || one == other;
    };
    check("kind", agree(a.kind, b.kind));
    check("cause", agree(a.cause, b.cause));
    check("before", agree(a.before, b.before));
    check("after", agree(a.after, b.after));
  }

  // Which allocation finds its buffer full depends on all that came before, also on what is left out.
  trace::Path compared_path(const Allocation& allocation) const {
    return !exact_ && allocation.path == trace::Path::kTlabRefill ? trace::Path::kTlab : allocation.path;
  }

  void compare(const Allocation& a, const Allocation& b) {
    check_threads(a.thread, b.thread);
    check("class", a_.key_of(a.klass) == b_.key_of(b.klass));
    check("size", a.size == b.size);
    check("via", !both_have(trace::kViaField) || a.via == b.via);
    check("path", !both_have(trace::kPathField) || compared_path(a) == compared_path(b));
    check("site", are_same_site(a.site, b.site));
    if (exact_) {
      check("offset", !both_have(trace::kOffsetField) || a.offset == b.offset);
      check("cas_retries", !both_have(trace::kCasRetriesField) || a.cas_retries == b.cas_retries);
      check("stack", !both_have(trace::kStackField) || are_same_stack(a.stack, b.stack));
    }
  }

  // Lines and bcis move with any edit, so a method's sites are told apart by where they were first seen.
  bool are_same_site(trace::SiteId a, trace::SiteId b) {
    return a_.key_of(a) == b_.key_of(b) && sites_.join(a, b);
  }

  bool are_same_stack(trace::StackId a, trace::StackId b) {
    while (!stacks_.are_known(a, b)) {
      if (a == trace::StackId::kNone || b == trace::StackId::kNone) {
        return a == b;
      }
      const trace::Stack& of_a = a_.scan.definitions()[a];
      const trace::Stack& of_b = b_.scan.definitions()[b];
      if (!are_same_site(of_a.frame, of_b.frame) || !stacks_.join(a, b)) {
        return false;
      }
      a = of_a.callers;
      b = of_b.callers;
    }
    return true;
  }

  Side& a_;
  Side& b_;
  const bool exact_;
  const uint32_t shared_;
  Partners<trace::SiteId> sites_;
  Partners<trace::StackId> stacks_;
  std::vector<std::string> differing_;
};

}  // namespace

std::optional<FirstDifference> find_first_difference(Side& a, Side& b, bool exact) {
  return Comparer(a, b, exact).run();
}

}  // namespace edenvm::tools::diff
