// Matches each word against the table, and explains those that do not match.
#include "vm/options/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <set>

#include "runtime/console.hpp"
#include "vm/options/collector_choice.hpp"
#include "vm/options/file_name.hpp"
#include "vm/options/files.hpp"
#include "vm/options/flag_values.hpp"
#include "vm/options/foreign_options.hpp"
#include "vm/options/instant.hpp"
#include "vm/options/java_home.hpp"
#include "vm/options/machine_fit.hpp"
#include "vm/options/pasted.hpp"
#include "vm/options/reference.hpp"
#include "vm/options/table.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

using Names = std::span<const std::string_view>;

constexpr std::string_view kFlagPrefix = "-XX:";

// A word that begins with -XX:, taken apart.
struct FlagWord {
  std::optional<bool> sign;
  std::string_view name;
  std::optional<std::string_view> value;

  explicit FlagWord(std::string_view word) {
    word.remove_prefix(kFlagPrefix.size());
    if (word.starts_with('+') || word.starts_with('-')) {
      sign = word.front() == '+';
      word.remove_prefix(1);
    }
    name = split_at(word, '=').first;
    if (name.size() < word.size()) {
      value = word.substr(name.size() + 1);
    }
  }
};

// What follows the option's name in `word`, if `word` is that option.
std::optional<std::string_view> match(const Option& option, std::string_view word) {
  for (const std::string_view name : {option.name, option.synonym}) {
    if (name.empty() || !word.starts_with(name)) {
      continue;
    }
    const std::string_view value = word.substr(name.size());
    const bool may_follow = option.value.starts_with('[') ? value.starts_with(':') : !option.value.empty();
    if (value.empty() || may_follow) {
      return value;
    }
  }
  return std::nullopt;
}

// HotSpot does not count what the launcher adds among the VM's arguments. Nor does an options file, whose
// words do. Nor does a trace's name, on which nothing that the program does may depend.
bool is_unlisted(std::string_view word) {
  return lists(
      "-XX:VMOptionsFile=* -Djava.class.path=* -Dsun.java.command=* -Dsun.java.launcher* -XX:TraceFile=*",
      word);
}

// Both JDKs have -verbose:gc, each for its own shape of log.
void resolve_verbose_gc(LogOptions& log) {
  if (!log.verbose_gc) {
    return;
  }
  if (log.wants_jdk8_log() || log.print_gc_time_stamps || log.print_gc_date_stamps) {
    log.print_gc = true;
  } else if (logging::Selection& output = log.unified.selections.front(); !output.is_used()) {
    log.unified.apply(":gc");
  } else {
    logging::Level& level = output.levels.at(static_cast<size_t>(logging::Tags::kGc));
    level = std::max(level, logging::Level::kInfo);  // The decorators are those of -Xlog.
  }
}

void resolve_verbose_class(LogOptions& log) {
  if (log.verbose_class &&
      !log.unified.selections.front().takes(logging::Tags::kClassLoad, logging::Level::kInfo)) {
    logging::Configuration own;
    own.apply(":class+load,class+unload:stdout:level,tags");
    log.unified.selections.push_back(own.selections.front());
  }
}

// Where a word stands.
struct Source {
  std::string name;  // For messages. Empty for the arguments.
  FlagOrigin::Source origin;
  bool is_inherited;
};

class Parser {
 public:
  Parser(bool ignore_unrecognized, Names callers_options)
      : ignore_unrecognized_(ignore_unrecognized), callers_options_(callers_options) {
    options_.flag_origins.resize(flags_.size());
  }

  void read(const std::string& word, const Source& source) {
    source_ = source;
    try {
      if (!(word.starts_with(kFlagPrefix) ? read_flag(FlagWord(word)) : read_option(word))) {
        unrecognized_.push_back(word);
      }
    } catch (const OptionError& error) {
      errors_.push_back(fmt::format(
          "{}{}: {}", word, source.name.empty() ? "" : fmt::format(" (from {})", source.name), error.what()));
    }
    if (!is_unlisted(word)) {
      options_.arguments.push_back(word);
    }
  }

