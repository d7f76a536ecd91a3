#include "vm/options/log_selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "runtime/warning.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::logging {
namespace {

using Names = std::span<const std::string_view>;

constexpr std::array<std::string_view, kDecoratorCount> kDecoratorNames{
    "time",        "utctime",  "uptime", "timemillis", "uptimemillis", "timenanos",
    "uptimenanos", "hostname", "pid",    "tid",        "level",        "tags"};
constexpr std::array<std::string_view, kDecoratorCount> kDecoratorAbbreviations{
    "t", "utc", "u", "tm", "um", "tn", "un", "hn", "p", "ti", "l", "tg"};

// A script written for HotSpot 17 may name any of these, and must still run.
constexpr std::string_view kHotSpotTags =
    "add age alloc annotation arguments attach barrier biasedlocking blocks bot breakpoint bytecode cds "
    "census class classhisto cleanup codecache compaction compilation condy constantpool constraints "
    "container coops cpu cset data datacreation dcmd decoder defaultmethods director dump dynamic ergo "
    "event exceptions exit fingerprint free freelist gc handshake hashtables heap humongous ihop iklass "
    "indy init inlining install interpreter itables jfr jit jni jvmci jvmti lambda library liveness load "
    "loader logging malloc map mark marking membername memops metadata metaspace methodcomparator "
    "methodhandles mirror mmu module monitorinflation monitormismatch nestmates nmethod nmt normalize "
    "numa objecttagging obsolete oldobject oom oopmap oops oopstorage os owner pagesize parser patch path "
    "perf periodic phases plab placeholders preorder preview promotion protectiondomain ptrqueue purge "
    "record redefine ref refine region reloc remset resolve safepoint sampling scavenge sealed setting "
    "smr stackbarrier stackmap stacktrace stackwalk start startup startuptime state stats streaming "
    "stringdedup stringtable subclass survivor suspend sweep symboltable system table task thread "
    "throttle time timer tlab tracking trimnative unload unshareable update valuebasedclasses "
    "verification verify vmmutex vmoperation vmthread vtables vtablestubs workgang";

// The size of `names` if it lacks the name.
size_t index_of(std::string_view name, Names names) {
  const auto is_name = [name](std::string_view listed) { return equals_ignoring_case(listed, name); };
  return std::ranges::find_if(names, is_name) - names.begin();
}

// Tags are printed with commas between them, but selected with pluses.
std::string listed(Names names) {
  std::string list;
  for (const std::string_view name : names) {
    std::string spelling(name);
    std::ranges::replace(spelling, ',', '+');
    list += (list.empty() ? "" : ", ") + spelling;
  }
  return list;
}

Level parse_level(std::string_view name) {
  const size_t index = index_of(name.empty() ? "info" : name, kLevelNames);
  if (index == kLevelNames.size()) {
    throw OptionError(fmt::format("\"{}\" is no level. Choose from {}.", name, listed(kLevelNames)));
  }
  return static_cast<Level>(index);
}

// "gc+heap" matches just those two tags, and "gc+heap*" any set that has both.
bool matches(std::string_view pattern, std::string_view tag_names) {
  if (equals_ignoring_case(pattern, "all")) {
    return true;
  }
  const bool allows_more = pattern.ends_with('*');
  const auto wanted = split(pattern.substr(0, pattern.size() - (allows_more ? 1 : 0)), '+');
  const auto tags = split(tag_names, ',');
  const auto is_among = [](Names names) {
    return [names](std::string_view name) { return index_of(name, names) < names.size(); };
  };
  return !wanted.empty() && std::ranges::all_of(wanted, is_among(tags)) &&
         (allows_more || std::ranges::all_of(tags, is_among(wanted)));
}

bool hotspot_has_tags(std::string_view pattern) {
  const std::vector<std::string_view> known = split(kHotSpotTags, ' ');
  const auto tags = split(pattern.substr(0, pattern.size() - (pattern.ends_with('*') ? 1 : 0)), '+');
  return !tags.empty() &&
         std::ranges::all_of(tags, [&](std::string_view tag) { return index_of(tag, known) < known.size(); });
}

void select(std::string_view what, Selection& selection) {
  for (const std::string_view item : split(what.empty() ? "all" : what, ',')) {
    const auto [pattern, level_name] = split_at(item, '=');
    const Level level = parse_level(level_name);
    bool found = false;
    for (size_t index = 0; index < kTagNames.size(); ++index) {
      if (matches(pattern, kTagNames.at(index))) {
        selection.levels.at(index) = level;
        found = true;
      }
    }
    // Asking for silence is always granted.
    if (found || level == Level::kOff) {
      continue;
    }
    const std::string complaint =
        fmt::format("edenvm logs nothing under \"{}\". Choose from {}.", pattern, listed(kTagNames));
    if (!hotspot_has_tags(pattern)) {
      throw OptionError(complaint);
    }
    runtime::warn(complaint);
  }
}

std::string parse_output(std::string_view name) {
  if (name.empty() || name == "stdout" || name == "stderr") {
    return name.empty() ? "stdout" : std::string(name);
  }
  const auto [type, path] = name.find('=') == std::string_view::npos
                                ? std::pair(std::string_view("file"), name)
                                : split_at(name, '=');
  if (type != "file" || path.empty()) {
    throw OptionError(fmt::format("\"{}\" is no output. Write stdout, stderr or file=PATH.", name));
  }
  const bool is_quoted = path.size() > 2 && path.starts_with('"') && path.ends_with('"');
  return fmt::format("file={}", is_quoted ? path.substr(1, path.size() - 2) : path);
}

std::bitset<kDecoratorCount> parse_decorators(std::string_view names) {
  std::bitset<kDecoratorCount> decorators;
  if (equals_ignoring_case(names, "none")) {
    return decorators;
  }
  for (const std::string_view name : split(names.empty() ? "uptime,level,tags" : names, ',')) {
    const size_t index = std::min(index_of(name, kDecoratorNames), index_of(name, kDecoratorAbbreviations));
    if (index == kDecoratorCount) {
      throw OptionError(
          fmt::format("\"{}\" is no decorator. Choose from {}, or none.", name, listed(kDecoratorNames)));
    }
    decorators.set(index);
  }
  return decorators;
}

// Takes a colon and what follows it from `rest`, up to the next colon outside quotes.
std::string_view take_field(std::string_view& rest) {
  rest.remove_prefix(rest.empty() ? 0 : 1);
  size_t length = 0;
  for (bool quoted = false; length < rest.size() && (quoted || rest[length] != ':'); ++length) {
    quoted ^= rest[length] == '"';
  }
  const std::string_view field = rest.substr(0, length);
  rest.remove_prefix(length);
  return field;
}

Selection& selection_for(std::string_view name, std::vector<Selection>& selections) {
  if (name.starts_with('#')) {
    for (size_t number = 0; number < selections.size(); ++number) {
      if (name.substr(1) == std::to_string(number)) {
        return selections[number];
      }
    }
    throw OptionError(
        fmt::format("there is no output {} yet. #0 is stdout, #1 is stderr, and files follow.", name));
  }
  const std::string output = parse_output(name);
  const auto known = std::ranges::find(selections, output, &Selection::output);
  return known != selections.end() ? *known : selections.emplace_back(Selection{output});
}

void set_output_options(std::string_view options, Selection& selection) {
  constexpr size_t kMostFiles = 1000;
  for (const std::string_view option : split(options, ',')) {
    const auto [name, value] = split_at(option, '=');
    if (name != "filecount" && name != "filesize") {
      throw OptionError(
          fmt::format("\"{}\" is no option of an output. Write filecount=N or filesize=SIZE.", option));
    }
    if (!selection.output.starts_with("file=") && option != "filecount=0") {
      throw OptionError(fmt::format("only a file can be rotated. Leave out \"{}\".", option));
    }
    Rotation& rotation = selection.rotation ? *selection.rotation : selection.rotation.emplace();
    (name == "filecount" ? rotation.file_count : rotation.file_size) = parse_number(value);
    if (rotation.file_count > kMostFiles) {
      throw OptionError(fmt::format("filecount must be from 0 to {}.", kMostFiles));
    }
  }
}

}  // namespace

