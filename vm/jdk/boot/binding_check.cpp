#include "vm/jdk/boot/binding_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "classfile/parser.hpp"
#include "classfile/source/jdk_image.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/outside_world.hpp"
#include "vm/jdk/release.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

class Check {
 public:
  void require_field(const MemberName& field) {
    const auto has_it = [&](const auto& fields) {
      return std::ranges::any_of(fields, [&](const auto& each) { return each.name == field.name; });
    };
    const std::optional<classfile::ClassFile> file = parse(field.owner);
    require(file && (has_it(file->fields) || has_it(release().injected_fields(field.owner))), "field", field);
  }

  void require_method(const MemberName& method, bool must_be_native) {
    const Binding wanted{method.name, method.descriptor};
    const std::optional<classfile::ClassFile> file = parse(method.owner);
    const auto matches = [&](const classfile::MethodInfo& each) {
      const bool is_native = (each.flags & classfile::access::kNative) != 0;
      return wanted.matches(each.name, each.descriptor, is_native) && (is_native || !must_be_native);
    };
    require(file && std::ranges::any_of(file->methods, matches), must_be_native ? "native method" : "method",
            method);
  }

  const std::set<std::string>& missing() const { return missing_; }

 private:
  std::optional<classfile::ClassFile> parse(std::string_view name) const {
    for (const std::string& module : modules_) {
      if (const std::optional<classfile::Bytes> bytes = image_.find_class(module, name)) {
        return classfile::parse(
            *bytes, {.name = name, .trusted = true, .enable_preview = true, .release = release().number()});
      }
    }
    return std::nullopt;
  }

  void require(bool is_present, std::string_view kind, const MemberName& member) {
    if (!is_present) {
      missing_.insert(fmt::format("{}.{}{}: no such {}", member.owner, member.name, member.descriptor, kind));
    }
  }

  const classfile::JdkImage image_{options().runtime.java_home + "/lib/modules"};
  const std::vector<std::string> modules_ = image_.module_names();
  std::set<std::string> missing_;
};

}  // namespace

void verify_bindings() {
  Check check;
  for (const JdkMember& member : declared_members()) {
    if (release().number() < member.releases().first || release().number() > member.releases().last) {
      continue;
    }
    for (const MemberName& form :
         present_forms_of({member.owner().name(), member.name(), member.descriptor()})) {
      member.descriptor().empty() ? check.require_field(form)
                                  : check.require_method(form, /*must_be_native=*/false);
    }
  }
  for (const auto& [owner, bindings] : all_bindings()) {
    for (const Binding& binding : bindings) {
      if (binding.is_in_every_update) {
        check.require_method({owner, binding.name, binding.descriptor},
                             /*must_be_native=*/binding.vm_native != nullptr && binding.intrinsic == nullptr);
      }
    }
  }
  for (const MemberName& routed : routed_natives()) {
    check.require_method(routed, /*must_be_native=*/true);
  }
  if (!check.missing().empty()) {
    reject_class_library(fmt::format("{}", fmt::join(check.missing(), "\n")));
  }
}

}  // namespace edenvm::vm::jdk