  VmOptions finish() {
    report_errors();
    check_consistency();
    VmOptions given = options_;
    fit_to_machine(options_, given_flags_);
    choose_collector(options_, given_flags_);
    foreign_.warn(options_);
    options_.interpreter.was_analysis_asked_for = given_flags_.contains("DoEscapeAnalysis");
    resolve_verbose_gc(options_.log);
    resolve_verbose_class(options_.log);
    if (!options_.trace.file.empty()) {
      options_.trace.file = expand_file_name(options_.trace.file);
    }
    if (!options_.virtual_clock_start.empty()) {
      options_.runtime.repeatable.clock_start = parse_instant(options_.virtual_clock_start);
    }
    if (options_.runtime.thread_stack_size == 0) {
      options_.runtime.thread_stack_size = runtime::RuntimeOptions().thread_stack_size;
    }
    if (given_flags_.contains("AutoBoxCacheMax")) {
      options_.properties.emplace_back("java.lang.Integer.IntegerCache.high",
                                       std::to_string(options_.auto_box_cache_max));
    }
    if (given_flags_.contains("MaxDirectMemorySize")) {  // A limit of zero differs from none.
      options_.properties.emplace_back("sun.nio.MaxDirectMemorySize",
                                       std::to_string(options_.max_direct_memory_size));
    }
    options_.runtime.java_home = find_java_home(JdkSearch::from_environment(options_.runtime.java_home));
    options_.runtime.java_release = jdk_release(options_.runtime.java_home);
    mark_ergonomic_flags(options_, given);
    return std::move(options_);
  }

 private:
  // After the last word, since IgnoreUnrecognizedVMOptions also covers what came before it.
  void report_errors() {
    std::ranges::move(foreign_.refusals(options_), std::back_inserter(errors_));
    for (const std::string& word : unrecognized_) {
      const bool is_ignorable = ignore_unrecognized_ && (word.starts_with("-X") || word.starts_with('_'));
      if (!is_ignorable && !options_.ignore_unrecognized_options) {
        errors_.push_back(fmt::format("Unrecognized option {}. {}", word, suggestion_for(word)));
      }
    }
    std::string lines;
    for (const std::string& error : errors_) {
      lines += lines.empty() ? error : '\n' + error;
    }
    if (!lines.empty()) {
      throw OptionError(lines);
    }
  }

  // These return whether the word is known.

  bool read_option(std::string_view word) {
    for (const Option& option : option_table()) {
      if (const auto value = match(option, word)) {
        if (value->empty() && !option.value.empty() && !option.value.starts_with('[')) {
          throw OptionError(fmt::format("the value must follow with no space between, as in {}{}.",
                                        option.name, option.value == "SIZE" ? "512m" : option.value));
        }
        option.apply(options_, *value);
        for (const std::string_view flag : split(option.flags, ' ')) {
          note_given(flag);
        }
        return true;
      }
    }
    return ForeignOptions::read_option(word);
  }

  bool read_flag(const FlagWord& word) {
    const auto flag = std::ranges::find(flags_, word.name, &Flag::name);
    if (flag == flags_.end()) {
      return foreign_.read_flag(word.name, word.sign, source_.is_inherited);
    }
    if (const auto* number = std::get_if<Number>(&flag->target)) {
      set_number(*number, word);
    } else if (const auto* decimal = std::get_if<Decimal>(&flag->target)) {
      set_decimal(*decimal, word);
    } else if (std::holds_alternative<std::string*>(flag->target)) {
      set_text(*std::get<std::string*>(flag->target), flag->text_kind, word);
    } else if (word.sign.has_value() && !word.value) {
      *std::get<bool*>(flag->target) = *word.sign;
    } else {
      throw OptionError(fmt::format("this flag is on or off. Write -XX:+{0} or -XX:-{0}.", word.name));
    }
    given_flags_.insert(flag->name);
    note_given(flag->name);
    options_.runtime.field_order.jdk8 |= word.name == "FieldsAllocationStyle" || word.name == "CompactFields";
    if (word.name == "VMOptionsFile") {
      read_options_file();
    }
    return true;
  }

  // As in HotSpot, such a file cannot name another. So none can name itself.
  void read_options_file() {
    if (is_in_file_) {
      throw OptionError("an options file cannot name another. Name both on the command line.");
    }
    const std::string path = options_.options_file;
    const std::vector<std::string> words = quoted_words(read_text(path, "options file"), path);
    const Source source{fmt::format("the file {}", path), source_.origin, source_.is_inherited};
    is_in_file_ = true;
    for (const std::string& word : words) {
      read(word, source);
    }
    is_in_file_ = false;
  }

  void note_given(std::string_view flag) {
    options_.flag_origins.at(std::ranges::find(flags_, flag, &Flag::name) - flags_.begin()).source =
        source_.origin;
  }

  static void set_text(std::string& field, const TextKind& kind, const FlagWord& word) {
    if (word.sign.has_value() || word.value.value_or("").empty()) {
      throw OptionError(
          fmt::format("this flag takes {}. Write -XX:{}={}.", kind.description, word.name, kind.placeholder));
    }
    field = *word.value;
  }

