// The launcher's own options, and the walk along the words as far as MAIN.
#include "vm/launcher/command_line.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <deque>

#include "vm/launcher/argument_file.hpp"
#include "vm/launcher/launcher.hpp"
#include "vm/options/files.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/pasted.hpp"
#include "vm/options/reference.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::launcher {
namespace {

using Text = std::string_view;

constexpr const char* kOptionsVariable = "JDK_JAVA_OPTIONS";
constexpr Text kShowSettings = "-XshowSettings";

// The words that are still to be read. An @file is opened, and a pasted word split, only when its turn comes,
// so that the program's arguments stay as they are.
class Words {
 public:
  // `is_command` is false for the words of a variable, after which the command's still follow.
  void append(std::span<const std::string> words, bool is_command) {
    is_command_ = is_command;
    for (const std::string& word : words) {
      waiting_.push_back({.text = word});
    }
  }

  std::optional<std::string> next() {
    while (!waiting_.empty()) {
      Word word = std::move(waiting_.front());
      waiting_.pop_front();
      last_was_in_file_ = word.is_from_file;
      if (!word.is_split) {
        put_back(split_pasted(word.text, is_command_ && waiting_.empty()),
                 {.is_from_file = word.is_from_file, .is_split = true});
      } else if (!names_file(word.text) || word.is_from_file) {
        return std::move(word.text);
      } else if (word.text.starts_with("@@")) {
        return word.text.substr(1);
      } else {
        put_back(read_argument_file(files_.emplace_back(word.text.substr(1))), {.is_from_file = true});
      }
    }
    return std::nullopt;
  }

  // As with `java`, files do not nest. So none can name itself.
  void reject_nested_file(const std::string& last_word) const {
    if (last_was_in_file_ && names_file(last_word)) {
      throw OptionError(fmt::format(
          "An argument file cannot name another, as with {}. Name both on the command line.", last_word));
    }
  }

  std::vector<std::string> rest() const {
    std::vector<std::string> words(waiting_.size());
    std::ranges::transform(waiting_, words.begin(), &Word::text);
    return words;
  }

  const std::vector<std::string>& files() const { return files_; }
  void stop_opening_files() { opens_files_ = false; }

 private:
  struct Word {
    std::string text = {};
    bool is_from_file = false;
    bool is_split = false;
  };

  bool names_file(Text word) const { return opens_files_ && word.size() > 1 && word.starts_with('@'); }

  void put_back(std::vector<std::string> texts, Word like) {
    for (; !texts.empty(); texts.pop_back()) {
      like.text = std::move(texts.back());
      waiting_.push_front(like);
    }
  }

  std::deque<Word> waiting_;
  std::vector<std::string> files_;
  bool is_command_ = false;
  bool last_was_in_file_ = false;
  bool opens_files_ = true;
};

struct Reading {
  Words words;
  CommandLine command;
  std::string class_path;  // As the latest option gave it. Empty once another option has followed.

