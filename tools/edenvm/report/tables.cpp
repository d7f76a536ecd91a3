#include "tools/edenvm/report/tables.hpp"

#include <algorithm>
#include <tuple>

namespace edenvm::tools::report {
namespace {

auto names_of(const Share& share) {
  return std::tuple(share.test, share.method, share.line, share.bci, share.through, share.klass, share.other);
}

// Adds up the shares that have the same key. The sum is described as its largest part was.
template <typename KeyOf>
Shares merged(Shares shares, KeyOf key_of) {
  std::ranges::sort(shares, std::less(), [&](const Share& share) {
    return std::tuple(key_of(share), ~share.totals.bytes, names_of(share), share.holder);
  });
  size_t kept = 0;
  for (const Share& share : shares) {
    if (kept == 0 || key_of(shares[kept - 1]) != key_of(share)) {
      shares[kept++] = share;
    } else {
      shares[kept - 1] += share;
      shares[kept - 1].is_mixed |= names_of(shares[kept - 1]) != names_of(share);
    }
  }
  shares.resize(kept);
  std::ranges::stable_sort(shares, std::greater(), [](const Share& share) { return share.totals.bytes; });
  return shares;
}

Shares merged_by_name(Shares shares) {
  const auto with_holder = [](const Share& share) { return std::pair(names_of(share), share.holder); };
  return merged(merged(std::move(shares), with_holder), names_of);
}

}  // namespace

std::string_view Tables::name_of(trace::MethodId method) const {
  const auto [entry, is_new] = method_names_.try_emplace(method);
  if (is_new && method != trace::MethodId::kNone) {
    entry->second = method_name(scan_.definitions(), method);
  }
  return entry->second;
}

void Tables::describe(Share& share, const Sample& sample, By by) const {
  const trace::Definitions& names = scan_.definitions();
  const trace::Source& source = names[sample.source];
  if (by == By::kPath || by == By::kThread) {
    share.other = by == By::kPath ? trace::kPathNames[index_of(sample.path)] : names[sample.thread];
    return;
  }
  if (by == By::kSite || by == By::kClass) {
    const trace::Site& site = names[by == By::kSite ? source.site : trace::SiteId::kNone];
    share.method = name_of(site.method);
    share.line = site.line;
    share.bci = site.bci;
    share.klass = names[source.klass];
    return;
  }
  const Context& context = scan_.contexts()[sample.context];
  const trace::Site& caller = names[context.caller];
  const bool is_own = scan_.contexts().is_own(caller.method);
  if (is_own) {
    share.method = name_of(caller.method);
    share.line = caller.line;
    share.through = is_live_ ? "" : name_of(context.through);
  }
  if (is_live_ || (is_own && share.through.empty())) {
    share.klass = names[source.klass];
  }
  if (by == By::kTest && context.is_charged_to_test()) {
    share.test = name_of(context.test);
  }
}

Shares Tables::details(By by) const {
  Shares shares;
  if (is_live_) {
    for (const Sample& sample : scan_.live()) {
      describe(shares.emplace_back(Share{.totals = sample.totals, .holder = sample.holder}), sample, by);
    }
    return shares;
  }
  const bool is_by_context = by == By::kCaller || by == By::kTest;
  const std::vector<Sum>& of_objects = is_by_context ? by_context_ : by_source_;
  const std::vector<Sum>& sums = by == By::kPath ? by_path_ : by == By::kThread ? by_thread_ : of_objects;
  for (uint32_t index = 0; index < sums.size(); ++index) {
    const Sum& sum = sums[index];
    if (sum.totals.count != 0) {
      // Of these, only the one that the sums are indexed by is read.
      const Sample sample{.thread = trace::ThreadId{index},
                          .source = sum.has_several_sources ? trace::SourceId::kNone : sum.source,
                          .context = ContextId{index},
                          .path = static_cast<trace::Path>(index)};
      describe(shares.emplace_back(Share{.totals = sum.totals, .frame_bytes = sum.frame_bytes}), sample, by);
    }
  }
  return shares;
}

Shares Tables::calls() const {
  return merged_by_name(details(By::kCaller));
}

Shares Tables::calls_by_test() const {
  Shares shares = details(By::kTest);
  std::erase_if(shares, [](const Share& share) { return share.test.empty(); });
  return merged_by_name(std::move(shares));
}

Shares Tables::tests() const {
  Shares shares;
  for (const Share& call : calls_by_test()) {
    shares.push_back(
        {.totals = call.totals, .frame_bytes = call.frame_bytes, .test = call.test, .holder = call.holder});
  }
  const std::vector<trace::Method>& methods = scan_.definitions().methods;
  for (uint32_t index = 0; index < methods.size(); ++index) {
    if (methods[index].is_test) {
      shares.push_back({.test = name_of(trace::MethodId{index})});
    }
  }
  return merged_by_name(std::move(shares));
}

Shares Tables::by(By by) const {
  if (by == By::kTest) {
    return tests();
  }
  if ((by == By::kPath && !scan_.header().has(trace::kPathField)) ||
      (by == By::kCaller && !scan_.header().has(trace::kStackField))) {
    return {};
  }
  if (by == By::kCaller && !is_live_) {
    return merged(calls(), [](const Share& share) { return std::pair(share.method, share.line); });
  }
  return merged_by_name(details(by));
}

}  // namespace edenvm::tools::report
