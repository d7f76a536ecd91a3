#include "interpreter/stack_reader.hpp"

#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/fast_tier/translation.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {

std::vector<Location> locations_of_call(Method& method, const void* resume, Bci bci) {
  if (resume == nullptr || resume == &kResumeInSwitchTier) {
    return {{&method, bci}};
  }
  const Op* waiting = static_cast<const Op*>(resume) - 1;
  const Translation& translation = Translation::containing(method, waiting);
  const Site& site = translation.site_of(waiting);
  std::vector<Location> locations{{translation.scopes[site.scope].method, site.bci}};
  for (const Scope* scope = &translation.scopes[site.scope]; scope != translation.scopes.data();
       scope = &translation.scopes[scope->caller]) {
    locations.push_back({translation.scopes[scope->caller].method, scope->call_bci});
  }
  return locations;
}

StackReader::StackReader(const Thread& thread) : frame_(thread.top_frame) {
  if (frame_ != nullptr && !frame_->is_entry()) {
    location_ = {frame_->method, frame_->bci()};
  } else {
    arrive_at(frame_);
  }
}

void StackReader::advance() {
  if (scope_ == 0) {
    return arrive_at(frame_->caller);
  }
  const Scope& inlined = translation_->scopes[scope_];
  scope_ = inlined.caller;
  location_ = {translation_->scopes[scope_].method, inlined.call_bci};
}

void StackReader::arrive_at(const Frame* frame) {
  while (frame != nullptr && frame->is_entry()) {
    frame = frame->ends_stack_trace ? nullptr : frame->caller;
  }
  frame_ = frame;
  if (frame == nullptr) {
    return;
  }
  if (frame->resume == &kResumeInSwitchTier) {
    location_ = {frame->method, frame->bci()};
    return;
  }
  const Op* waiting = static_cast<const Op*>(frame->resume) - 1;
  translation_ = &Translation::containing(*frame->method, waiting);
  const Site& site = translation_->site_of(waiting);
  scope_ = site.scope;
  location_ = {translation_->scopes[scope_].method, site.bci};
}

}  // namespace edenvm::interpreter
