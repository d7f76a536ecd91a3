#include "vm/trace/origins.hpp"

#include <charconv>
#include <filesystem>

#include "runtime/classes/class_loader.hpp"
#include "runtime/objects/access.hpp"
#include "vm/trace/plumbing.hpp"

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

// A launcher makes the main jar the whole class path, and the first word of the program.
std::string main_jar_of(const VmOptions& options) {
  std::string class_path;
  std::string command;
  for (const auto& [name, value] : options.properties) {
    class_path = name == "java.class.path" ? value : class_path;
    command = name == "sun.java.command" ? value : command;
  }
  return (command + " ").starts_with(class_path + " ") ? class_path : "";
}

}  // namespace

bool is_from_source_file(const runtime::Klass& klass) {
  return !klass.loader->is_boot() &&
         is_of_source_launcher(runtime::klass_of(klass.loader->object()).external_name());
}

Origins::Origins(const VmOptions& options) : main_jar_(main_jar_of(options)) {}

bool Origins::is_main_jar(std::string_view source) {
  const auto [entry, is_new] = main_jar_by_source_.try_emplace(std::string(source));
  if (is_new) {
    std::error_code missing;
    entry->second = std::filesystem::equivalent(path_of(source), main_jar_, missing);
  }
  return entry->second;
}

void Origins::note_source(const runtime::Klass& klass, std::string_view source) {
  if (klass.loader->traits().privileged || source.starts_with("jrt:")) {
    return;
  }
  const bool is_own = is_from_source_file(klass) ||
                      (source.starts_with(kFileScheme) && (source.ends_with('/') || is_main_jar(source)));
  origins_[&klass] = is_own ? ClassOrigin::kOwn : ClassOrigin::kLibrary;
}

ClassOrigin Origins::of(const runtime::Klass& klass) const {
  if (const auto origin = origins_.find(&klass); origin != origins_.end()) {
    return origin->second;
  }
  return klass.is_array() ? ClassOrigin::kUnknown : ClassOrigin::kJdk;
}

}  // namespace edenvm::vm::trace
