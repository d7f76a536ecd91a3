#include "runtime/linking/sealing.hpp"

#include <algorithm>

#include "runtime/classes/class_loader.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

std::string in_module(const Klass& klass) {
  return fmt::format("{} is in module '{}' with loader {}", klass.external_name(),
                     klass.module().is_named() ? klass.module().name : "unnamed module",
                     klass.loader->traits().name);
}

std::string in_package(const Klass& klass) {
  const size_t end = klass.name.rfind('/');
  return fmt::format("{} is in package '{}' with classloader {}", klass.external_name(),
                     end == std::string_view::npos ? "unnamed" : klass.name.substr(0, end),
                     klass.loader->traits().name);
}

// Empty if there is none.
std::string find_objection(const Klass& klass, const Klass& super) {
  const auto& permitted = super.file->permitted_subclasses;
  if (!permitted) {
    return "";
  }
  if (&super.module() != &klass.module()) {
    return fmt::format("Failed same module check: subclass {}, and sealed class {}", in_module(klass),
                       in_module(super));
  }
  if (!klass.is_public() && !in_same_package(super, klass)) {
    return fmt::format("Failed same package check: non-public subclass {}, and sealed class {}",
                       in_package(klass), in_package(super));
  }
  if (std::ranges::any_of(*permitted,
                          [&](CpIndex index) { return super.file->pool.class_name(index) == klass.name; })) {
    return "";
  }
  return fmt::format("Failed listed permitted subclass check: class {} is not a permitted subclass of {}",
                     klass.external_name(), super.external_name());
}

std::string_view describe_derivation(const Klass& klass, const Klass& super) {
  if (!super.is_interface()) {
    return "inherit from sealed class";
  }
  return klass.is_interface() ? "extend sealed interface" : "implement sealed interface";
}

}  // namespace

void check_sealing(Thread& thread, Klass& klass, Klass& super) {
  const std::string objection = find_objection(klass, super);
  if (objection.empty()) {
    return;
  }
  if (the_runtime().options().wording.explains_sealing) {
    throw_java(thread, errors::kIncompatibleClassChange, "{}", objection);
  }
  throw_java(thread, errors::kIncompatibleClassChange, "class {} cannot {} {}", klass.external_name(),
             describe_derivation(klass, super), super.external_name());
}

}  // namespace edenvm::runtime
