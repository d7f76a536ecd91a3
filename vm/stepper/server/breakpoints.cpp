#include "vm/stepper/server/breakpoints.hpp"

#include <algorithm>

#include "interpreter/stack_reader.hpp"
#include "runtime/classes/intrinsic_op.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/stepper/server/wording.hpp"
#include "vm/trace/catalogue.hpp"

namespace edenvm::vm::stepper {
namespace {

// `typed` is "Main.java" or "Main", after any folders. Those must agree with the package as far as both go.
bool is_from_file(const Klass& klass, std::string_view typed) {
  const std::string path =
      fmt::format("/{}{}", klass.name.substr(0, klass.name.rfind('/') + 1), klass.file->source_file);
  const std::string wanted = fmt::format("/{}", typed);
  return !klass.file->source_file.empty() && (path.ends_with(wanted) || wanted.ends_with(path) ||
                                              path.substr(0, path.rfind('.')).ends_with(wanted));
}

// A statement that spans several lines comes back to its first before each call. Such a place takes operands,
// and is no new visit to the line. The second half of a `for`, or a copy of a `finally`, is one.
std::vector<Bci> visits_to_line(const Method& method, int line) {
  const classfile::Code& code = method.info->code;
  std::vector<Bci> starts = classfile::starts_of_line(method.pool(), code, line);
  const Bci first = starts.empty() ? 0 : starts.front();
  std::erase_if(starts, [&](Bci bci) {
    const uint8_t byte = code.bytecode[bci];
    const bool takes_operands = byte >= classfile::kOpcodeCount ||
                                (!classfile::info(Opcode{byte}).pops.empty() &&
                                 Opcode{byte} != Opcode::kGetstatic && Opcode{byte} != Opcode::kLdc);
    return bci != first && takes_operands;
  });
  return starts;
}

}  // namespace

// Setting.

Breakpoint Breakpoints::add(const Request& request) {
  Entry entry{request.id, request.command, request.is_for_own_code};
  std::string remark;
  switch (entry.kind) {
    case Command::kBreakAtMethod: remark = resolve_method(entry, request.text); break;
    case Command::kBreakAtLine: remark = resolve_line(entry, request.text, request.number); break;
    case Command::kBreakAtCollection: entry.place = "the start of each collection"; break;
    default: remark = resolve_creation(entry, request.text); break;
  }
  entries_.push_back(entry);
  for (Klass* klass : classes_.loaded()) {
    disable_intrinsics(*klass);
  }
  return {entry.id, list().back().explanation + remark};
}

// These three fill in the entry, and return any remark on it.

std::string Breakpoints::resolve_creation(Entry& entry, const std::string& typed) const {
  const bool is_new = entry.kind == Command::kBreakAtNew;
  if (is_new && typed.find('[') != std::string::npos) {
    refuse("`new` makes no arrays, so it would never stop for {0}. Try `break alloc {0}`.", printable(typed));
  }
  entry.classes = classes_.pattern_for(typed);
  auto [name, remark] = classes_.describe(entry.classes);
  entry.place = (is_new ? "new " : "each creation of ") + name;
  return remark;
}

std::string Breakpoints::resolve_method(Entry& entry, const std::string& typed) const {
  const size_t dot = typed.rfind('.');
  if (dot == std::string::npos || dot + 1 == typed.size()) {
    refuse("\"{}\" is not of the form CLASS.METHOD or FILE:LINE. A constructor is CLASS.<init>.",
           printable(typed));
  }
  entry.classes = classes_.pattern_for(typed.substr(0, dot));
  entry.method = as_in_class_files(typed.substr(dot + 1));
  const bool is_checked = entry.classes.is_glob() || check_method(entry.classes, entry.method);
  auto [name, remark] = classes_.describe(entry.classes);
  entry.place = name + "." + printable(entry.method);
  if (!is_checked && entry.method != "<init>") {
    remark += " The method's name is unchecked, as its class is not loaded.";
  }
  return remark;
}

std::string Breakpoints::resolve_line(Entry& entry, const std::string& file, int64_t line) const {
  if (file.empty() || line < 1 || line > UINT16_MAX) {
    refuse("{}:{} is no place in a source file. Lines count from 1 to 65535.", printable(file), line);
  }
  entry.file = as_in_class_files(file);
  entry.line = static_cast<int>(line);
  entry.place = fmt::format("{}:{}", printable(entry.file), line);
  bool knows_file = false;
  std::vector<std::string_view> files;
  for (const Klass* klass : classes_.loaded()) {
    files.push_back(klass->file->source_file);
    if (!is_from_file(*klass, entry.file)) {
      continue;
    }
    knows_file = true;
    if (std::ranges::any_of(klass->methods,
                            [&](const Method& method) { return !places_in(entry, method).empty(); })) {
      return "";
    }
  }
  return knows_file ? " No class that is loaded so far has code on that line."
                    : " No class from that file is loaded yet." + suggestion(entry.file, files);
}

// False if it cannot tell, because the class is not loaded.
bool Breakpoints::check_method(const ClassPattern& classes, const std::string& method) const {
  const std::set<std::string_view> known = classes_.known();
  std::set<std::string_view> unloaded;
  std::ranges::copy_if(known, std::inserter(unloaded, unloaded.end()),
                       [&](std::string_view name) { return classes.matches(name); });
  const Klass* example = nullptr;
  std::vector<std::string_view> declared;
  for (const Klass* klass : classes_.loaded()) {
    if (!classes.matches(klass->name)) {
      continue;
    }
    example = klass;
    unloaded.erase(klass->name);
    for (const Method& candidate : klass->methods) {
      if (candidate.name == method && candidate.kind == runtime::MethodKind::kBytecode) {
        return true;
      }
      declared.push_back(candidate.name);
    }
  }
  if (example == nullptr || !unloaded.empty()) {
    return false;
  }
  if (std::ranges::count(declared, method) != 0) {
    refuse("{}.{} is native or abstract, so it has no bytecode to stop at.", name_of(*example),
           printable(method));
  }
  refuse("{} declares no method {}.{}", name_of(*example), printable(method), suggestion(method, declared));
}

bool Breakpoints::remove(int id) {
  return std::erase_if(entries_, [&](const Entry& entry) { return entry.id == id; }) != 0;
}

std::vector<Breakpoint> Breakpoints::list() const {
  std::vector<Breakpoint> list;
  list.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    list.push_back({entry.id, fmt::format("Breakpoint {} at {}{}.", entry.id, entry.place,
                                          entry.is_for_own_code ? ", in your own code only" : "")});
  }
  return list;
}

