#include "vm/stepper/server/breakpoints.hpp"

#include <algorithm>
#include <array>

#include "classfile/modified_utf8.hpp"
#include "runtime/classes/class_loader.hpp"
#include "vm/options/text.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

bool is_separator(char letter) {
  return letter == '/' || letter == '.' || letter == '$';
}

bool is_in_jdk(std::string_view class_name) {
  constexpr auto kPackages = std::to_array<std::string_view>({"java/", "javax/", "jdk/", "sun/", "com/sun/"});
  return std::ranges::any_of(kPackages, [&](std::string_view root) { return class_name.starts_with(root); });
}

std::string_view after_last(std::string_view separators, std::string_view name) {
  return name.substr(name.find_last_of(separators) + 1);
}

std::string as_in_class_files(const std::string& typed) {
  return classfile::encode_modified_utf8(classfile::decode_modified_utf8(typed));
}

std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates) {
  const std::string_view nearest = nearest_name(typed, candidates);
  return nearest.empty() ? "" : fmt::format(" Did you mean {}?", printable(nearest));
}

}  // namespace

// People write Outer.Inner as readily as Outer$Inner.
bool Breakpoints::ClassPattern::matches(std::string_view class_name) const {
  if (class_name.size() < name.size()) {
    return false;
  }
  const size_t start = class_name.size() - name.size();
  if (start != 0 &&
      (is_whole || !is_separator(class_name[start - 1]) || (excludes_jdk && is_in_jdk(class_name)))) {
    return false;
  }
  return std::ranges::equal(class_name.substr(start), name, [](char actual, char typed) {
    return actual == typed || (is_separator(actual) && is_separator(typed));
  });
}

Breakpoint Breakpoints::add_at_new(const std::string& class_name) {
  if (class_name.find('[') != std::string::npos) {
    refuse("`new` makes no arrays, so it would never stop for {}. Name a class.", printable(class_name));
  }
  return add(pattern_for(class_name), "");
}

Breakpoint Breakpoints::add_at_method(const std::string& qualified_name) {
  const size_t dot = qualified_name.rfind('.');
  if (dot == std::string::npos || dot + 1 == qualified_name.size()) {
    refuse("\"{}\" is not of the form CLASS.METHOD. A constructor is CLASS.<init>.",
           printable(qualified_name));
  }
  const ClassPattern classes = pattern_for(qualified_name.substr(0, dot));
  const std::string method = as_in_class_files(qualified_name.substr(dot + 1));
  const bool is_checked = check_method(classes, method);
  Breakpoint added = add(classes, method);
  if (!is_checked && method != "<init>") {
    added.explanation += " The method's name is unchecked, as its class is not loaded.";
  }
  for (Klass* klass : loaded_classes()) {
    disable_intrinsics(*klass);
  }
  return added;
}

void Breakpoints::remove(int id) {
  if (std::erase_if(entries_, [&](const Entry& entry) { return entry.id == id; }) == 0) {
    refuse("There is no breakpoint {}.", id);
  }
}

int Breakpoints::at_start_of(const Method& method) const {
  return find(method.owner->name, method.name);
}

void Breakpoints::meet(Klass& klass) {
  disable_intrinsics(klass);
  const std::lock_guard lock(loaders_mutex_);
  loaders_.insert(klass.loader);
}

int Breakpoints::find(std::string_view class_name, std::string_view method) const {
  const auto found = std::find_if(entries_.rbegin(), entries_.rend(), [&](const Entry& entry) {
    return entry.method == method && entry.classes.matches(class_name);
  });
  return found == entries_.rend() ? 0 : found->id;
}

// An intrinsic has no frame to stop in.
void Breakpoints::disable_intrinsics(Klass& klass) const {
  for (Method& method : klass.methods) {
    if (method.intrinsic != nullptr && !method.is_native() && at_start_of(method) != 0) {
      method.intrinsic = nullptr;
    }
  }
}

