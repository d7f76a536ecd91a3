#include "runtime/linking/resolver.hpp"

#include <map>
#include <mutex>

#include "runtime/classes/loading.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {
namespace {

using classfile::Tag;

std::atomic<void*>& entry_of(const Klass& klass, CpIndex index) {
  return klass.resolved[static_cast<size_t>(index)];
}

// Returns what the entry holds afterwards, which is another thread's answer if that came first.
template <class T>
T& publish(Klass& klass, CpIndex index, T& answer) {
  void* earlier = nullptr;
  return entry_of(klass, index).compare_exchange_strong(earlier, &answer) ? answer
                                                                          : *static_cast<T*>(earlier);
}

// The linkage errors that resolution has met, by the address of the entry or instruction.
class Failures : public Owned {
 public:
  Object* find(const void* site) {
    const std::lock_guard lock(mutex_);
    const auto found = errors_.find(site);
    return found == errors_.end() ? nullptr : *found->second;
  }

  void add(const void* site, Object** error) {
    const std::lock_guard lock(mutex_);
    errors_.try_emplace(site, error);
  }

 private:
  std::mutex mutex_;
  std::map<const void*, Object**> errors_;
};

// JVMS 5.4.3: an attempt that has failed with a linkage error always fails with that error.
template <class Attempt>
decltype(auto) failing_consistently(Thread& thread, Klass& klass, const void* site, Attempt attempt) {
  auto* failures = klass.failures.find<Failures>();
  if (Object* earlier = failures != nullptr ? failures->find(site) : nullptr) {
    throw_java(thread, the_runtime().library().repeat_throwable(thread, earlier));
  }
  try {
    return attempt();
  } catch (const JavaException&) {
    if (pending_exception_is(thread, errors::kLinkage)) {
      klass.failures.get<Failures>().add(site, klass.arena.add_root(thread.pending_exception));
    }
    throw;
  }
}

MemberReference member_reference(Thread& thread, Klass& klass, CpIndex index) {
  const classfile::MemberRef member = klass.pool().member(index);
  return {&klass, resolve<Klass>(thread, klass, member.klass), member.name, member.descriptor};
}

void make_adapter(Method& method, Klass& caller, Klass& owner, classfile::NameAndType site, uint16_t flags,
                  CallSiteLink link) {
  method.declare(owner, site.name, site.descriptor, flags);
  method.kind = MethodKind::kAdapter;
  method.adapter = link.adapter;
  method.appendix = link.appendix != nullptr ? caller.arena.add_root(link.appendix) : nullptr;
}

ResolvedConstant object_constant(Klass& klass, Object* object) {
  return {klass.arena.add_root(object), {}, BasicType::kReference};
}

ResolvedConstant compute_constant(Thread& thread, Klass& klass, CpIndex index) {
  ClassLibrary& library = the_runtime().library();
  switch (klass.pool().tag(index)) {
    case Tag::kMethodType: return object_constant(klass, library.resolve_method_type(thread, klass, index));
    case Tag::kMethodHandle:
      return object_constant(klass, library.resolve_method_handle(thread, klass, index));
    default: break;
  }
  // A dynamic constant may name itself among its own arguments.
  if (thread.is_native_stack_low()) {
    throw_stack_overflow(thread);
  }
  const BasicType type = classfile::basic_type(klass.pool().dynamic(index).descriptor);
  const Slot value = library.resolve_dynamic_constant(thread, klass, index);
  return type == BasicType::kReference ? object_constant(klass, value.as<Object*>())
                                       : ResolvedConstant{nullptr, value, type};
}

// An InvokeDynamic entry holds a list of these, one for each of its linked instructions.
struct CallSite {
  const uint8_t* instruction;
  CallSite* next;
  Method method;
};

Method* find_call_site(void* list, const uint8_t* instruction) {
  for (auto* site = static_cast<CallSite*>(list); site != nullptr; site = site->next) {
    if (site->instruction == instruction) {
      return &site->method;
    }
  }
  return nullptr;
}

}  // namespace

