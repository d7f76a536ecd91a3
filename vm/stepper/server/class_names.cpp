#include "vm/stepper/server/class_names.hpp"

#include <algorithm>
#include <array>

#include "classfile/modified_utf8.hpp"
#include "vm/glob.hpp"
#include "vm/options/text.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

constexpr std::string_view kHiddenSuffix = "+0x";
constexpr auto kPrimitives =
    std::to_array<std::string_view>({"boolean", "byte", "char", "short", "int", "long", "float", "double"});

// People write Outer.Inner as readily as Outer$Inner, and a hidden class's '+' is shown as '/'.
bool is_separator(char letter) {
  return letter == '/' || letter == '.' || letter == '$' || letter == '+';
}

bool is_in_jdk(std::string_view class_name) {
  constexpr auto kPackages = std::to_array<std::string_view>({"java/", "javax/", "jdk/", "sun/", "com/sun/"});
  return std::ranges::any_of(kPackages, [&](std::string_view root) { return class_name.starts_with(root); });
}

std::string_view after_last(std::string_view separators, std::string_view name) {
  return name.substr(name.find_last_of(separators) + 1);
}

std::string with_dots(std::string text) {
  std::ranges::replace_if(text, is_separator, '.');
  return text;
}

// Like a plain name, a glob may leave out the package and the outer classes.
bool matches_glob(const std::string& glob, std::string_view class_name) {
  const std::string name = with_dots(class_name.starts_with('[') ? classfile::source_type_name(class_name)
                                                                 : std::string(class_name));
  const std::string pattern = with_dots(glob);
  return glob_matches(pattern, name) || glob_matches("*." + pattern, name);
}

bool matches_element(const ClassPattern& pattern, std::string_view element) {
  if (element.size() < pattern.name.size()) {
    return false;
  }
  const size_t start = element.size() - pattern.name.size();
  if (start != 0 && (pattern.is_whole || !is_separator(element[start - 1]) ||
                     (pattern.excludes_jdk && is_in_jdk(element)))) {
    return false;
  }
  return std::ranges::equal(element.substr(start), pattern.name, [](char actual, char typed) {
    return actual == typed || (is_separator(actual) && is_separator(typed));
  });
}

}  // namespace

bool ClassPattern::matches(std::string_view class_name) const {
  if (is_glob()) {
    return matches_glob(name, class_name);
  }
  if (class_name.find_first_not_of('[') != dimensions) {
    return false;
  }
  std::string_view element = class_name.substr(dimensions);
  if (dimensions != 0 && element.size() == 1) {
    return name == classfile::primitive_name(classfile::basic_type(element));
  }
  element = dimensions != 0 ? classfile::class_name_of(element) : element;
  // A lambda's class may be named without the number that ends it.
  return matches_element(*this, element) ||
         matches_element(*this, element.substr(0, element.rfind(kHiddenSuffix)));
}

std::string as_in_class_files(const std::string& typed) {
  return classfile::encode_modified_utf8(classfile::decode_modified_utf8(typed));
}

std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates) {
  const std::string_view nearest = nearest_name(typed, candidates);
  return nearest.empty() ? "" : fmt::format(" Did you mean {}?", printable(nearest));
}

void ClassNames::add(Klass& klass, std::string_view source) {
  const std::lock_guard lock(mutex_);
  loaded_.push_back(&klass);
  origins_.note_source(klass, source);
  has_own_ |= origins_.of(klass) == trace::ClassOrigin::kOwn;
}

void ClassNames::forget_unloaded_classes() {
  const std::lock_guard lock(mutex_);
  for (const Klass* klass : loaded_) {
    if (klass->is_unloading()) {
      origins_.forget(*klass);
    }
  }
  std::erase_if(loaded_, [](const Klass* klass) { return klass->is_unloading(); });
}

std::vector<Klass*> ClassNames::loaded() const {
  const std::lock_guard lock(mutex_);
  return loaded_;
}

bool ClassNames::is_own(const Klass& klass) const {
  const std::lock_guard lock(mutex_);
  return has_own_ ? origins_.of(klass) == trace::ClassOrigin::kOwn : !klass.is_in_jdk();
}

std::set<std::string_view> ClassNames::known() const {
  std::set<std::string_view> names;
  for (const Klass* klass : loaded()) {
    names.insert(klass->name);
    for (uint16_t index = 1; !is_in_jdk(klass->name) && index < klass->file->pool.size(); ++index) {
      const classfile::CpIndex entry{index};
      if (klass->file->pool.tag(entry) == classfile::Tag::kClass &&
          !klass->file->pool.class_name(entry).starts_with('[')) {
        names.insert(klass->file->pool.class_name(entry));
      }
    }
  }
  return names;
}

// A short name means the program's own class rather than one of the JDK's, which has many a Node and Entry.
ClassPattern ClassNames::pattern_for(const std::string& typed) const {
  ClassPattern pattern{.name = as_in_class_files(typed)};
  if (pattern.is_glob()) {
    return pattern;
  }
  for (; pattern.name.ends_with("[]"); ++pattern.dimensions) {
    pattern.name.resize(pattern.name.size() - 2);
  }
  if (pattern.name.empty()) {
    refuse("The name of the class is missing.");
  }
  if (pattern.name.find_first_of("[]") != std::string::npos) {
    refuse("{} is not the name of a class. Write an array as int[] or Point[][].", printable(typed));
  }
  const ClassPattern whole{.name = pattern.name, .is_whole = true};
  for (const std::string_view name : known()) {
    pattern.is_whole |= matches_element(whole, name);
    pattern.excludes_jdk |= !is_in_jdk(name) && matches_element(pattern, name);
  }
  return pattern;
}

std::pair<std::string, std::string> ClassNames::describe(const ClassPattern& pattern) const {
  if (pattern.is_glob()) {
    return {printable(pattern.name), ""};
  }
  ClassPattern element = pattern;
  element.dimensions = 0;
  std::vector<std::string_view> matching;
  std::vector<std::string_view> simple_names;
  for (const std::string_view name : known()) {
    simple_names.push_back(after_last("/$", name));
    if (element.matches(name)) {
      matching.push_back(name);
    }
  }
  const bool is_hidden = matching.size() == 1 && matching[0].find(kHiddenSuffix) != std::string_view::npos;
  std::string shown =
      printable(matching.size() == 1 && !is_hidden ? classfile::to_external_name(matching[0]) : pattern.name);
  for (size_t dimension = 0; dimension < pattern.dimensions; ++dimension) {
    shown += "[]";
  }
  if (matching.size() > 1) {
    return {shown, fmt::format(" {} classes have that name.", matching.size())};
  }
  if (matching.empty() && (pattern.dimensions == 0 || std::ranges::count(kPrimitives, pattern.name) == 0)) {
    return {shown,
            " No such class is known yet." + suggestion(after_last("/.$", pattern.name), simple_names)};
  }
  return {shown, ""};
}

std::vector<std::string> ClassNames::complete(const std::string& prefix) const {
  std::set<std::string> found;
  const auto offer = [&](const std::string& name) {
    if (name.starts_with(prefix)) {
      found.insert(name);
    }
  };
  for (const std::string_view name : known()) {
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
    for (const Klass* klass : loaded()) {
      for (size_t index = 0; classes.matches(klass->name) && index < klass->methods.size(); ++index) {
        offer(prefix.substr(0, dot + 1) + printable(klass->methods[index].name));
      }
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace edenvm::vm::stepper
