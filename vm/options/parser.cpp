// Matches each word against the table, and explains those that do not match.
#include "vm/options/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <optional>
#include <set>

#include "runtime/warning.hpp"
#include "vm/options/collector_choice.hpp"
#include "vm/options/file_name.hpp"
#include "vm/options/instant.hpp"
#include "vm/options/java_home.hpp"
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

bool lists(std::string_view patterns, std::string_view word) {
  return std::ranges::any_of(split(patterns, ' '), [word](std::string_view pattern) {
    return pattern.ends_with('*') ? word.starts_with(pattern.substr(0, pattern.size() - 1)) : word == pattern;
  });
}

// HotSpot does not count what the launcher adds among the VM's arguments. Nor does a trace's name
// count, on which nothing that the program does may depend.
bool is_unlisted(std::string_view word) {
  return lists("-Djava.class.path=* -Dsun.java.command=* -Dsun.java.launcher* -XX:TraceFile=*", word);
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
    own.apply(":class+load:stdout:level,tags");
    log.unified.selections.push_back(own.selections.front());
  }
}

class Parser {
 public:
  Parser(bool ignore_unrecognized, Names callers_options)
      : ignore_unrecognized_(ignore_unrecognized), callers_options_(callers_options) {}

  // `variable` is the environment variable that holds the word, if one does.
  void read(const std::string& word, std::string_view variable = "") {
    origin_ = variable.empty() ? "command line" : "environment";
    try {
      if (!(word.starts_with(kFlagPrefix) ? read_flag(FlagWord(word)) : read_option(word))) {
        unrecognized_.push_back(word);
      }
    } catch (const OptionError& error) {
      const std::string source = variable.empty() ? "" : fmt::format(" (from {})", variable);
      throw OptionError(fmt::format("{}{}: {}", word, source, error.what()));
    }
    if (!is_unlisted(word)) {
      options_.arguments.push_back(word);
    }
  }

  GivenFlags given() const { return {options_, origins_}; }

  VmOptions finish() {
    // Last, since IgnoreUnrecognizedVMOptions also covers what came before it.
    for (const std::string& word : unrecognized_) {
      const bool is_ignorable = ignore_unrecognized_ && (word.starts_with("-X") || word.starts_with('_'));
      if (!is_ignorable && !options_.ignore_unrecognized_options) {
        throw OptionError(fmt::format("Unrecognized option {}. {}", word, suggestion_for(word)));
      }
    }
    check_consistency();
    choose_collector(options_, given_flags_);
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
    if (limits_direct_memory_) {
      options_.properties.emplace_back("sun.nio.MaxDirectMemorySize",
                                       std::to_string(options_.max_direct_memory_size));
    }
    options_.runtime.java_home = find_java_home(JdkSearch::from_environment(options_.runtime.java_home));
    return std::move(options_);
  }

 private:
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
          origins_[flag] = origin_;
        }
        return true;
      }
    }
    return read_foreign(&ForeignGroup::options, word, false);
  }

  bool read_flag(const FlagWord& word) {
    const auto flag = std::ranges::find(flags_, word.name, &Flag::name);
    if (flag == flags_.end()) {
      return read_foreign(&ForeignGroup::flags, word.name, word.sign == false);
    }
    if (const auto* number = std::get_if<Number>(&flag->target)) {
      set_number(*number, word);
    } else if (const auto* factor = std::get_if<Factor>(&flag->target)) {
      set_factor(*factor, word);
    } else if (std::holds_alternative<std::string*>(flag->target)) {
      set_text(*std::get<std::string*>(flag->target), flag->text_kind, word);
    } else if (word.sign.has_value() && !word.value) {
      *std::get<bool*>(flag->target) = *word.sign;
    } else {
      throw OptionError(fmt::format("this flag is on or off. Write -XX:+{0} or -XX:-{0}.", word.name));
    }
    given_flags_.insert(flag->name);
    origins_[flag->name] = origin_;
    options_.runtime.field_order.jdk8 |= word.name == "FieldsAllocationStyle" || word.name == "CompactFields";
    return true;
  }

  static bool read_foreign(std::string_view ForeignGroup::*list, std::string_view name, bool turned_off) {
    for (const ForeignGroup& group : foreign_groups()) {
      if (lists(group.*list, name)) {
        if (group.treatment == ForeignGroup::kRefused && !turned_off) {
          throw OptionError(fmt::format("not supported, as {}. Leave the option out.", group.reason));
        }
        if (group.treatment == ForeignGroup::kRetired) {
          runtime::warn(fmt::format("ignoring {}, as {}.", name, group.reason));
        }
        return true;
      }
    }
    return false;
  }

  static void set_text(std::string& field, const TextKind& kind, const FlagWord& word) {
    if (word.sign.has_value() || word.value.value_or("").empty()) {
      throw OptionError(
          fmt::format("this flag takes {}. Write -XX:{}={}.", kind.description, word.name, kind.placeholder));
    }
    field = *word.value;
  }

  static void set_factor(const Factor& factor, const FlagWord& word) {
    const std::string_view text = word.value.value_or("");
    double value = 0;
    const char* const end = std::from_chars(text.begin(), text.end(), value).ptr;
    if (word.sign.has_value() || end != text.end() || !std::isfinite(value) || value < 1) {
      throw OptionError(fmt::format("this flag takes a number of 1 or more, as in -XX:{}=1.5.", word.name));
    }
    *factor.field = value;
  }

  void set_number(const Number& number, const FlagWord& word) {
    if (word.sign.has_value() || !word.value) {
      throw OptionError(fmt::format("this flag takes a number. Write -XX:{}=N.", word.name));
    }
    const size_t value = parse_number(*word.value);
    if (!number.allows(value)) {
      throw OptionError(fmt::format("the value is outside the allowed range, {}.", describe_range(number)));
    }
    *number.field = value * number.unit;
    // A limit of zero differs from none.
    limits_direct_memory_ |= number.field == &options_.max_direct_memory_size;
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
  std::string_view origin_;  // Of the word that is being read.
  std::map<std::string_view, std::string_view> origins_;
  bool limits_direct_memory_ = false;
};

void read_variable(Parser& parser, const char* name) {
  for (const std::string& word : words_of_variable(name)) {
    for (const std::string& piece : split_pasted(word, /*ends_command=*/false)) {
      parser.read(with_plain_dashes(piece), name);
    }
  }
}

}  // namespace

VmOptions parse_options(std::span<const std::string> arguments, bool ignore_unrecognized,
                        Names callers_options) {
  Parser parser(ignore_unrecognized, callers_options);
  read_variable(parser, "JAVA_TOOL_OPTIONS");
  for (const std::string& word : arguments) {
    parser.read(word);
  }
  read_variable(parser, "_JAVA_OPTIONS");

  GivenFlags given = parser.given();
  VmOptions options = parser.finish();
  if (options.print_flags_final) {
    fmt::print("{}", describe_flag_values(options, std::move(given)));
    std::fflush(stdout);  // Java's output bypasses this buffer.
  }
  return options;
}

void exit_if_help_is_wanted(const VmOptions& options) {
  if (options.log.unified.wants_help) {
    std::fputs(logging::help().c_str(), stdout);
    std::exit(EXIT_SUCCESS);
  }
}

}  // namespace edenvm::vm
