// Tries each place in turn, and says why a folder is no JDK 17.
#include "vm/options/java_home.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>

#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

namespace fs = std::filesystem;

// Why the folder cannot serve, if it cannot.
std::optional<std::string> fault_of(const fs::path& home) {
  std::error_code ignored;
  if (!fs::is_directory(home, ignored)) {
    return "is not a folder";
  }
  const std::string version = jdk_version(home);
  if (version.empty()) {
    return "is not the home of a JDK: it has no `release` file that gives a version";
  }
  if (version.substr(0, version.find_first_not_of("0123456789")) != "17") {
    return fmt::format("is a JDK {}, and edenvm runs on JDK 17", version);
  }
  for (const char* part : {"lib/modules", "lib/libjava.so"}) {
    if (!fs::exists(home / part, ignored)) {
      return fmt::format("is an incomplete JDK: it has no {}", part);
    }
  }
  return std::nullopt;
}

fs::path home_of_java_command(std::string_view path) {
  for (const std::string_view folder : split(path, ':')) {
    const fs::path command = fs::path(folder) / "java";
    std::error_code ignored;
    if (access(command.c_str(), X_OK) == 0 && fs::is_regular_file(command, ignored)) {
      return fs::canonical(command, ignored).parent_path().parent_path();
    }
  }
  return {};
}

fs::path installed_jdk(const fs::path& folder) {
  std::error_code ignored;
  std::vector<fs::path> homes(fs::directory_iterator(folder, ignored), fs::directory_iterator{});
  std::ranges::sort(homes);
  const auto found =
      std::ranges::find_if_not(homes, [](const fs::path& home) { return fault_of(home).has_value(); });
  return found == homes.end() ? fs::path() : *found;
}

// All that `java` does is in its JDK's lib/libjli.so.
std::string home_of_launcher() {
  Dl_info library{};
  void* const entry = dlsym(RTLD_DEFAULT, "JLI_Launch");
  if (entry == nullptr || dladdr(entry, &library) == 0) {
    return "";
  }
  std::error_code ignored;
  return fs::canonical(library.dli_fname, ignored).parent_path().parent_path();
}

std::string variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

std::string jdk_version(const std::string& home) {
  std::ifstream release(home + "/release");
  for (std::string line; std::getline(release, line);) {
    if (line.starts_with("JAVA_VERSION=\"")) {
      return std::string(split_at(split_at(line, '"').second, '"').first);
    }
  }
  return "";
}

JdkSearch JdkSearch::from_environment(std::string given) {
  return {.given = std::move(given),
          .java_home = variable("JAVA_HOME"),
          .path = variable("PATH"),
          .launcher = home_of_launcher()};
}

std::string find_java_home(const JdkSearch& search) {
  if (!search.given.empty()) {
    if (const auto fault = fault_of(search.given)) {
      throw OptionError(
          fmt::format("--java-home: {} {}. Name a JDK 17, or leave the option out to have one found.",
                      search.given, *fault));
    }
    return fs::canonical(search.given);
  }
  if (!search.launcher.empty()) {
    if (const auto fault = fault_of(search.launcher)) {
      throw OptionError(
          fmt::format("-XXaltjvm: {} {}. Use the `java` of a JDK 17.", search.launcher, *fault));
    }
    return search.launcher;
  }
  if (!fault_of(search.java_home)) {
    return fs::canonical(search.java_home);
  }
  if (const fs::path home = home_of_java_command(search.path); !fault_of(home)) {
    return home;
  }
  if (const fs::path home = installed_jdk(search.installed); !home.empty()) {
    return fs::canonical(home);
  }
  throw OptionError(
      fmt::format("No JDK 17 found in JAVA_HOME, behind `java` on PATH or under {}. Install "
                  "openjdk-17-jdk-headless, or name one with --java-home.",
                  search.installed));
}

}  // namespace edenvm::vm
