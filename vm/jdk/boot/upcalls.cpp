// Linking through the library: the VM gathers the arguments, and MethodHandleNatives does the rest. Lambdas
// and string concatenation are ordinary call sites here.

#include "runtime/classes/loading.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/boot/jdk_library.hpp"
#include "vm/jdk/boxes.hpp"
#include "vm/jdk/invoke/member_name.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

using classfile::ReferenceKind;
using runtime::CallSiteLink;
using runtime::CpIndex;
using runtime::LoadedFile;

constinit JdkClass natives("java/lang/invoke/MethodHandleNatives");
EDENVM_JDK_MEMBER JdkMethod find_method_type(
    natives, "findMethodHandleType", "(Ljava/lang/Class;[Ljava/lang/Class;)Ljava/lang/invoke/MethodType;");
EDENVM_JDK_MEMBER JdkMethod
    link_handle_constant(natives, "linkMethodHandleConstant",
                         "(Ljava/lang/Class;ILjava/lang/Class;Ljava/lang/String;Ljava/lang/"
                         "Object;)Ljava/lang/invoke/MethodHandle;");
EDENVM_JDK_MEMBER JdkMethod
    link_dynamic_constant(natives, "linkDynamicConstant",
                          "(Ljava/lang/Object;ILjava/lang/Object;Ljava/lang/Object;Ljava/"
                          "lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
EDENVM_JDK_MEMBER JdkMethod
    link_site(natives, "linkCallSite",
              "(Ljava/lang/Object;ILjava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;"
              "Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/invoke/MemberName;");
EDENVM_JDK_MEMBER JdkMethod
    link_method(natives, "linkMethod",
                "(Ljava/lang/Class;ILjava/lang/Class;Ljava/lang/String;Ljava/lang/Object;"
                "[Ljava/lang/Object;)Ljava/lang/invoke/MemberName;");

Klass& object_class() {
  return *runtime::the_runtime().core().object;
}

// The Class of a field descriptor or the MethodType of a method descriptor, as `caller` sees it.
Object* type_of(Thread& thread, Klass& caller, std::string_view descriptor) {
  if (!descriptor.starts_with('(')) {
    Klass& type = runtime::load_type(thread, *caller.loader, descriptor);
    runtime::check_class_access(thread, caller, type);
    return type.mirror();
  }
  const Root parameters(
      thread, new_array(thread, class_class.loaded(thread), classfile::parameter_descriptors(descriptor),
                        [&](std::string_view parameter) { return type_of(thread, caller, parameter); }));
  const Root result(thread, type_of(thread, caller, classfile::return_descriptor(descriptor)));
  return find_method_type.call(thread, result, parameters).as<Object*>();
}

// What a bootstrap method is called with (JVMS 5.4.3.6), resolved in the order that the specification gives.
struct Bootstrap {
  Bootstrap(Thread& thread, LoadedFile& file, const classfile::DynamicRef& site)
      : caller(thread, file.holder.mirror()),
        method(thread, constant(thread, file, file.bootstrap_methods[site.bootstrap_method].method_handle)),
        name(thread, intern(thread, site.name)),
        type(thread, type_of(thread, file.holder, site.descriptor)),
        arguments(thread, nullptr) {
    const std::vector<CpIndex>& indices = file.bootstrap_methods[site.bootstrap_method].arguments;
    if (!indices.empty()) {
      arguments = new_array(thread, object_class(), indices,
                            [&](CpIndex index) { return constant(thread, file, index); });
    }
  }

  static Object* constant(Thread& thread, LoadedFile& file, CpIndex index) {
    const runtime::Constant value = runtime::load_constant(thread, file, index);
    return box(thread, value.value, value.type);
  }

  template <class... More>
  Slot pass_to(Thread& thread, JdkMethod& linker, CpIndex index, const More&... more) const {
    if (release().wants_pool_index()) {
      return linker.call(thread, caller, static_cast<int32_t>(index), method, name, type, arguments, more...);
    }
    return linker.call(thread, caller, method, name, type, arguments, more...);
  }

  Root caller;
  Root method;
  Root name;
  Root type;
  Root arguments;
};

// `link` gets a one-element array for the appendix, and returns the adapter's MemberName.
template <class Link>
CallSiteLink link_with_appendix(Thread& thread, Link link) {
  const Root appendix(thread, runtime::allocate_array_of(thread, object_class(), 1));
  Method& adapter = member_method(link(appendix).template as<Object*>());
  return {&adapter, runtime::load_element(appendix, 0)};
}

}  // namespace

Object* JdkLibrary::resolve_method_type(Thread& thread, LoadedFile& caller, CpIndex index) {
  return type_of(thread, caller.holder, caller.pool.method_type(index));
}

Object* JdkLibrary::resolve_method_handle(Thread& thread, LoadedFile& caller, CpIndex index) {
  const classfile::MethodHandleRef handle = caller.pool.method_handle(index);
  const classfile::MemberRef member = caller.pool.member(handle.member);
  Klass& owner = runtime::resolve<Klass>(thread, caller, member.klass);
  const classfile::Tag tag = caller.pool.tag(handle.member);
  if (tag != classfile::Tag::kFieldref) {
    runtime::check_interface(thread, owner, tag == classfile::Tag::kInterfaceMethodref);
  }
  const Root caller_mirror(thread, caller.holder.mirror());
  const Root owner_mirror(thread, owner.mirror());
  const Root name(thread, intern(thread, member.name));
  const Root type(thread, type_of(thread, caller.holder, member.descriptor));
  return link_handle_constant
      .call(thread, caller_mirror, static_cast<int32_t>(handle.kind), owner_mirror, name, type)
      .as<Object*>();
}

Slot JdkLibrary::resolve_dynamic_constant(Thread& thread, LoadedFile& caller, CpIndex index) {
  const classfile::DynamicRef site = caller.pool.dynamic(index);
  const Bootstrap bootstrap(thread, caller, site);
  const Slot result = bootstrap.pass_to(thread, link_dynamic_constant, index);
  if (classfile::basic_type(site.descriptor) == BasicType::kReference) {
    return result;
  }
  const std::optional<runtime::Constant> primitive = unbox(result.as<Object*>());
  if (!primitive) {
    runtime::throw_java(thread, errors::kInternal, "the dynamic constant {} is not of a primitive type",
                        site.name);
  }
  return primitive->value;
}

CallSiteLink JdkLibrary::link_call_site(Thread& thread, LoadedFile& caller, CpIndex index) {
  const Bootstrap bootstrap(thread, caller, caller.pool.dynamic(index));
  return link_with_appendix(
      thread, [&](const Root& appendix) { return bootstrap.pass_to(thread, link_site, index, appendix); });
}

CallSiteLink JdkLibrary::link_polymorphic_call(Thread& thread, LoadedFile& caller, CpIndex index,
                                               Method& declared) {
  const Root caller_mirror(thread, caller.holder.mirror());
  const Root owner_mirror(thread, declared.owner->mirror());
  const Root name(thread, intern(thread, declared.name));
  const Root type(thread, type_of(thread, caller.holder, caller.pool.member(index).descriptor));
  return link_with_appendix(thread, [&](const Root& appendix) {
    return link_method.call(thread, caller_mirror, static_cast<int32_t>(ReferenceKind::kInvokeVirtual),
                            owner_mirror, name, type, appendix);
  });
}

}  // namespace edenvm::vm::jdk
