#include "tools/edenvm/report/contexts.hpp"

#include <algorithm>

#include "tools/edenvm/report/set_up_methods.hpp"
#include "vm/glob.hpp"

namespace edenvm::tools::report {
namespace {

// For a trace that does not say where its classes came from.
constexpr auto kJdkPackages =
    std::to_array<std::string_view>({"java.*", "javax.*", "jdk.*", "sun.*", "com.sun.*"});

bool any_matches(const auto& globs, std::string_view name) {
  return std::ranges::any_of(globs, [&](std::string_view glob) { return vm::glob_matches(glob, name); });
}

}  // namespace

Nearness Contexts::nearness_of(trace::ClassId klass) const {
  const std::string& name = definitions_[klass];
  if (is_generated(name)) {
    return Nearness::kJdk;
  }
  if (!selection_.own.empty()) {
    return any_matches(selection_.own, name) ? Nearness::kOwn : Nearness::kJdk;
  }
  switch (definitions_.class_origins[index_of(klass)]) {
    case trace::ClassOrigin::kOwn: return Nearness::kOwn;
    case trace::ClassOrigin::kLibrary: return Nearness::kLibrary;
    case trace::ClassOrigin::kJdk: return Nearness::kJdk;
    case trace::ClassOrigin::kUnknown: break;
  }
  return any_matches(kJdkPackages, name) ? Nearness::kJdk : Nearness::kLibrary;
}

bool Contexts::is_own(trace::MethodId method) const {
  return has_own_code() && index_of(method) < methods_.size() &&
         methods_[index_of(method)].nearness == nearest_;
}

void Contexts::learn_new_methods() {
  while (methods_.size() < definitions_.methods.size()) {
    const auto id = static_cast<trace::MethodId>(methods_.size());
    const std::string name = method_name(definitions_, id);
    methods_.push_back({.nearness = nearness_of(definitions_[id].holder),
                        .is_test = definitions_[id].is_test,
                        .is_set_up = any_matches(kSetUpMethods, name),
                        .is_under = any_matches(selection_.under, name),
                        .is_excluded = any_matches(selection_.not_under, name)});
    nearest_ = std::max(nearest_, methods_.back().nearness);
  }
}

void Contexts::learn_new_stacks() {
  learn_new_methods();
  while (by_stack_.size() < definitions_.stacks.size()) {
    const trace::Stack& stack = definitions_.stacks[by_stack_.size()];
    by_stack_.push_back(extend(by_stack_[index_of(stack.callers)], stack.frame));
  }
}

ContextId Contexts::extend(ContextId callers, trace::SiteId frame) {
  const trace::MethodId method = definitions_[frame].method;
  const MethodFacts& facts = methods_[index_of(method)];
  Context context = (*this)[callers];
  if (facts.nearness != Nearness::kJdk && facts.nearness >= context.nearness) {
    context.caller = frame;
    context.through = trace::MethodId::kNone;
    context.nearness = facts.nearness;
  } else if (context.nearness != Nearness::kJdk &&
             (context.through == trace::MethodId::kNone || (facts.is_set_up && !context.is_set_up))) {
    context.through = method;
  }
  if (facts.is_test && context.test == trace::MethodId::kNone) {
    context.test = method;
  }
  context.is_set_up |= facts.is_set_up;
  context.is_under |= facts.is_under;
  context.is_excluded |= facts.is_excluded;
  return context == (*this)[callers] ? callers : intern(context);
}

ContextId Contexts::on_thread_of(trace::MethodId starter, ContextId id) {
  if ((*this)[id].test != trace::MethodId::kNone) {
    return id;
  }
  last_with_starter_.resize(contexts_.size());
  ContextId& known = last_with_starter_[index_of(id)];
  if ((*this)[known].test != starter) {
    Context context = (*this)[id];
    context.test = starter;
    known = intern(context);
  }
  return known;
}

ContextId Contexts::intern(const Context& context) {
  const auto [entry, is_new] = ids_.try_emplace(context, static_cast<ContextId>(contexts_.size()));
  if (is_new) {
    contexts_.push_back(context);
  }
  return entry->second;
}

}  // namespace edenvm::tools::report
