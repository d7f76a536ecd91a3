// Finds the JDK whose class library the VM runs on. It reads `release` files and starts no process.
#pragma once

#include <string>

namespace edenvm::vm {

// Where to look, in this order. Each may be empty.
struct JdkSearch {
  std::string given;      // --java-home. Nothing else is tried if this is wrong.
  std::string java_home;  // JAVA_HOME.
  std::string path;       // PATH, whose first `java` counts.
  std::string installed = "/usr/lib/jvm";
  // The JDK whose `java` has loaded this VM. It comes second, and nothing else is tried if it is wrong.
  std::string launcher = {};

  static JdkSearch from_environment(std::string given);
};

// "17.0.9", or "" if the folder does not say.
std::string jdk_version(const std::string& home);

// 17, or zero if the folder does not say.
int jdk_release(const std::string& home);

// A sentence, after a space, that names an installed JDK which runs classes of that release. Or "".
std::string advice_on_release(int needed_release);

// The real path of the JDK's home. Throws OptionError.
std::string find_java_home(const JdkSearch& search);

}  // namespace edenvm::vm
