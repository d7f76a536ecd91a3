#include "runtime/linking/verification.hpp"

#include "classfile/parser.hpp"
#include "classfile/verifier.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

class LoadedHierarchy final : public classfile::ClassHierarchy {
 public:
  LoadedHierarchy(Thread& thread, Klass& verified) : thread_(thread), verified_(verified) {}

  Handle verified_class() override { return &verified_; }
  Handle load(std::string_view name) override { return &load_class(thread_, *verified_.loader, name); }

  Summary summarize(Handle handle) override {
    const Klass& klass = klass_of(handle);
    return {klass.name, klass.super, klass.is_interface(), in_same_package(klass, verified_)};
  }

  std::optional<uint16_t> member_flags(Handle handle, std::string_view name,
                                       std::string_view descriptor) override {
    Klass& klass = klass_of(handle);
    return descriptor.starts_with('(') ? flags_of(klass.find_method(name, descriptor))
                                       : flags_of(klass.find_field(name, descriptor));
  }

 private:
  static Klass& klass_of(Handle handle) { return *static_cast<Klass*>(const_cast<void*>(handle)); }

  template <class Member>
  static std::optional<uint16_t> flags_of(const Member* member) {
    return member != nullptr ? std::optional(member->flags) : std::nullopt;
  }

  Thread& thread_;
  Klass& verified_;
};

// The accessors that reflection generates break the rules on purpose.
bool needs_verification(const LoadedFile& file) {
  const RuntimeOptions& options = the_runtime().options();
  const bool is_jdks_own = file.holder.loader->is_boot() && !file.is_from_agent;
  return (options.verify_boot_classes || (options.verify_other_classes && !is_jdks_own)) &&
         !file.holder.skips_access_checks;
}

}  // namespace

void verify_class(Thread& thread, LoadedFile& file) {
  if (!needs_verification(file)) {
    return;
  }
  try {
    LoadedHierarchy hierarchy(thread, file.holder);
    classfile::verify(file, hierarchy);
  } catch (const classfile::VerifyError& error) {
    throw_java(thread, errors::kVerify, "{}", error.what());
  } catch (const classfile::FormatError& error) {
    throw_java(thread, errors::kClassFormat, "{}", error.what());
  }
}

}  // namespace edenvm::runtime
