#include "runtime/linking/access.hpp"

#include <algorithm>

#include "runtime/classes/class_loader.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::runtime {
namespace {

bool lists_as_member(const Klass& host, const Klass& member) {
  return host.file != nullptr &&
         std::any_of(host.file->nest_members.begin(), host.file->nest_members.end(),
                     [&](CpIndex index) { return host.file->pool.class_name(index) == member.name; });
}

Klass& determine_nest_host(Thread& thread, Klass& klass) {
  if (klass.file == nullptr || klass.file->nest_host == CpIndex::kNone) {
    return klass;
  }
  try {
    Klass& host = resolve<Klass>(thread, *klass.file, klass.file->nest_host);
    return in_same_package(host, klass) && lists_as_member(host, klass) ? host : klass;
  } catch (const JavaException&) {
    if (pending_exception_is(thread, errors::kVirtualMachine)) {
      throw;
    }
    thread.take_exception();
    return klass;
  }
}

bool reads(const Klass& accessor, const Klass& target) {
  return accessor.module().reads(target.module());
}

bool is_exported(const Klass& accessor, const Klass& target) {
  return target.package->is_exported_to(accessor.module());
}

std::string module_name(const Module& module) {
  return module.is_named() ? "module " + module.name : "unnamed module";
}

// An unnamed module is told apart by its identity hash.
std::string module_identity(const Module& module) {
  if (module.is_named() || module.object == nullptr) {
    return module_name(module);
  }
  return fmt::format("unnamed module @{:#x}", identity_hash(*Thread::current(), *module.object));
}

std::string describe_module(Klass& klass) {
  const Module& module = klass.module();
  const bool shows_version =
      !module.version.empty() && !klass.loader->traits().privileged && !module.location.starts_with("jrt:/");
  return fmt::format("{}{}{} of loader {}", module_name(module), shows_version ? "@" : "",
                     shows_version ? module.version : "", klass.loader->traits().name);
}

}  // namespace

Klass& nest_host_of(Thread& thread, Klass& klass) {
  Klass* known = klass.nest_host.load();
  if (known != nullptr) {
    return *known;
  }
  Klass& host = determine_nest_host(thread, klass);
  return klass.nest_host.compare_exchange_strong(known, &host) ? host : *known;
}

bool are_nestmates(Thread& thread, Klass& first, Klass& second) {
  return &first == &second || &nest_host_of(thread, first) == &nest_host_of(thread, second);
}

bool can_access_class(const Klass& accessor, Klass& target) {
  const Klass& element = target.element();
  if (in_same_package(accessor, element) || accessor.skips_access_checks || element.is_primitive()) {
    return true;
  }
  return element.is_public() && reads(accessor, element) && is_exported(accessor, element);
}

std::string describe_module_denial(const Klass& accessor, Klass& target) {
  const Klass& element = target.element();
  if (!element.is_public() || can_access_class(accessor, target)) {
    return {};
  }
  const std::string from = module_identity(accessor.module());
  const std::string to = module_identity(element.module());
  const std::string reason = reads(accessor, element)
                                 ? fmt::format("{} does not export {} to {}", to,
                                               classfile::to_external_name(element.package->name), from)
                                 : fmt::format("{} does not read {}", from, to);
  return fmt::format("class {} (in {}) cannot access class {} (in {}) because {}", accessor.external_name(),
                     from, element.external_name(), to, reason);
}

void check_class_access(Thread& thread, Klass& accessor, Klass& target) {
  if (can_access_class(accessor, target)) {
    return;
  }
  const std::string denial = describe_module_denial(accessor, target);
  if (!denial.empty()) {
    throw_java(thread, errors::kIllegalAccess, "{}", denial);
  }
  throw_java(thread, errors::kIllegalAccess, "failed to access class {} from class {} ({})",
             target.element().external_name(), accessor.external_name(),
             describe_origins(target.element(), accessor));
}

bool can_access_member(Thread& thread, Klass& accessor, Klass& referenced, Klass& owner, uint16_t flags) {
  if ((flags & access::kPublic) != 0 || &accessor == &owner || accessor.skips_access_checks) {
    return true;
  }
  if ((flags & access::kPrivate) != 0) {
    return are_nestmates(thread, accessor, owner);
  }
  if (in_same_package(accessor, owner)) {
    return true;
  }
  if ((flags & access::kProtected) == 0 || !accessor.is_subtype_of(owner)) {
    return false;
  }
  return (flags & access::kStatic) != 0 || accessor.is_subtype_of(referenced) ||
         referenced.is_subtype_of(accessor);
}

std::string describe_origin(Klass& klass, bool with_parent) {
  const std::string& parent = klass.loader->traits().parent_name;
  return fmt::format("{} is in {}{}", klass.external_name(), describe_module(klass),
                     with_parent && !parent.empty() ? ", parent loader " + parent : "");
}

std::string describe_origins(Klass& first, Klass& second) {
  if (&first.module() != &second.module()) {
    return describe_origin(first) + "; " + describe_origin(second);
  }
  return fmt::format("{} and {} are in {}", first.external_name(), second.external_name(),
                     describe_module(first));
}

std::string_view describe_kind(const Klass& klass) {
  if (klass.is_interface()) {
    return "interface";
  }
  return klass.is_abstract() ? "abstract class" : "class";
}

}  // namespace edenvm::runtime