std::vector<Klass*> Breakpoints::loaded_classes() {
  std::vector<Klass*> classes;
  const std::lock_guard lock(loaders_mutex_);
  for (runtime::ClassLoader* loader : loaders_) {
    std::ranges::copy(loader->classes(), std::back_inserter(classes));
  }
  return classes;
}

// The loaded classes, and those that the program's own refer to.
std::set<std::string_view> Breakpoints::known_names() {
  std::set<std::string_view> names;
  for (const Klass* klass : loaded_classes()) {
    names.insert(klass->name);
    for (uint16_t index = 1; !is_in_jdk(klass->name) && index < klass->pool().size(); ++index) {
      const classfile::CpIndex entry{index};
      if (klass->pool().tag(entry) == classfile::Tag::kClass &&
          !klass->pool().class_name(entry).starts_with('[')) {
        names.insert(klass->pool().class_name(entry));
      }
    }
  }
  return names;
}

// A short name means the program's own class rather than one of the JDK's, which has many a Node and Entry.
Breakpoints::ClassPattern Breakpoints::pattern_for(const std::string& typed) {
  if (typed.empty()) {
    refuse("The name of the class is missing.");
  }
  const ClassPattern whole{.name = as_in_class_files(typed), .is_whole = true};
  ClassPattern pattern{.name = whole.name};
  for (const std::string_view name : known_names()) {
    pattern.is_whole |= whole.matches(name);
    pattern.excludes_jdk |= !is_in_jdk(name) && pattern.matches(name);
  }
  return pattern;
}

// False if it cannot tell, because the class is not loaded.
bool Breakpoints::check_method(const ClassPattern& classes, const std::string& method) {
  const std::set<std::string_view> known = known_names();
  std::set<std::string_view> unloaded;
  std::ranges::copy_if(known, std::inserter(unloaded, unloaded.end()),
                       [&](std::string_view name) { return classes.matches(name); });
  const Klass* example = nullptr;
  std::vector<std::string_view> declared;
  for (const Klass* klass : loaded_classes()) {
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

Breakpoint Breakpoints::add(const ClassPattern& classes, const std::string& method) {
  entries_.push_back({++last_id_, classes, method});
  std::vector<std::string_view> matching;
  std::vector<std::string_view> simple_names;
  for (const std::string_view name : known_names()) {
    simple_names.push_back(after_last("/$", name));
    if (classes.matches(name)) {
      matching.push_back(name);
    }
  }
  const std::string shown =
      printable(classfile::to_external_name(matching.size() == 1 ? matching[0] : classes.name));
  std::string explanation = fmt::format("Breakpoint {} at {}.", last_id_,
                                        method.empty() ? "new " + shown : shown + "." + printable(method));
  if (matching.empty()) {
    explanation += " No such class is known yet." + suggestion(after_last("/.$", classes.name), simple_names);
  } else if (matching.size() > 1) {
    explanation += fmt::format(" {} classes have that name.", matching.size());
  }
  return {last_id_, explanation};
}

std::vector<std::string> Breakpoints::complete(const std::string& prefix) {
  std::set<std::string> found;
  const auto offer = [&](const std::string& name) {
    if (name.starts_with(prefix)) {
      found.insert(name);
    }
  };
  for (const std::string_view name : known_names()) {
    // The JDK's are too many to offer unasked.
    if (!prefix.empty() || !is_in_jdk(name)) {
      offer(printable(classfile::to_external_name(name)));
      offer(printable(after_last("/", name)));
      if (!is_in_jdk(name)) {
        offer(printable(after_last("/$", name)));
      }
    }
  }
  const size_t dot = prefix.rfind('.');
  if (dot != std::string::npos && dot != 0) {
    const ClassPattern classes = pattern_for(prefix.substr(0, dot));
    if (prefix.find('<') == dot + 1) {
      offer(prefix.substr(0, dot + 1) + "<init>");  // Even of a class that is not loaded yet.
    }
    for (const Klass* klass : loaded_classes()) {
      for (size_t index = 0; classes.matches(klass->name) && index < klass->methods.size(); ++index) {
        offer(prefix.substr(0, dot + 1) + printable(klass->methods[index].name));
      }
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace edenvm::vm::stepper