bool Breakpoints::lies_in(int id, const Method& method) const {
  return !places_in(*std::ranges::find(entries_, id, &Entry::id), method).empty();
}

void Breakpoints::disable_intrinsics(Klass& klass) const {
  for (Method& method : klass.methods) {
    const bool is_intrinsic =
        method.intrinsic != nullptr || method.intrinsic_op != runtime::IntrinsicOp::kNone;
    if (is_intrinsic && std::ranges::any_of(entries_, [&](const Entry& entry) {
          return !places_in(entry, method).empty();
        })) {
      method.intrinsic = nullptr;
      method.intrinsic_op = runtime::IntrinsicOp::kNone;
    }
  }
}

// Matching.

// Of a breakpoint on a method or a line.
std::vector<Bci> Breakpoints::places_in(const Entry& entry, const Method& method) {
  if (!method.has_bytecode()) {
    return {};
  }
  if (entry.kind == Command::kBreakAtLine && is_from_file(*method.owner, entry.file)) {
    return visits_to_line(method, entry.line);
  }
  if (entry.kind == Command::kBreakAtMethod && entry.method == method.name &&
      entry.classes.matches(method.owner->name)) {
    return {0};
  }
  return {};
}

// `bci` is an instruction that creates.
bool Breakpoints::is_for_creation(const Entry& entry, const Method& method, Bci bci) {
  const bool is_new = Opcode{method.bytecode()[bci]} == Opcode::kNew;
  return (entry.kind == Command::kBreakAtAlloc || (entry.kind == Command::kBreakAtNew && is_new)) &&
         entry.classes.matches(class_made_at(method, bci));
}

void Breakpoints::add_stop_points(const Method& method, std::vector<Bci>& points) const {
  for (const Entry& entry : entries_) {
    if (entry.is_for_own_code && !classes_.is_own(*method.owner) && !trace::is_plumbing(method)) {
      continue;
    }
    std::ranges::copy(places_in(entry, method), std::back_inserter(points));
    if (entry.kind == Command::kBreakAtNew || entry.kind == Command::kBreakAtAlloc) {
      std::ranges::copy_if(creations_in(method), std::back_inserter(points),
                           [&](Bci bci) { return is_for_creation(entry, method, bci); });
    }
  }
}

// As in a trace, native methods and the plumbing of lambdas do not count as frames. So a clone and a lambda
// are made in the code that asked for them.
bool Breakpoints::is_in_own_code(const Thread& thread) const {
  interpreter::StackReader frame(thread);
  while (!frame.done() && trace::is_plumbing(frame.method())) {
    frame.advance();
  }
  return !frame.done() && classes_.is_own(*frame.method().owner);
}

template <class Condition>
Breakpoints::Hit Breakpoints::find(const Thread& thread, Condition applies) const {
  const auto found = std::find_if(entries_.rbegin(), entries_.rend(), [&](const Entry& entry) {
    return applies(entry) && (!entry.is_for_own_code || is_in_own_code(thread));
  });
  return found == entries_.rend() ? Hit() : Hit{found->id, found->kind == Command::kBreakAtAlloc};
}

Breakpoints::Hit Breakpoints::at_instruction(const Thread& thread, bool is_method_start) const {
  const Frame& frame = *thread.top_frame;
  return find(thread, [&](const Entry& entry) {
    if (entry.kind == Command::kBreakAtLine || (entry.kind == Command::kBreakAtMethod && is_method_start)) {
      return std::ranges::count(places_in(entry, *frame.method), frame.bci()) != 0;
    }
    return is_at_creation(&frame) && is_for_creation(entry, *frame.method, frame.bci());
  });
}

Breakpoints::Hit Breakpoints::at_unannounced_creation(const Thread& thread, const Klass& klass) const {
  return find(thread, [&](const Entry& entry) {
    return entry.kind == Command::kBreakAtAlloc && entry.classes.matches(klass.name);
  });
}

Breakpoints::Hit Breakpoints::at_collection(const Thread& thread) const {
  return find(thread, [](const Entry& entry) { return entry.kind == Command::kBreakAtCollection; });
}

}  // namespace edenvm::vm::stepper
