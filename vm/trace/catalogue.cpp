#include "vm/trace/catalogue.hpp"

#include "runtime/classes/klass.hpp"
#include "vm/trace/plumbing.hpp"

namespace edenvm::vm::trace {

bool is_plumbing(const runtime::Method& method) {
  return is_plumbing(method.owner->external_name(), method.name, method.is_native());
}

ClassId Catalogue::class_id(const runtime::Klass& klass) {
  ClassId& id = classes_[&klass];
  if (id == ClassId::kNone) {
    id = writer_.define_class(klass.external_name());
  }
  return id;
}

SiteId Catalogue::site_id(Location location) {
  const auto [entry, is_new] = sites_.try_emplace(location, SiteId::kNone);
  const runtime::Method& method = *location.method;
  if (is_new && !is_plumbing(method)) {
    const MethodId id = writer_.define_method(class_id(*method.owner), method.name, method.descriptor,
                                              method.owner->file->source_file);
    entry->second =
        writer_.define_site(id, static_cast<int32_t>(location.bci), method.line_number(location.bci));
  }
  return entry->second;
}

SiteId Catalogue::first_site(interpreter::StackReader stack) {
  for (; !stack.done(); stack.advance()) {
    if (const SiteId site = site_id(stack.location()); site != SiteId::kNone) {
      return site;
    }
  }
  return SiteId::kNone;
}

Origin Catalogue::extend(Origin callers, Location location) {
  const SiteId site = site_id(location);
  return site == SiteId::kNone ? callers : Origin{site, writer_.define_stack(callers.stack, site)};
}

Origin StackMemo::origin(interpreter::StackReader stack, Catalogue& catalogue) {
  read_.clear();
  for (; !stack.done(); stack.advance()) {
    read_.push_back(stack.location());
  }
  auto frame = read_.rbegin();
  size_t unchanged = 0;
  while (frame != read_.rend() && unchanged < known_.size() && known_[unchanged].location == *frame) {
    ++frame;
    ++unchanged;
  }
  known_.resize(unchanged);
  Origin origin = known_.empty() ? Origin() : known_.back().origin;
  for (; frame != read_.rend(); ++frame) {
    origin = catalogue.extend(origin, *frame);
    known_.push_back({*frame, origin});
  }
  return origin;
}

}  // namespace edenvm::vm::trace
