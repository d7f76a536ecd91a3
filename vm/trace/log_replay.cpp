#include "vm/trace/log_replay.hpp"

#include <algorithm>
#include <cstring>
#include <unordered_set>
#include <utility>

#include "heap/allocation/request.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/stack_reader.hpp"
#include "runtime/classes/klass.hpp"
#include "vm/trace/format/encoding.hpp"
#include "vm/trace/routes.hpp"

namespace edenvm::vm::trace {
namespace {

using heap::Creator;
using runtime::AllocationLog;
using runtime::Klass;
using runtime::VmTask;

Purpose purpose_of(VmTask vm_task) {
  switch (vm_task) {
    case VmTask::kLoading: return Purpose::kClassLoading;
    case VmTask::kLinking: return Purpose::kCallSiteLinking;
    case VmTask::kNone: break;
  }
  return Purpose::kNone;
}

Place place_at(std::vector<Location> locations) {
  const Via via = via_of_new(locations.front());
  const bool has_site =
      std::ranges::any_of(locations, [](Location each) { return !is_plumbing(*each.method); });
  return {std::move(locations), via, has_site};
}

}  // namespace

int32_t LogReplay::number_site(const Klass& klass, std::span<const Location> calls) {
  const Place& place =
      inline_sites_.emplace_back(InlineSite{place_at({calls.begin(), calls.end()}), &klass}).place;
  const bool needs_callers = records_stacks_ || !place.has_site;
  return static_cast<int32_t>(2 * (inline_sites_.size() - 1)) + (needs_callers ? 1 : 0);
}

// A source includes the purpose, which changes here.
void LogReplay::end_boot() {
  is_booting_ = false;
  for (InlineSite& site : inline_sites_) {
    site.source_by_task = {};
  }
}

void LogReplay::forget_places(std::span<const ReplayedStack* const> stacks) {
  std::unordered_set<const Place*> in_use;
  for (const ReplayedStack* stack : stacks) {
    for (const ReplayedStack::Level& level : stack->levels) {
      in_use.insert(level.call);
    }
  }
  std::ranges::move(places_, std::back_inserter(forgotten_places_));
  std::erase_if(forgotten_places_, [&](const auto& place) { return !in_use.contains(place.get()); });
  places_.clear();
  place_ids_ = {};
  recent_places_ = {};
}

[[gnu::noinline]] Place* LogReplay::find_place(uint64_t key, const AllocationLog::Entry& call) {
  uint32_t id = place_ids_.find(key);
  if (id == 0) {
    id = place_ids_.add(key);
    places_.push_back(std::make_unique<Place>(
        place_at(interpreter::locations_of_call(*call.caller, call.resume, call.number))));
  }
  return places_[id - 1].get();
}

// An op's address tells its place. In the switch tier the method and the bci do, and an address has 47 bits.
inline Place* LogReplay::place_of(const AllocationLog::Entry& call) {
  if (call.caller == nullptr) {
    return nullptr;
  }
  const bool is_in_op = call.resume != nullptr && call.resume != &interpreter::kResumeInSwitchTier;
  const uint64_t key = is_in_op
                           ? reinterpret_cast<uintptr_t>(call.resume)
                           : reinterpret_cast<uintptr_t>(call.caller) | (uint64_t{call.number} + 1) << 47;
  auto& [recent_key, place] = recent_places_[(key >> 4 ^ key >> 47) % recent_places_.size()];
  if (recent_key != key) [[unlikely]] {
    recent_key = key;
    place = find_place(key, call);
  }
  return place;
}

[[gnu::noinline]] std::span<const SiteId> LogReplay::sites_of(Place& place) {
  if (place.site_count == SIZE_MAX) {
    std::vector<Location> wanted = place.locations;
    std::erase_if(wanted, [](Location each) { return is_plumbing(*each.method); });
    wanted.resize(records_stacks_ ? wanted.size() : std::min<size_t>(wanted.size(), 1));
    std::ranges::reverse(wanted);
    for (const Location location : wanted) {
      place.sites.push_back(catalogue_.site_id(location));
    }
    place.site_count = place.sites.size();
    std::copy_n(place.sites.begin(), std::min(place.site_count, Place::kFewSites), place.first_sites.begin());
  }
  return place.sites;
}

inline void LogReplay::push(ReplayedStack& stack, Place& place) {
  if (!records_stacks_) {
    return;
  }
  if (place.site_count <= Place::kFewSites) [[likely]] {
    std::memcpy(stack.sites.extend(place.site_count, Place::kFewSites), &place.first_sites,
                sizeof place.first_sites);
  } else {
    const std::span<const SiteId> sites = sites_of(place);
    std::ranges::copy(sites, stack.sites.extend(sites.size()));
  }
}

// Leaves the callers of that frame, which has been logged.
inline void LogReplay::go_to(ReplayedStack& stack, AllocationLog::Height frame) {
  while (stack.levels.back().frame > frame) {
    stack.levels.pop_back();
  }
  stack.sites.cut_to(stack.levels.back().site_count);
  stack.unchanged = std::min(stack.unchanged, stack.sites.size());
}

// They come innermost first.
inline void LogReplay::apply_calls(ReplayedStack& stack, std::span<const AllocationLog::Entry> calls) {
  go_to(stack, calls.back().frame);
  for (size_t index = calls.size(); index-- > 0;) {
    const AllocationLog::Entry& call = calls[index];
    Place* place = place_of(call);
    if (place != nullptr) {
      push(stack, *place);
    }
    stack.levels.push_back({call.callee, static_cast<uint32_t>(stack.sites.size()), place});
  }
}

// The site is in `place`, or else in the innermost caller that is more than plumbing.
[[gnu::noinline]] SourceId LogReplay::source_of(ReplayedStack& stack, const Klass& klass, Place* place,
                                                Via via, VmTask vm_task) {
  for (auto level = stack.levels.rbegin();
       (place == nullptr || !place->has_site) && level != stack.levels.rend(); ++level) {
    place = level->call;
  }
  const SiteId site = place != nullptr ? sites_of(*place).back() : SiteId::kNone;
  return writer_.define_source({.klass = catalogue_.class_id(klass),
                                .site = site,
                                .via = via,
                                .purpose = is_booting_ ? Purpose::kBoot : purpose_of(vm_task)});
}

inline void LogReplay::write(ReplayedStack& stack, const AllocationLog::Entry& object, SourceId source,
                             Path path, uint32_t cas_retries) {
  const Allocation allocation{.thread = stack.thread,
                              .size = heap::Words(object.words).bytes(),
                              .offset = offset_of(object.object),
                              .cas_retries = cas_retries,
                              .path = path};
  const std::span<const SiteId> sites = stack.sites.sites();
  writer_.write(source, allocation, sites.first(sites.empty() ? 0 : sites.size() - 1), stack.unchanged);
  if (lifetimes_ != nullptr) {
    lifetimes_->add(object.object, source, allocation, stack.kept, sites, stack.unchanged);
  }
  stack.unchanged = sites.size();
}

inline void LogReplay::write_inline(ReplayedStack& stack, const AllocationLog::Entry& object) {
  InlineSite& site = inline_sites_[object.number / 2];
  if (AllocationLog::needs_callers(object.number)) {
    go_to(stack, object.frame);
  }
  push(stack, site.place);
  SourceId& source = site.source_by_task[index_of(object.vm_task)];
  if (source == SourceId::kNone || !site.place.has_site) [[unlikely]] {
    const Via via = site.klass->is_array() ? Via::kArray : site.place.via_of_new;
    source = source_of(stack, *site.klass, &site.place, via, object.vm_task);
  }
  write(stack, object, source, object.is_in_frame ? Path::kStack : Path::kTlab, 0);
}

[[gnu::noinline]] void LogReplay::write(ReplayedStack& stack, const AllocationLog::Entry& object, Path path,
                                        uint32_t cas_retries) {
  if (!stack.calls.empty()) {
    apply_calls(stack, stack.calls);
    stack.calls.clear();
  }
  const Via by_creator = via_of(static_cast<Creator>(object.number));
  const Via via = by_creator == Via::kNew ? stack.levels.back().call->via_of_new : by_creator;
  write(stack, object, source_of(stack, *object.klass, nullptr, via, object.vm_task), path, cas_retries);
}

[[gnu::flatten]] void LogReplay::replay(ReplayedStack& stack, std::span<const AllocationLog::Entry> entries) {
  auto first_call = entries.begin();
  for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
    if (entry->kind == AllocationLog::Kind::kCall) {
      continue;
    }
    std::span<const AllocationLog::Entry> calls(std::exchange(first_call, entry + 1), entry);
    if (!stack.calls.empty()) [[unlikely]] {
      stack.calls.insert(stack.calls.end(), calls.begin(), calls.end());
      calls = stack.calls;
    }
    if (!calls.empty()) {
      apply_calls(stack, calls);
      stack.calls.clear();
    }
    if (entry->kind == AllocationLog::Kind::kInlineObject) {
      write_inline(stack, *entry);
    } else {
      write(stack, *entry, entry->is_in_frame ? Path::kStack : Path::kTlab, 0);
    }
  }
  stack.calls.insert(stack.calls.end(), first_call, entries.end());
}

}  // namespace edenvm::vm::trace
