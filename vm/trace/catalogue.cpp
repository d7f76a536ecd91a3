#include "vm/trace/catalogue.hpp"

#include "runtime/classes/klass.hpp"
#include "vm/trace/plumbing.hpp"
#include "vm/trace/test_methods.hpp"

namespace edenvm::vm::trace {

bool is_plumbing(const runtime::Method& method) {
  return is_plumbing(method.owner->external_name(), method.name, method.is_native());
}

ClassId Catalogue::class_id(const runtime::Klass& klass) {
  ClassId& id = classes_[&klass];
  if (id == ClassId::kNone) {
    id = writer_.define_class(klass.external_name(), origins_.of(klass));
  }
  return id;
}

MethodId Catalogue::method_id(const runtime::Method& method) {
  MethodId& id = methods_[&method];
  if (id == MethodId::kNone) {
    id = writer_.define_method(class_id(*method.owner), method.name, method.descriptor,
                               method.file->source_file, is_test(method));
  }
  return id;
}

SiteId Catalogue::site_id(Location location) {
  const auto [entry, is_new] = sites_.try_emplace(location, SiteId::kNone);
  const runtime::Method& method = *location.method;
  if (is_new && !is_plumbing(method)) {
    entry->second = writer_.define_site(method_id(method), static_cast<int32_t>(location.bci),
                                        method.line_number(location.bci));
  }
  return entry->second;
}

void Catalogue::forget_unloaded_classes() {
  std::erase_if(classes_, [](const auto& entry) { return entry.first->is_unloading(); });
  std::erase_if(methods_, [](const auto& entry) { return entry.first->owner->is_unloading(); });
  std::erase_if(sites_, [](const auto& entry) { return entry.first.method->owner->is_unloading(); });
}

}  // namespace edenvm::vm::trace
