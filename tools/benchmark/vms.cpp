// Finds the installed JDKs by their `release` files.
#include "tools/benchmark/vms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <stdexcept>
#include <string_view>

#include "tools/benchmark/process.hpp"

namespace edenvm::tools::benchmark {
namespace {

namespace fs = std::filesystem;

// Such as "17.0.9". Empty if the folder is not a JDK.
std::string version_of(const fs::path& jdk) {
  constexpr std::string_view kKey = "JAVA_VERSION=\"";
  const std::string release = read_file(jdk / "release");
  const size_t key = release.find(kKey);
  if (key == std::string::npos || !fs::exists(jdk / "bin/java")) {
    return "";
  }
  const size_t start = key + kKey.size();
  return release.substr(start, release.find('"', start) - start);
}

// By feature version, since one JDK often has several names.
std::map<int, fs::path> newer_jdks() {
  std::map<int, fs::path> jdks;
  std::error_code none_installed;
  for (const fs::directory_entry& entry : fs::directory_iterator("/usr/lib/jvm", none_installed)) {
    const int feature = entry.is_directory() ? std::atoi(version_of(entry).c_str()) : 0;
    if (feature > 17) {
      jdks.emplace(feature, entry);
    }
  }
  return jdks;
}

Vm hotspot(std::string name, Vm::Kind kind, const fs::path& jdk, const std::string& mode) {
  return {std::move(name),
          fmt::format("HotSpot {} `{}`", version_of(jdk), mode),
          kind,
          {jdk / "bin/java", mode, "-XX:+UseSerialGC"},
          mode == "-Xmixed"};
}

std::vector<Vm> installed_vms(const std::vector<std::string>& edenvm_command) {
  std::string edenvm_title = "edenvm";
  for (size_t i = 1; i < edenvm_command.size(); ++i) {
    edenvm_title += fmt::format(" `{}`", edenvm_command[i]);
  }
  std::vector<Vm> vms = {{"edenvm", edenvm_title, Vm::Kind::kEdenvm, edenvm_command},
                         hotspot("xint17", Vm::Kind::kHotSpot17, EDENVM_JDK, "-Xint")};
  if (fs::exists(EDENVM_JDK "/lib/zero/libjvm.so")) {
    vms.push_back(hotspot("zero17", Vm::Kind::kHotSpot17, EDENVM_JDK, "-zero"));
  }
  for (const auto& [feature, jdk] : newer_jdks()) {
    vms.push_back(hotspot(fmt::format("xint{}", feature), Vm::Kind::kNewerHotSpot, jdk, "-Xint"));
  }
  vms.push_back(hotspot("jit17", Vm::Kind::kHotSpot17, EDENVM_JDK, "-Xmixed"));
  return vms;
}

}  // namespace

std::vector<Vm> select_vms(const std::vector<std::string>& names,
                           const std::vector<std::string>& edenvm_command) {
  std::vector<Vm> vms = installed_vms(edenvm_command);
  std::string choices;
  for (const Vm& vm : vms) {
    choices += (choices.empty() ? "" : ", ") + vm.name;
  }
  for (const std::string& name : names) {
    if (std::none_of(vms.begin(), vms.end(), [&](const Vm& vm) { return vm.name == name; })) {
      throw std::runtime_error(fmt::format("no installed VM is called {}. Choose from {}.", name, choices));
    }
  }
  if (!names.empty()) {
    std::erase_if(vms, [&](const Vm& vm) { return std::count(names.begin(), names.end(), vm.name) == 0; });
  }
  if (vms.front().kind == Vm::Kind::kEdenvm && !fs::is_regular_file(edenvm_command.front())) {
    throw std::runtime_error(fmt::format(
        "there is no edenvm at {}. Build it, or give its path with --edenvm.", edenvm_command.front()));
  }
  return vms;
}

Vm reference_vm() {
  Vm vm = hotspot("the reference, HotSpot 17,", Vm::Kind::kHotSpot17, EDENVM_JDK, "-Xmixed");
  vm.command.emplace_back("-XX:TieredStopAtLevel=1");  // These runs are too short to repay C2.
  return vm;
}

void level_environment() {
  setenv("LC_ALL", "C.UTF-8", 1);
  setenv("JAVA_HOME", EDENVM_JDK, 1);
  for (const char* variable : {"CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"}) {
    unsetenv(variable);
  }
}

}  // namespace edenvm::tools::benchmark
