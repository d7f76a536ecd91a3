#include "vm/launcher/overwriting.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <vector>

#include "classfile/source/mapped_file.hpp"
#include "classfile/source/zip_directory.hpp"
#include "vm/options/file_name.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"
#include "vm/sibling_file.hpp"

namespace edenvm::vm::launcher {
namespace {

namespace fs = std::filesystem;

struct NamedFile {
  std::string path;
  std::string role;  // What a message calls it.
};

std::vector<NamedFile> outputs_of(const VmOptions& options) {
  std::vector<NamedFile> outputs;
  if (!options.trace.file.empty()) {
    outputs.push_back({options.trace.file, "trace"});
  }
  if (!options.process.error_file.empty()) {
    outputs.push_back({options.process.error_file, "crash report"});
  }
  if (!options.log.gc_file.empty()) {
    outputs.push_back({expand_file_name(options.log.gc_file), "log"});
  }
  for (const logging::Selection& selection : options.log.unified.selections) {
    if (const auto [kind, path] = split_at(selection.output, '='); kind == "file") {
      outputs.push_back({expand_file_name(std::string(path)), "log"});
    }
  }
  return outputs;
}

// Nobody can know which files the program will open, so each word that it is given counts as one.
std::vector<NamedFile> named_inputs(const VmOptions& options, std::span<const std::string> argument_files) {
  std::vector<NamedFile> inputs{
      {"/proc/self/fd/0", "standard input"},
      {options.archive.file.empty() ? sibling_file(&named_inputs, "modules.archive") : options.archive.file,
       "the module archive"}};
  for (const std::string& path : argument_files) {
    inputs.push_back({path, "an argument file"});
  }
  for (const std::string& word : options.trace.program) {
    inputs.push_back({word, "the program or one of its arguments"});
    inputs.push_back({std::string(split_at(word, '=').second), "one of the program's arguments"});
  }
  for (const auto& [name, value] : options.properties) {
    for (const std::string_view entry : split(value, ':')) {
      inputs.push_back({std::string(entry), "a file that is named in " + name});
    }
  }
  return inputs;
}

// Folders, manifests and module paths lead to files that no option names. Those are known by their contents.
std::optional<std::string> kind_of_code(const fs::path& path) {
  constexpr auto kClassMagic = std::to_array<uint8_t>({0xCA, 0xFE, 0xBA, 0xBE});
  if (path.extension() == ".java") {
    return "a source file";
  }
  try {
    const classfile::MappedFile file(path);
    if (std::ranges::mismatch(kClassMagic, file.bytes()).in1 == kClassMagic.end()) {
      return "a class file";
    }
    return classfile::is_zip_file(file.bytes()) ? std::optional("a jar") : std::nullopt;
  } catch (const classfile::SourceError&) {
    return std::nullopt;  // What cannot be read is no input.
  }
}

bool lies_in(const fs::path& folder, const fs::path& real_path) {
  std::error_code error;
  const fs::path real_folder = fs::canonical(folder, error);
  return !error && std::ranges::mismatch(real_folder, real_path).in1 == real_folder.end();
}

// What would be lost if `path` were written. An empty file, a device or a pipe has nothing to lose.
std::optional<std::string> loss_at(const std::string& path, const VmOptions& options,
                                   std::span<const std::string> argument_files) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored) || fs::is_empty(path, ignored)) {
    return std::nullopt;
  }
  const fs::path real_path = fs::canonical(path, ignored);
  if (lies_in(options.runtime.java_home, real_path)) {
    return "a file of the JDK";
  }
  if (std::optional<std::string> kind = kind_of_code(real_path)) {
    return kind;
  }
  for (const NamedFile& input : named_inputs(options, argument_files)) {
    if (fs::equivalent(path, input.path, ignored)) {
      return input.role;
    }
  }
  return std::nullopt;
}

// Neither need exist yet. Two outputs may well share a device, such as /dev/null.
bool is_same_regular_file(const std::string& one, const std::string& other) {
  std::error_code error;
  if (fs::exists(one, error)) {
    return fs::is_regular_file(one, error) && fs::equivalent(one, other, error);
  }
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, error), error);
  };
  return resolved(one) == resolved(other) && !error;
}

}  // namespace

std::vector<std::string> files_written(const VmOptions& options) {
  std::vector<std::string> paths;
  for (const NamedFile& output : outputs_of(options)) {
    if (output.path != options.process.error_file) {
      paths.push_back(output.path);
    }
  }
  return paths;
}

void refuse_to_overwrite_inputs(const VmOptions& options, std::span<const std::string> argument_files) {
  const std::vector<NamedFile> outputs = outputs_of(options);
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    std::optional<std::string> loss = loss_at(output->path, options, argument_files);
    for (auto earlier = outputs.begin(); earlier != output && !loss; ++earlier) {
      if (is_same_regular_file(earlier->path, output->path)) {
        loss = fmt::format("the {} {}", earlier->role, earlier->path);
      }
    }
    if (loss) {
      throw OptionError(fmt::format("The {} {} would overwrite {}. Choose another name.", output->role,
                                    output->path, *loss));
    }
  }
}

}  // namespace edenvm::vm::launcher
