#include "vm/trace/catalogue.hpp"

#include <charconv>
#include <filesystem>

#include "runtime/classes/class_loader.hpp"
#include "runtime/objects/access.hpp"
#include "vm/trace/plumbing.hpp"
#include "vm/trace/test_methods.hpp"

namespace edenvm::vm::trace {
namespace {

constexpr std::string_view kFileScheme = "file:";

std::string path_of(std::string_view url) {
  std::string path;
  for (url.remove_prefix(kFileScheme.size()); !url.empty(); url.remove_prefix(1)) {
    uint8_t byte = url.front();
    if (byte == '%' && url.size() > 2) {
      std::from_chars(&url[1], &url[1] + 2, byte, 16);
      url.remove_prefix(2);
    }
    path += static_cast<char>(byte);
  }
  return path;
}

}  // namespace

bool is_plumbing(const runtime::Method& method) {
  return is_plumbing(method.owner->external_name(), method.name, method.is_native());
}

bool is_from_source_file(const runtime::Klass& klass) {
  return !klass.loader->is_boot() &&
         runtime::klass_of(klass.loader->object()).external_name() == kSourceLoader;
}

bool Catalogue::is_main_jar(std::string_view source) {
  const auto [entry, is_new] = main_jar_by_source_.try_emplace(std::string(source));
  if (is_new) {
    std::error_code missing;
    entry->second = std::filesystem::equivalent(path_of(source), main_jar_, missing);
  }
  return entry->second;
}

void Catalogue::note_source(const runtime::Klass& klass, std::string_view source) {
  if (klass.loader->traits().privileged || source.starts_with("jrt:")) {
    return;
  }
  const bool is_own = is_from_source_file(klass) ||
                      (source.starts_with(kFileScheme) && (source.ends_with('/') || is_main_jar(source)));
  origins_[&klass] = is_own ? ClassOrigin::kOwn : ClassOrigin::kLibrary;
}

ClassId Catalogue::class_id(const runtime::Klass& klass) {
  ClassId& id = classes_[&klass];
  if (id == ClassId::kNone) {
    const auto origin = origins_.find(&klass);
    const ClassOrigin otherwise = klass.is_array() ? ClassOrigin::kUnknown : ClassOrigin::kJdk;
    id = writer_.define_class(klass.external_name(), origin != origins_.end() ? origin->second : otherwise);
  }
  return id;
}

MethodId Catalogue::method_id(const runtime::Method& method) {
  MethodId& id = methods_[&method];
  if (id == MethodId::kNone) {
    id = writer_.define_method(class_id(*method.owner), method.name, method.descriptor,
                               method.owner->file->source_file, is_test(method));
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

}  // namespace edenvm::vm::trace
