// `edenvm verify`: applies the format checks and the verifier to class files and jars.
#include <fmt/core.h>

#include <cstdlib>

#include "classfile/bytecode/disassembler.hpp"
#include "classfile/descriptor.hpp"
#include "classfile/parsed_hierarchy.hpp"
#include "classfile/parser.hpp"
#include "classfile/source/jar.hpp"
#include "tools/edenvm/arguments.hpp"
#include "tools/edenvm/inspect/class_finder.hpp"
#include "vm/launcher/settings.hpp"

namespace edenvm::tools {
namespace {

using classfile::printable;

struct MissingClass {
  std::string name;
};

bool is_class_file(std::string_view path) {
  return path.ends_with(".class");
}

class Verification {
 public:
  explicit Verification(const vm::VmOptions& options)
      : finder_(options),
        enable_preview_(options.runtime.enable_preview),
        release_(options.runtime.java_release) {}

  int run(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
      if (!is_class_file(path)) {
        finder_.search_first(path);  // Each jar may need the others.
      }
    }
    for (const std::string& path : paths) {
      reporting_trouble([&] { is_class_file(path) ? verify_file(path) : verify_jar(path); });
    }
    fmt::print("{} verified, {} rejected, {} skipped\n", verified_, rejected_, skipped_);
    if (has_trouble_) {
      return kTrouble;
    }
    return rejected_ > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
  }

 private:
  template <class Action>
  void reporting_trouble(Action action) {
    try {
      action();
    } catch (const std::runtime_error& error) {
      report_trouble(printable(error.what()));
      has_trouble_ = true;
    }
  }

  void verify_file(const std::string& path) {
    const classfile::MappedFile file(path);
    try {
      verify(file.bytes(), path, [&](std::string_view name) { finder_.search_first_beside(path, name); });
    } catch (const MissingClass& missing) {
      throw std::runtime_error(fmt::format(
          "{} cannot be verified without {}. Add its jar or folder with -cp.", path, missing.name));
    }
  }

  // Jars often hold classes for libraries that are optional, so a missing class is no trouble here.
  void verify_jar(const std::string& path) {
    classfile::Jar jar(path);
    finder_.search_first(path);
    for (const std::string& entry : jar.entry_names()) {
      if (!is_class_file(entry) || is_for_later_release(entry)) {
        continue;
      }
      const std::string origin = fmt::format("{} in {}", entry, path);
      try {
        reporting_trouble([&] {
          verify(jar.read(entry, classfile::Jar::Checksum::kCompare).value(), origin,
                 [](std::string_view) {});
        });
      } catch (const MissingClass& missing) {
        fmt::print("{}: skipped, as it needs {}, which is not on the class path\n", printable(origin),
                   printable(missing.name));
        ++skipped_;
      }
    }
  }

  // In a multi-release jar.
  bool is_for_later_release(const std::string& entry) const {
    constexpr std::string_view kVersions = "META-INF/versions/";
    return entry.starts_with(kVersions) && std::strtol(&entry[kVersions.size()], nullptr, 10) > release_;
  }

  // `prepare` is told the class's name before any other class is looked for.
  template <class Preparation>
  void verify(classfile::Bytes bytes, const std::string& origin, Preparation prepare) {
    try {
      const classfile::ClassFile file =
          classfile::parse(bytes, {.name = origin, .enable_preview = enable_preview_, .release = release_});
      if ((file.flags & classfile::access::kModule) != 0) {
        return;
      }
      prepare(file.name());
      classfile::ParsedHierarchy hierarchy(
          file, [this](std::string_view name) -> const classfile::ClassFile& {
            const ParsedClass* found = finder_.find_exactly(std::string(name));
            return found != nullptr ? found->file : throw MissingClass{classfile::to_external_name(name)};
          });
      classfile::verify(file, hierarchy);
      ++verified_;
    } catch (const classfile::VerifyError& error) {
      reject(origin, "VerifyError", error);
    } catch (const classfile::VersionError& error) {
      reject(origin, "UnsupportedClassVersionError", error);
    } catch (const classfile::FormatError& error) {
      reject(origin, "ClassFormatError", error);
    }
  }

  void reject(const std::string& origin, std::string_view kind, const std::exception& error) {
    fmt::print("{}: {}: {}\n", printable(origin), kind, printable(error.what()));
    ++rejected_;
  }

  ClassFinder finder_;
  bool enable_preview_;
  int release_;
  size_t verified_ = 0;
  size_t rejected_ = 0;
  size_t skipped_ = 0;
  bool has_trouble_ = false;
};

}  // namespace

int run_verify(Arguments arguments) {
  std::vector<std::string> paths;
  std::vector<std::string> java_options;
  ArgumentParser parser("edenvm verify [-cp PATH] FILE...",
                        "Checks the format and the bytecode of classes. It runs no Java code.");
  parser.operands("FILE", paths, "A .class file or a jar. -cp names the other classes that it needs");
  parser.java_options(java_options);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  try {
    return Verification(vm::read_settings(java_options)).run(paths);
  } catch (const std::exception& error) {
    return report_trouble(printable(error.what()));
  }
}

}  // namespace edenvm::tools
