// Tries each place in turn, and says why a folder is no JDK that edenvm runs on.
#include "vm/options/java_home.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>

#include "vm/options/files.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

namespace fs = std::filesystem;

// Each has a folder in vm/jdk/releases/.
constexpr std::array kReleases{17, 21, 25};
constexpr const char* kReleasesInWords = "17, 21 or 25";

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
  if (std::ranges::count(kReleases, std::strtol(version.c_str(), nullptr, 10)) == 0) {
    return fmt::format("is a JDK {}, and edenvm runs on JDK {}", version, kReleasesInWords);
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

std::vector<fs::path> homes_in(const fs::path& folder) {
  std::error_code ignored;
  std::vector<fs::path> homes(fs::directory_iterator(folder, ignored), fs::directory_iterator{});
  std::ranges::sort(homes);
  return homes;
}

fs::path installed_jdk(const fs::path& folder) {
  const std::vector<fs::path> homes = homes_in(folder);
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

int jdk_release(const std::string& home) {
  return static_cast<int>(std::strtol(jdk_version(home).c_str(), nullptr, 10));
}

std::string advice_on_release(int needed_release) {
  const JdkSearch search = JdkSearch::from_environment("");
  std::vector<fs::path> homes = homes_in(search.installed);
  homes.insert(homes.begin(), {search.java_home, home_of_java_command(search.path)});
  for (const fs::path& home : homes) {
    if (needed_release != 0 && !fault_of(home) && jdk_release(home) >= needed_release) {
      return fmt::format(" Or run it on JDK {}, with --java-home={}", jdk_release(home), shell_word(home));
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
          fmt::format("--java-home: {} {}. Name a JDK {}, or leave the option out to have one found.",
                      search.given, *fault, kReleasesInWords));
    }
    return fs::canonical(search.given);
  }
  if (!search.launcher.empty()) {
    if (const auto fault = fault_of(search.launcher)) {
      throw OptionError(fmt::format("-XXaltjvm: {} {}. Use the `java` of a JDK {}.", search.launcher, *fault,
                                    kReleasesInWords));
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
      fmt::format("No JDK {} found in JAVA_HOME, behind `java` on PATH or under {}. Install "
                  "default-jdk-headless, or name one with --java-home.",
                  kReleasesInWords, search.installed));
}

}  // namespace edenvm::vm
