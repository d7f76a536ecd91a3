// The JVM_* functions that apply -ea and -da. A rule for a class beats one for its package, which beats one
// for an enclosing package; of two rules for one name, the later counts.
#include <algorithm>
#include <optional>
#include <vector>

#include "vm/jdk/arrays.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit JdkClass directives_class{"java/lang/AssertionStatusDirectives"};
EDENVM_JDK_MEMBER JdkField<Object*> directives_classes{directives_class, "classes"};
EDENVM_JDK_MEMBER JdkField<Object*> directives_class_enabled{directives_class, "classEnabled"};
EDENVM_JDK_MEMBER JdkField<Object*> directives_packages{directives_class, "packages"};
EDENVM_JDK_MEMBER JdkField<Object*> directives_package_enabled{directives_class, "packageEnabled"};
EDENVM_JDK_MEMBER JdkField<int8_t> directives_default{directives_class, "deflt"};

std::optional<bool> rule_for(std::string_view name, bool is_package) {
  std::optional<bool> enabled;
  for (const AssertionRule& rule : options().assertion_rules) {
    if (rule.is_package == is_package && rule.name == name) {
      enabled = rule.enabled;
    }
  }
  return enabled;
}

bool are_assertions_enabled(const Klass& klass) {
  const std::string class_name = klass.external_name();
  std::string_view name = class_name;
  std::optional<bool> enabled = rule_for(name, false);
  // The unnamed package encloses no other.
  if (!enabled && name.find('.') == std::string_view::npos) {
    enabled = rule_for("", true);
  }
  while (!enabled && name.find('.') != std::string_view::npos) {
    name = name.substr(0, name.rfind('.'));
    enabled = rule_for(name, true);
  }
  return enabled.value_or(klass.loader->is_boot() ? options().system_assertions : options().assertions);
}

// Fills two parallel arrays with the rules for packages or for classes.
void list_rules(Thread& thread, const Root& directives, bool is_package, JdkField<Object*>& names_field,
                JdkField<Object*>& enabled_field) {
  std::vector<std::string_view> names;
  std::vector<int8_t> enabled;
  for (const AssertionRule& rule : options().assertion_rules) {
    if (rule.is_package == is_package) {
      names.emplace_back(rule.name);
      enabled.push_back(static_cast<int8_t>(rule.enabled));
    }
  }
  names_field.set(directives, new_string_array(thread, names));
  Object* flags = runtime::allocate_array(thread, BasicType::kBoolean, static_cast<int32_t>(enabled.size()));
  std::copy(enabled.begin(), enabled.end(), runtime::array_elements<int8_t>(flags));
  enabled_field.set(directives, flags);
}

}  // namespace

EDENVM_EXPORT jboolean JVM_DesiredAssertionStatus(JNIEnv* env, jclass /*unused*/, jclass mirror) {
  return answer_about(env, mirror, [](Thread&, Klass& klass) {
    return klass.file != nullptr && are_assertions_enabled(klass);
  });
}

EDENVM_EXPORT jobject JVM_AssertionStatusDirectives(JNIEnv* env, jclass /*unused*/) {
  return answer(env, [](Thread& thread) {
    const Root directives(thread, runtime::allocate_instance(thread, directives_class.initialized(thread)));
    list_rules(thread, directives, false, directives_classes, directives_class_enabled);
    list_rules(thread, directives, true, directives_packages, directives_package_enabled);
    directives_default.set(directives, static_cast<int8_t>(options().assertions));
    return directives.get();
  });
}

}  // namespace edenvm::vm::jdk
