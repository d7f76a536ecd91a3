#include "runtime/linking/resolver.hpp"

#include <map>
#include <mutex>

#include "runtime/classes/class_group.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {
namespace {

using classfile::Tag;

std::atomic<void*>& entry_of(const LoadedFile& file, CpIndex index) {
  return file.resolved[static_cast<size_t>(index)];
}

// Returns what the entry holds afterwards, which is another thread's answer if that came first.
template <class T>
T& publish(LoadedFile& file, CpIndex index, T& answer) {
  void* earlier = nullptr;
  return entry_of(file, index).compare_exchange_strong(earlier, &answer) ? answer : *static_cast<T*>(earlier);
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
decltype(auto) failing_consistently(Thread& thread, LoadedFile& file, const void* site, Attempt attempt) {
  auto* failures = file.failures.find<Failures>();
  if (Object* earlier = failures != nullptr ? failures->find(site) : nullptr) {
    throw_java(thread, the_runtime().library().repeat_throwable(thread, earlier));
  }
  try {
    return attempt();
  } catch (const JavaException&) {
    if (pending_exception_is(thread, errors::kLinkage)) {
      file.failures.get<Failures>().add(site, file.holder.group->add_root(thread.pending_exception));
    }
    throw;
  }
}

MemberReference member_reference(Thread& thread, LoadedFile& file, CpIndex index) {
  const classfile::MemberRef member = file.pool.member(index);
  return {&file.holder, resolve<Klass>(thread, file, member.klass), member.name, member.descriptor};
}

void make_adapter(Method& method, Klass& caller, Klass& owner, classfile::NameAndType site, uint16_t flags,
                  CallSiteLink link) {
  method.declare(owner, site.name, site.descriptor, flags);
  method.kind = MethodKind::kAdapter;
  method.adapter = link.adapter;
  caller.group->depend_on(*link.adapter->owner);
  method.appendix = link.appendix != nullptr ? caller.group->add_root(link.appendix) : nullptr;
}

ResolvedConstant object_constant(LoadedFile& file, Object* object) {
  return {file.holder.group->add_root(object), {}, BasicType::kReference};
}

ResolvedConstant compute_constant(Thread& thread, LoadedFile& file, CpIndex index) {
  ClassLibrary& library = the_runtime().library();
  switch (file.pool.tag(index)) {
    case Tag::kMethodType: return object_constant(file, library.resolve_method_type(thread, file, index));
    case Tag::kMethodHandle: return object_constant(file, library.resolve_method_handle(thread, file, index));
    default: break;
  }
  // A dynamic constant may name itself among its own arguments.
  if (thread.is_native_stack_low()) {
    throw_stack_overflow(thread);
  }
  const BasicType type = classfile::basic_type(file.pool.dynamic(index).descriptor);
  const Slot value = library.resolve_dynamic_constant(thread, file, index);
  return type == BasicType::kReference ? object_constant(file, value.as<Object*>())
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
Klass& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index) {
  return failing_consistently(thread, file, &entry_of(file, index), [&]() -> Klass& {
    Klass& named = load_class(thread, *file.holder.loader, file.pool.class_name(index));
    check_class_access(thread, file.holder, named);
    return publish(file, index, named);
  });
}

// JVMS 5.4.3.2.
template <>
Field& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index) {
  return publish(file, index, link_field(thread, member_reference(thread, file, index)));
}

// JVMS 5.4.3.3 and 5.4.3.4.
template <>
Method& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index) {
  const MemberReference reference = member_reference(thread, file, index);
  Method& method = link_method(thread, reference, file.pool.tag(index) == Tag::kInterfaceMethodref);
  if (!method.is_native() || &method != find_signature_polymorphic(reference.klass, reference.name)) {
    return publish(file, index, method);
  }
  const VmTaskScope vm_task(thread, VmTask::kLinking);
  const CallSiteLink link = the_runtime().library().link_polymorphic_call(thread, file, index, method);
  Method& adapter = file.holder.arena.make<Method>();
  make_adapter(adapter, file.holder, *method.owner, {reference.name, reference.descriptor}, method.flags,
               link);
  return publish(file, index, adapter);
}

// JVMS 5.1, 5.4.3.5 and 5.4.3.6.
template <>
ResolvedConstant& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index) {
  const VmTaskScope vm_task(thread, VmTask::kLinking);
  const ResolvedConstant constant =
      file.pool.tag(index) == Tag::kString
          ? object_constant(file, the_runtime().library().intern(thread, file.pool.string(index)))
          : failing_consistently(thread, file, &entry_of(file, index),
                                 [&] { return compute_constant(thread, file, index); });
  return publish(file, index, file.holder.arena.make<ResolvedConstant>(constant));
}

Constant load_constant(Thread& thread, LoadedFile& file, CpIndex index) {
  const classfile::ConstantPool& pool = file.pool;
  switch (pool.tag(index)) {
    case Tag::kInteger: return {{pool.number_bits(index)}, BasicType::kInt};
    case Tag::kFloat: return {{pool.number_bits(index)}, BasicType::kFloat};
    case Tag::kLong: return {{pool.number_bits(index)}, BasicType::kLong};
    case Tag::kDouble: return {{pool.number_bits(index)}, BasicType::kDouble};
    case Tag::kClass: return {Slot::of(resolve<Klass>(thread, file, index).mirror()), BasicType::kReference};
    default: {
      const ResolvedConstant& constant = resolve<ResolvedConstant>(thread, file, index);
      return {constant.value(), constant.type};
    }
  }
}

Method* resolved_call_site(const LoadedFile& file, CpIndex index, const uint8_t* instruction) {
  return find_call_site(entry_of(file, index).load(std::memory_order_acquire), instruction);
}

// JVMS 5.4.3.6.
Method& resolve_call_site(Thread& thread, LoadedFile& file, CpIndex index, const uint8_t* instruction) {
  if (Method* known = resolved_call_site(file, index, instruction)) {
    return *known;
  }
  const VmTaskScope vm_task(thread, VmTask::kLinking);
  const CallSiteLink link = failing_consistently(
      thread, file, instruction, [&] { return the_runtime().library().link_call_site(thread, file, index); });
  const classfile::DynamicRef dynamic = file.pool.dynamic(index);
  CallSite* site = &file.holder.arena.make<CallSite>();
  site->instruction = instruction;
  make_adapter(site->method, file.holder, file.holder, {dynamic.name, dynamic.descriptor}, access::kStatic,
               link);

  void* list = entry_of(file, index).load();
  do {
    if (Method* winner = find_call_site(list, instruction)) {
      return *winner;
    }
    site->next = static_cast<CallSite*>(list);
  } while (!entry_of(file, index).compare_exchange_weak(list, site));
  return site->method;
}

}  // namespace edenvm::runtime