  void add_vm_option(Text prefix, Text value = "") {
    command.vm_options.push_back(fmt::format("{}{}", prefix, value));
  }
};

void set_class_path(Reading& reading, Text path) {
  reading.class_path = path;
  reading.add_vm_option("-Djava.class.path=", expand_wildcards(path));
}

void set_kind(CommandLine& command, MainKind kind) {
  if (command.kind != MainKind::kClassName && command.kind != kind) {
    throw OptionError("-jar, -m and --source exclude each other. Give only one.");
  }
  command.kind = kind;
}

void set_module(Reading& reading, Text module_and_class) {
  set_kind(reading.command, MainKind::kModule);
  reading.command.main = module_and_class;
  reading.add_vm_option("-Djdk.module.main=", split_at(module_and_class, '/').first);
}

void set_source_version(Reading& reading, Text version) {
  set_kind(reading.command, MainKind::kSourceFile);
  reading.add_vm_option("-Djdk.internal.javac.source=", version);
}

template <Stream kStream, bool kStops>
void show_version(Reading& reading, Text /*value*/) {
  reading.command.questions.version = kStream;
  reading.command.stops_after_answers |= kStops;
}

void list_modules(Reading& reading, Text /*value*/) {
  reading.command.questions.lists_modules = true;
  reading.command.stops_after_answers = true;
}

void describe_module(Reading& reading, Text module) {
  reading.command.questions.module_to_describe = module;
  reading.command.stops_after_answers = true;
}

struct LauncherOption {
  Text names;  // Separated by spaces.
  Text value;  // The next word, or what follows '=' after a name with two dashes.
  Text help;
  void (*apply)(Reading& reading, Text value);
};

constexpr auto kOptions = std::to_array<LauncherOption>({
    {"-cp -classpath --class-path", "PATH", "Folders, jars and `folder/*`, separated by `:`", set_class_path},
    {"-jar", "", "MAIN is a jar, whatever its name",
     [](Reading& reading, Text) { set_kind(reading.command, MainKind::kJar); }},
    {"-m --module", "MODULE[/CLASS]", "Run a module", set_module},
    {"-p", "PATH", "Short for --module-path",
     [](Reading& reading, Text path) { reading.add_vm_option("--module-path=", path); }},
    {"--source", "VERSION", "MAIN is a source file in this version of Java", set_source_version},
    {"--dry-run", "", "Load the main class, but do not run it",
     [](Reading& reading, Text) { reading.command.is_dry_run = true; }},
    {"--show-module-resolution", "", "Print the modules as they are resolved",
     [](Reading& reading, Text) { reading.add_vm_option("-Djdk.module.showModuleResolution=true"); }},
    {"--list-modules", "", "List the modules that can be seen and stop", list_modules},
    {"-d --describe-module", "MODULE", "Print what a module exports and requires and stop", describe_module},
    {"-Xdiag", "", "Add a stack trace when the main class fails to load",
     [](Reading& reading, Text) { reading.add_vm_option("-Dsun.java.launcher.diag=true"); }},
    {"--disable-@files", "", "Take later words that begin with @ as they are",
     [](Reading& reading, Text) { reading.words.stop_opening_files(); }},
    {"-version", "", "Print the version on standard error and stop", show_version<Stream::kError, true>},
    {"--version", "", "Print the version on standard output and stop", show_version<Stream::kOutput, true>},
    {"-showversion", "", "Print the version on standard error and go on",
     show_version<Stream::kError, false>},
    {"--show-version", "", "Print the version on standard output and go on",
     show_version<Stream::kOutput, false>},
    {"-h -help --help -? -X", "", "Print this help",
     [](Reading& reading, Text) { reading.command.wants_help = true; }},
});

const LauncherOption* find_option(Text name) {
  const auto* found = std::ranges::find_if(kOptions, [name](const LauncherOption& option) {
    return std::ranges::count(split(option.names, ' '), name) != 0;
  });
  return found == kOptions.end() ? nullptr : found;
}

std::string value_after(Reading& reading, Text name, Text what) {
  std::optional<std::string> value = reading.words.next();
  if (!value) {
    throw OptionError(fmt::format("{0} needs a value: write {0} {1}.", name, what));
  }
  return *std::move(value);
}

// The VM takes `--name=value` only in one word; the launcher also takes it in two.
void pass_to_vm(Reading& reading, const std::string& word) {
  const std::string joined = word + "=";
  const auto option = std::ranges::find(option_table(), joined, &Option::name);
  if (option == option_table().end()) {
    reading.add_vm_option(word);
  } else {
    reading.add_vm_option(with_plain_dashes(joined + value_after(reading, word, option->value)));
  }
}

void read_option(Reading& reading, const std::string& word) {
  const auto [name, value] = split_at(word, '=');
  const LauncherOption* option = find_option(name);
  if (option != nullptr && name == word) {
    option->apply(reading, option->value.empty() ? "" : value_after(reading, name, option->value));
  } else if (option != nullptr && name.starts_with("--") && !option->value.empty()) {
    option->apply(reading, value);
  } else if (split_at(word, ':').first == kShowSettings) {
    reading.command.questions.settings = word;
  } else {
    pass_to_vm(reading, word);
  }
}

// Returns the word that ended the options, if one did.
std::optional<std::string> read_options(Reading& reading) {
  CommandLine& command = reading.command;
  while (std::optional<std::string> word = reading.words.next()) {
    if (const std::string plain = plain_option(*word); plain.starts_with('-')) {
      reading.class_path.clear();
      read_option(reading, plain);
    } else {
      reading.words.reject_nested_file(*word);
      command.main = *word;
    }
    // Options still count after a question about modules, but not after one for the version.
    if (command.main || command.wants_help || (command.stops_after_answers && command.questions.version)) {
      return word;
    }
  }
  return std::nullopt;
}

MainKind kind_by_suffix(Text main) {
  if (main.ends_with(".class")) {
    return MainKind::kClassFile;
  }
  if (main.ends_with(".jar") || main.ends_with(".JAR")) {
    return MainKind::kJar;
  }
  return main.ends_with(".java") ? MainKind::kSourceFile : MainKind::kClassName;
}

// What a shell makes of `-cp lib/* Main`. The second jar would be run in Main's place.
void reject_expanded_wildcard(Text class_path, Text main) {
  const Text folder = main.substr(0, main.rfind('/') + 1);
  if (kind_by_suffix(main) == MainKind::kJar && kind_by_suffix(class_path) == MainKind::kJar &&
      class_path.substr(0, class_path.rfind('/') + 1) == folder) {
    throw OptionError(
        fmt::format("-cp {} {}: the shell seems to have expanded a wildcard. Quote it: -cp '{}*'. To run the "
                    "second jar, put -jar before it.",
                    class_path, main, folder));
  }
}

}  // namespace