void Configuration::apply(std::string_view option) {
  if (option == ":disable") {
    selections = Configuration().selections;
  } else if (option == ":async") {
    is_async = true;
  } else if (option == ":help") {
    wants_help = true;
  } else {
    const std::string_view what = take_field(option);
    Selection& selection = selection_for(take_field(option), selections);
    select(what, selection);
    selection.decorators = parse_decorators(take_field(option));
    set_output_options(option.substr(option.empty() ? 0 : 1), selection);
  }
}

bool Configuration::takes(Tags tags, Level level) const {
  return std::ranges::any_of(selections,
                             [&](const Selection& selection) { return selection.takes(tags, level); });
}

bool Configuration::shows_heap() const {
  return std::ranges::any_of(selections, [](const Selection& selection) {
    const auto of_heap = std::span(selection.levels).first(static_cast<size_t>(Tags::kSafepoint));
    return std::ranges::max(of_heap) >= Level::kInfo;
  });
}

std::string help() {
  return fmt::format(R"(-Xlog Usage: -Xlog[:[selections][:[output][:[decorators][:output-options]]]]
A selection is TAG[+TAG...][*][=LEVEL]. With * it also matches messages that have further tags.

Available log levels:
 {}

Available log decorators:
 {}, none

Available tag sets:
 {}, all

Available log outputs:
 stdout or #0, stderr or #1, file=PATH
 In a path, %p stands for the process id and %t for the time of the start.

Options of a file:
 filecount=N    Keep N older files, as PATH.0 and so on. 0 turns rotation off.
 filesize=SIZE  Begin a new file at this size. It may end in k, m or g.

-Xlog:async    Write from a thread of its own, so that a slow output does not lengthen a pause.
-Xlog:disable  Forget the -Xlog options before this one.

Example:
 -Xlog:gc*,gc+age=trace:file=gc.log:uptime,tags:filecount=3,filesize=1m
)",
                     listed(kLevelNames), listed(kDecoratorNames), listed(kTagNames));
}

}  // namespace edenvm::vm::logging
