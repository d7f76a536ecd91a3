// The ClassFile structure (JVMS 4.1), from top to bottom. Its larger parts are read in parsing/.
#include "classfile/parser.hpp"

#include "classfile/limits.hpp"
#include "classfile/parsing/class_attributes.hpp"
#include "classfile/parsing/context.hpp"
#include "classfile/parsing/flags.hpp"
#include "classfile/parsing/members.hpp"
#include "classfile/parsing/pool.hpp"

namespace edenvm::classfile {
namespace {

using parsing::Context;
using parsing::java;

constexpr uint32_t kMagic = 0xCAFEBABE;
constexpr uint16_t kPreviewMinorVersion = 65535;
constexpr std::string_view kObject = "java/lang/Object";

void check_version(const Context& context) {
  const uint16_t major = context.file.major_version;
  const uint16_t minor = context.file.minor_version;
  const int release = context.options.release;
  if (major > java(release)) {
    throw VersionError(
        fmt::format(
            "{0} needs Java {1} (version {2}); edenvm runs Java {3}. Compile it with javac --release {3}.",
            context.class_name, major - java(0), major, release),
        major - java(0));
  }
  const auto subject = [&] {
    return fmt::format("{} (class file version {}.{})", context.class_name, major, minor);
  };
  if (!context.since(1)) {
    throw VersionError(subject() + " was compiled with an invalid major version");
  }
  if (minor == 0 || !context.since(12)) {
    return;
  }
  if (minor != kPreviewMinorVersion) {
    throw VersionError(subject() + " was compiled with an invalid non-zero minor version");
  }
  if (major != java(release)) {
    throw VersionError(
        fmt::format("{} was compiled with preview features that are unsupported. This version of the Java "
                    "Runtime only recognizes preview features for class file version {}.{}",
                    subject(), java(release), kPreviewMinorVersion));
  }
  if (!context.options.enable_preview) {
    throw VersionError(fmt::format(
        "Preview features are not enabled for {}. Try running with '--enable-preview'", subject()));
  }
}

void read_header(Context& context) {
  context.require(context.in.remaining() <= limits::kFileBytes,
                  "Class file {class} is larger than {} MB, which is edenvm's limit. Split the class",
                  limits::kFileBytes / limits::kMiB);
  context.in.require(8);
  const uint32_t magic = context.in.u32();
  context.require(magic == kMagic, "Incompatible magic value {} in class file {class}", magic);
  context.file.minor_version = context.in.u16();
  context.file.major_version = context.in.u16();
  check_version(context);
}

void read_this_class(Context& context) {
  context.file.this_class =
      context.read_index(Tag::kClass, "Invalid this class index {} in constant pool in class file {class}");
  context.require(!context.file.name().starts_with('['), "Bad class name in class file {class}");
  context.class_name = context.file.name();
}

void read_super_class(Context& context) {
  ClassFile& file = context.file;
  constexpr const char* kBadIndex = "Invalid superclass index {} in class file {class}";
  file.super_class = context.read_optional_index(Tag::kClass, kBadIndex);
  if (file.super_class == CpIndex::kNone) {
    context.require(file.name() == kObject, kBadIndex, 0);
    return;
  }
  const std::string_view name = file.pool.class_name(file.super_class);
  context.require(!name.starts_with('['), "Bad superclass name in class file {class}");
  context.require(!context.is_interface() || name == kObject,
                  "Interfaces must have java.lang.Object as superclass in class file {class}");
}

void read_interfaces(Context& context) {
  ClassFile& file = context.file;
  file.interfaces =
      context.read_class_list("Interface name has bad constant pool index {} in class file {class}");
  if (!context.checking()) {
    return;
  }
  std::vector<std::string_view> names;
  for (const CpIndex index : file.interfaces) {
    names.push_back(file.pool.class_name(index));
    context.require(!names.back().starts_with('['), "Bad interface name in class file {class}");
  }
  if (const std::string_view* duplicate = parsing::find_duplicate(names)) {
    context.fail("Duplicate interface name \"{}\" in class file {class}", *duplicate);
  }
  context.require(names.empty() || file.name() != kObject,
                  "java.lang.Object cannot implement an interface in class file {class}");
}

}  // namespace

ClassFile parse(Bytes bytes, const ParseOptions& options) {
  Context context(bytes, options);
  read_header(context);
  parsing::read_pool(context);
  context.file.flags = parsing::class_flags(context, context.in.u16());
  read_this_class(context);
  if ((context.file.flags & access::kModule) != 0) {
    return std::move(context.file);
  }
  parsing::reject_module_constants(context);
  read_super_class(context);
  read_interfaces(context);
  parsing::read_fields(context);
  parsing::read_methods(context);
  parsing::read_class_attributes(context);
  context.require(context.in.remaining() == 0, "Extra bytes at the end of class file {class}");
  return std::move(context.file);
}

}  // namespace edenvm::classfile
