// What a stack says about who is to blame: the user's line, the test, and whether --under applies. It is
// worked out once for each stack, from that of its callers. Many stacks share a context.
#pragma once

#include <map>
#include <vector>

#include "tools/edenvm/report/names.hpp"
#include "tools/edenvm/report/selection.hpp"

namespace edenvm::tools::report {

// How near a method is to the user. A library's counts as the user's own only in a run with no nearer one.
enum class Nearness : uint8_t { kJdk, kLibrary, kOwn };

enum class ContextId : uint32_t { kNone };

struct Context {
  trace::SiteId caller = trace::SiteId::kNone;       // The innermost of the nearest frames.
  trace::MethodId through = trace::MethodId::kNone;  // What it called, or else the set-up that this led to.
  trace::MethodId test = trace::MethodId::kNone;     // The outermost.
  Nearness nearness = Nearness::kJdk;                // Of the caller.
  bool is_set_up = false;                            // See set_up_methods.hpp.
  bool is_under = false;
  bool is_excluded = false;  // By --not-under.

  bool is_charged_to_test() const { return test != trace::MethodId::kNone && !is_set_up; }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 in the generated body for a pointer.
  auto operator<=>(const Context&) const = default;
};

class Contexts {
 public:
  Contexts(const trace::Definitions& definitions, const Selection& selection)
      : definitions_(definitions), selection_(selection) {}

  // Outside any test, the test is that which started the thread.
  ContextId of(trace::StackId stack, trace::ThreadId thread) {
    if (index_of(stack) >= by_stack_.size()) [[unlikely]] {
      learn_new_stacks();
    }
    const ContextId id = by_stack_[index_of(stack)];
    const trace::MethodId starter = definitions_.thread_tests[index_of(thread)];
    return starter == trace::MethodId::kNone ? id : on_thread_of(starter, id);
  }

  const Context& operator[](ContextId id) const { return contexts_[index_of(id)]; }

  // These hold once the whole run has been read.
  bool is_own(trace::MethodId method) const;
  bool has_own_code() const { return nearest_ != Nearness::kJdk; }

 private:
  struct MethodFacts {
    Nearness nearness = Nearness::kJdk;
    bool is_test = false;
    bool is_set_up = false;
    bool is_under = false;
    bool is_excluded = false;
  };

  Nearness nearness_of(trace::ClassId klass) const;
  void learn_new_methods();
  void learn_new_stacks();
  ContextId extend(ContextId callers, trace::SiteId frame);
  ContextId on_thread_of(trace::MethodId starter, ContextId id);
  ContextId intern(const Context& context);

  const trace::Definitions& definitions_;
  const Selection& selection_;
  std::vector<MethodFacts> methods_{1};
  Nearness nearest_ = Nearness::kJdk;
  std::vector<Context> contexts_{1};
  std::map<Context, ContextId> ids_{{Context(), ContextId::kNone}};
  std::vector<ContextId> by_stack_{1};
  std::vector<ContextId> last_with_starter_;  // By context.
};

}  // namespace edenvm::tools::report