  static void set_decimal(const Decimal& decimal, const FlagWord& word) {
    const std::string_view text = word.value.value_or("");
    double value = NAN;
    const char* const end = std::from_chars(text.begin(), text.end(), value).ptr;
    if (word.sign.has_value() || end != text.end() || !std::isfinite(value) || value < decimal.least ||
        value > decimal.most) {
      throw OptionError(
          fmt::format("this flag takes a number, {}, as in -XX:{}=1.5.", describe_range(decimal), word.name));
    }
    *decimal.field = value;
  }

  static void set_number(const Number& number, const FlagWord& word) {
    if (word.sign.has_value() || !word.value) {
      throw OptionError(fmt::format("this flag takes a number. Write -XX:{}=N.", word.name));
    }
    const size_t value = parse_number(*word.value);
    if (!number.allows(value)) {
      throw OptionError(fmt::format("the value is outside the allowed range, {}.", describe_range(number)));
    }
    *number.field = value * number.unit;
  }

  void check_consistency() const {
    const heap::HeapOptions& heap = options_.runtime.heap;
    if (heap.max_heap_size != 0 && heap.initial_heap_size > heap.max_heap_size) {
      throw OptionError(
          fmt::format("The initial heap size ({}) is larger than the maximum ({}). Lower -Xms or raise -Xmx.",
                      format_number(heap.initial_heap_size), format_number(heap.max_heap_size)));
    }
    if (heap.tlab.tlab_size != 0 && heap.tlab.tlab_size < heap.tlab.min_tlab_size) {
      throw OptionError(
          fmt::format("TLABSize ({}) is below MinTLABSize ({}). Raise the one or lower the other.",
                      heap.tlab.tlab_size, heap.tlab.min_tlab_size));
    }
  }

  std::string suggestion_for(std::string_view word) const {
    const std::string nearest =
        word.starts_with(kFlagPrefix) ? nearest_flag(FlagWord(word)) : nearest_option(word);
    return nearest.empty() ? "`edenvm --help` lists the options." : fmt::format("Did you mean {}?", nearest);
  }

  std::string nearest_flag(const FlagWord& word) const {
    std::vector<std::string_view> names(flags_.size());
    std::ranges::transform(flags_, names.begin(), &Flag::name);
    for (const ForeignGroup& group : foreign_groups()) {
      std::ranges::copy(split(group.flags, ' '), std::back_inserter(names));
    }
    const std::string_view name = nearest_name(word.name, names);
    if (name.empty()) {
      return "";
    }
    return word.value ? fmt::format("-XX:{}={}", name, *word.value)
                      : fmt::format("-XX:{}{}", word.sign.value_or(true) ? '+' : '-', name);
  }

  std::string nearest_option(std::string_view word) const {
    std::vector<std::string_view> names(callers_options_.begin(), callers_options_.end());
    for (const Option& option : option_table()) {
      names.push_back(split_at(option.name, '=').first);
      names.push_back(option.synonym);
    }
    return std::string(nearest_name(word.substr(0, word.find_first_of("=0123456789")), names));
  }

  VmOptions options_;
  const std::vector<Flag> flags_ = flags_of(options_);
  const bool ignore_unrecognized_;
  const Names callers_options_;
  std::vector<std::string> unrecognized_;
  std::set<std::string_view> given_flags_;
  std::vector<std::string> errors_;
  ForeignOptions foreign_;
  Source source_{};  // Of the word that is being read.
  bool is_in_file_ = false;
};

void read_variable(Parser& parser, const char* name) {
  for (const std::string& word : words_of_variable(name)) {
    for (const std::string& piece : split_pasted(word, /*ends_command=*/false)) {
      parser.read(with_plain_dashes(piece), {name, FlagOrigin::kEnvironment, /*is_inherited=*/true});
    }
  }
}

}  // namespace

VmOptions parse_options(std::span<const std::string> arguments, bool ignore_unrecognized,
                        Names callers_options, size_t inherited_count) {
  Parser parser(ignore_unrecognized, callers_options);
  read_variable(parser, "JAVA_TOOL_OPTIONS");
  for (size_t index = 0; index < arguments.size(); ++index) {
    parser.read(arguments[index], {"", FlagOrigin::kCommandLine, /*is_inherited=*/index < inherited_count});
  }
  read_variable(parser, "_JAVA_OPTIONS");

  VmOptions options = parser.finish();
  if (options.print_command_line_flags) {
    runtime::print_to(stdout, describe_command_line_flags(options));
  }
  if (options.print_flags_final) {
    runtime::print_to(stdout, describe_flag_values(options));
  }
  return options;
}

void exit_if_help_is_wanted(const VmOptions& options) {
  if (options.log.unified.wants_help) {
    runtime::print_to(stdout, logging::help());
    std::exit(EXIT_SUCCESS);
  }
}

}  // namespace edenvm::vm
