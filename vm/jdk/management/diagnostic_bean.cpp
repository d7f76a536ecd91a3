// The natives behind HotSpotDiagnosticMXBean: the VM's flags, none of which can be changed, and heap dumps.
#include <algorithm>
#include <system_error>

#include "vm/jdk/arrays.hpp"
#include "vm/jdk/boxes.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/management/heap_dump.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/options/flag_values.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk::management {
namespace {

constinit JdkClass flag_class("com/sun/management/internal/Flag");
EDENVM_JDK_MEMBER JdkMethod new_flag(
    flag_class, "<init>", "(Ljava/lang/String;Ljava/lang/Object;ZZLcom/sun/management/VMOption$Origin;)V");
constinit JdkClass origin_class("com/sun/management/VMOption$Origin");
EDENVM_JDK_MEMBER JdkMethod text_as_bytes(string_class, "getBytes", "()[B");
constexpr runtime::ErrorClass kIoException{"java/io/IOException"};

const std::vector<FlagState>& flags() {
  static const auto* const kFlags = new std::vector<FlagState>(flag_states(options()));
  return *kFlags;
}

std::string_view constant_for(FlagOrigin origin) {
  if (origin.is_ergonomic) {
    return "ERGONOMIC";
  }
  if (origin.source == FlagOrigin::kDefault) {
    return "DEFAULT";
  }
  return origin.source == FlagOrigin::kEnvironment ? "ENVIRON_VAR" : "VM_CREATION";
}

Object* new_value(Thread& thread, const FlagValue& value) {
  if (const auto* is_on = std::get_if<bool>(&value)) {
    return box(thread, Slot::of(*is_on), BasicType::kBoolean);
  }
  if (const auto* number = std::get_if<size_t>(&value)) {
    return box(thread, Slot::of(static_cast<int64_t>(*number)), BasicType::kLong);
  }
  if (const auto* decimal = std::get_if<double>(&value)) {
    return box(thread, Slot::of(*decimal), BasicType::kDouble);
  }
  return new_string(thread, std::get<std::string>(value));
}

Object* describe(Thread& thread, const FlagState& flag) {
  const Root name(thread, new_string(thread, flag.name));
  const Root value(thread, new_value(thread, flag.value));
  Object* constants = origin_class.initialized(thread).mirror();
  const Root origin(thread, JdkField<Object*>(origin_class, constant_for(flag.origin)).get(constants));
  return new_flag.construct(thread, name, value, /*writeable=*/false, /*external=*/false, origin);
}

int32_t flag_count(Thread& /*thread*/) {
  return static_cast<int32_t>(flags().size());
}

Object* flag_names(Thread& thread) {
  return new_array(thread, string_class.loaded(thread), flags(),
                   [&](const FlagState& flag) { return new_string(thread, flag.name); });
}

// Fills `results` with the flags of those names, or with all if there are no names. Returns how many exist.
int32_t find_flags(Thread& thread, Object* names, Object* results, int32_t most) {
  std::vector<const FlagState*> found;
  if (names == nullptr) {
    std::ranges::transform(flags(), std::back_inserter(found), [](const FlagState& flag) { return &flag; });
  }
  for (int32_t index = 0; names != nullptr && index < runtime::array_length(names); ++index) {
    Object* name = runtime::non_null(thread, runtime::load_element(names, index));
    const auto flag = std::ranges::find(flags(), to_modified_utf8(name), &FlagState::name);
    if (flag != flags().end()) {
      found.push_back(&*flag);
    }
  }
  const Root array(thread, results);
  const int32_t count = std::min({most, runtime::array_length(array), static_cast<int32_t>(found.size())});
  for (int32_t index = 0; index < count; ++index) {
    Object* flag = describe(thread, *found[index]);
    runtime::store_element(array, index, flag);
  }
  return count;
}

// The dump has only the live objects, whether or not that was asked for.
void dump_on_request(Thread& thread, Object* /*self*/, Object* file_name, bool /*live*/) {
  auto* bytes = text_as_bytes.call(thread, Root(thread, file_name)).as<Object*>();
  const std::string path(runtime::array_elements<char>(bytes), runtime::array_length(bytes));
  if (path.find('\0') != std::string::npos) {
    runtime::throw_java(thread, kIoException, "Invalid file path");
  }
  try {
    dump_heap(path);
  } catch (const std::system_error& error) {
    runtime::throw_java(thread, kIoException, "{}", error.code().message());
  }
}

constexpr Binding kFlag[] = {
    intrinsic<nothing_to_register>("initialize"),
    native<flag_count>("getInternalFlagCount"),
    native<flag_names>("getAllFlagNames"),
    native<find_flags>("getFlags", "([Ljava/lang/String;[Lcom/sun/management/internal/Flag;I)I"),
};
constexpr Binding kBean[] = {native<dump_on_request>("dumpHeap0")};

constexpr ClassBindings kClasses[] = {{"com/sun/management/internal/Flag", kFlag},
                                      {"com/sun/management/internal/HotSpotDiagnostic", kBean}};

}  // namespace
}  // namespace edenvm::vm::jdk::management

std::span<const edenvm::vm::jdk::ClassBindings> edenvm::vm::jdk::diagnostic_bean_bindings() {
  return management::kClasses;
}