// JVMS 5.4.3.1.
template <>
Klass& resolve_entry(Thread& thread, Klass& klass, CpIndex index) {
  return failing_consistently(thread, klass, &entry_of(klass, index), [&]() -> Klass& {
    Klass& named = load_class(thread, *klass.loader, klass.pool().class_name(index));
    check_class_access(thread, klass, named);
    return publish(klass, index, named);
  });
}

// JVMS 5.4.3.2.
template <>
Field& resolve_entry(Thread& thread, Klass& klass, CpIndex index) {
  return publish(klass, index, link_field(thread, member_reference(thread, klass, index)));
}

// JVMS 5.4.3.3 and 5.4.3.4.
template <>
Method& resolve_entry(Thread& thread, Klass& klass, CpIndex index) {
  const MemberReference reference = member_reference(thread, klass, index);
  Method& method = link_method(thread, reference, klass.pool().tag(index) == Tag::kInterfaceMethodref);
  if (!method.is_native() || &method != find_signature_polymorphic(reference.klass, reference.name)) {
    return publish(klass, index, method);
  }
  const VmTaskScope vm_task(thread, VmTask::kLinking);
  const CallSiteLink link = the_runtime().library().link_polymorphic_call(thread, klass, index, method);
  Method& adapter = klass.arena.make<Method>();
  make_adapter(adapter, klass, *method.owner, {reference.name, reference.descriptor}, method.flags, link);
  return publish(klass, index, adapter);
}

// JVMS 5.1, 5.4.3.5 and 5.4.3.6.
template <>
ResolvedConstant& resolve_entry(Thread& thread, Klass& klass, CpIndex index) {
  const VmTaskScope vm_task(thread, VmTask::kLinking);
  const ResolvedConstant constant =
      klass.pool().tag(index) == Tag::kString
          ? object_constant(klass, the_runtime().library().intern(thread, klass.pool().string(index)))
          : failing_consistently(thread, klass, &entry_of(klass, index),
                                 [&] { return compute_constant(thread, klass, index); });
  return publish(klass, index, klass.arena.make<ResolvedConstant>(constant));
}

Constant load_constant(Thread& thread, Klass& klass, CpIndex index) {
  const classfile::ConstantPool& pool = klass.pool();
  switch (pool.tag(index)) {
    case Tag::kInteger: return {{pool.number_bits(index)}, BasicType::kInt};
    case Tag::kFloat: return {{pool.number_bits(index)}, BasicType::kFloat};
    case Tag::kLong: return {{pool.number_bits(index)}, BasicType::kLong};
    case Tag::kDouble: return {{pool.number_bits(index)}, BasicType::kDouble};
    case Tag::kClass: return {Slot::of(resolve<Klass>(thread, klass, index).mirror()), BasicType::kReference};
    default: {
      const ResolvedConstant& constant = resolve<ResolvedConstant>(thread, klass, index);
      return {constant.value(), constant.type};
    }
  }
}

Method* resolved_call_site(const Klass& klass, CpIndex index, const uint8_t* instruction) {
  return find_call_site(entry_of(klass, index).load(std::memory_order_acquire), instruction);
}

// JVMS 5.4.3.6.
Method& resolve_call_site(Thread& thread, Klass& klass, CpIndex index, const uint8_t* instruction) {
  if (Method* known = resolved_call_site(klass, index, instruction)) {
    return *known;
  }
  const VmTaskScope vm_task(thread, VmTask::kLinking);
  const CallSiteLink link = failing_consistently(thread, klass, instruction, [&] {
    return the_runtime().library().link_call_site(thread, klass, index);
  });
  const classfile::DynamicRef dynamic = klass.pool().dynamic(index);
  CallSite* site = &klass.arena.make<CallSite>();
  site->instruction = instruction;
  make_adapter(site->method, klass, klass, {dynamic.name, dynamic.descriptor}, access::kStatic, link);

  void* list = entry_of(klass, index).load();
  do {
    if (Method* winner = find_call_site(list, instruction)) {
      return *winner;
    }
    site->next = static_cast<CallSite*>(list);
  } while (!entry_of(klass, index).compare_exchange_weak(list, site));
  return site->method;
}

}  // namespace edenvm::runtime