CommandLine read_command_line(std::span<const std::string> arguments) {
  Reading reading;
  reading.words.append(words_of_variable(kOptionsVariable, "NOTE: "), /*is_command=*/false);
  CommandLine& command = reading.command;
  if (const char* class_path = std::getenv("CLASSPATH")) {
    set_class_path(reading, class_path);
  }

  const std::optional<std::string> last_word = read_options(reading);
  if (last_word || command.kind == MainKind::kJar) {
    throw OptionError(
        fmt::format("{} is not allowed in the environment variable {}, which cannot choose what to run. "
                    "Move it to the command line.",
                    last_word.value_or("-jar"), kOptionsVariable));
  }
  command.inherited_count = command.vm_options.size();
  reading.class_path.clear();
  reading.words.append(arguments, /*is_command=*/true);
  read_options(reading);
  command.arguments = reading.words.rest();
  command.argument_files = reading.words.files();

  if (command.main && command.kind == MainKind::kClassName) {
    reject_expanded_wildcard(reading.class_path, *command.main);
    command.kind = kind_by_suffix(*command.main);
  }
  if (command.kind == MainKind::kSourceFile) {
    // The compiler's module is the main one, but the program must see what a class path would.
    reading.add_vm_option("--add-modules=ALL-DEFAULT");
  }
  return std::move(command);
}

std::vector<std::string_view> launcher_option_names() {
  std::vector<Text> names{kShowSettings};
  for (const LauncherOption& option : kOptions) {
    std::ranges::copy(split(option.names, ' '), std::back_inserter(names));
  }
  return names;
}

std::string describe_launcher_options() {
  std::string text = "Launcher options:\n";
  for (const LauncherOption& option : kOptions) {
    text += help_line(fmt::format("{} {}", option.names, option.value), option.help);
  }
  text += help_line(fmt::format("{}[:vm|:properties|:locale|:system]", kShowSettings),
                    "Print the settings on standard error and go on");
  return text + help_line("@FILE", "Read more words from a file");
}

}  // namespace edenvm::vm::launcher

std::string edenvm::vm::plain_option(std::string_view word,
                                     const std::function<bool(const std::string&)>& is_own) {
  return with_plain_dashes(word, [&](const std::string& name) {
    return launcher::find_option(name) != nullptr || (is_own && is_own(name));
  });
}

bool edenvm::vm::option_takes_next_word(std::string_view word) {
  if (const auto* option = launcher::find_option(word)) {
    return !option->value.empty();
  }
  return std::ranges::count(option_table(), fmt::format("{}=", word), &Option::name) != 0;
}
