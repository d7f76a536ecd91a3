#include "interpreter/fast_tier/diagnostics/op_syntax.hpp"

#include <fmt/core.h>

#include <string>
#include <unordered_map>

#include "classfile/bytecode/opcode.hpp"
#include "interpreter/fast_tier/ops/handlers.hpp"

namespace edenvm::interpreter {
namespace {

constexpr Mode kVariableModes[] = {Mode::kSlot, Mode::kAccumulator};
constexpr Mode kModes[] = {Mode::kSlot, Mode::kAccumulator, Mode::kConstant};

struct NamedType {
  BasicType type;
  std::string_view name;
};

// A boolean shares the handlers of a byte.
constexpr NamedType kStorageTypes[] = {{BasicType::kByte, "byte"},     {BasicType::kChar, "char"},
                                       {BasicType::kShort, "short"},   {BasicType::kInt, "int"},
                                       {BasicType::kLong, "long"},     {BasicType::kFloat, "float"},
                                       {BasicType::kDouble, "double"}, {BasicType::kReference, "ref"}};

// A star marks a slot whose value the op takes from an accumulator.
std::string operand(Mode mode, std::string_view slot, std::string_view constant = "%b") {
  return fmt::format("{}{}", mode == Mode::kConstant ? constant : slot,
                     mode == Mode::kAccumulator ? "*" : "");
}

class Syntax {
 public:
  Syntax() {
    add_simple_ops();
    for (const Mode left : kVariableModes) {
      add_ops_on_one_value(left);
      for (const Mode right : kModes) {
        add_arithmetic(left, right);
        add_intrinsic_ops(left, right);
        add_branches(left, right);
        add_memory_ops(left, right);
      }
    }
  }

  std::string_view of(Handler handler) const {
    const auto found = texts_.find(handler);
    return found != texts_.end() ? found->second : std::string_view();
  }

 private:
  template <class... Arguments>
  void add(Handler handler, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    texts_.try_emplace(handler, fmt::format(format, std::forward<Arguments>(arguments)...));
  }

  void add_simple_ops() {
    for (size_t count = 1; count <= kMovesPerOp; ++count) {
      add(handlers::move(count), "%v{}", count);
      add(handlers::branch_on_class(count), "if %l has class id %n goto %j");
    }
    add(handlers::constant(), "%r = %b");
    add(handlers::load_root(), "%r = %o");
    add(handlers::jump(/*polls=*/false), "goto %j");
    add(handlers::jump(/*polls=*/true), "goto %j, polling%@");
    for (const Mode value : kModes) {
      add(handlers::return_value(value, /*polls=*/false), "return {}", operand(value, "%l"));
      add(handlers::return_value(value, /*polls=*/true), "return {}, polling%@", operand(value, "%l"));
    }
    add(handlers::count_bytecode(), "count_bytecode %n%@");
    add(handlers::count_heat(), "count_heat%@");
    add(handlers::deoptimize(), "deoptimize%@");
    add(handlers::deoptimize_stale(), "deoptimize_stale%@");
    add(handlers::fence(), "fence");
    for (const bool is_observed : {false, true}) {
      for (int words = 0; words <= handlers::kLargestKnownSize; ++words) {
        add(handlers::new_instance(words, /*in_frame=*/false, is_observed), "%r = new %k%@");
        add(handlers::new_instance(words, /*in_frame=*/true, is_observed),
            "try the next in frame %l, at word %n");
      }
      add(handlers::new_array(/*in_frame=*/false, is_observed), "%r = new %k of length %l%@");
      add(handlers::new_array(/*in_frame=*/true, is_observed), "try the next in frame %l, at word %n");
    }
    add(handlers::require_no_finalizer(), "require_no_finalizer %l%@");
    add(handlers::require_no_locks(), "require_no_locks in frame %r%@");
    add(handlers::monitor_enter(), "monitor_enter %l in frame %r%@");
    add(handlers::monitor_exit(), "monitor_exit %l in frame %r%@");
    add(handlers::lock_method(), "lock_method %l in frame %r%@");
    add(handlers::unlock_method(), "unlock_method in frame %r%@");
    add(handlers::call_direct(/*checks_receiver=*/false), "call %m from %r%@");
    add(handlers::call_direct(/*checks_receiver=*/true), "call %m from %r, unless null%@");
    add(handlers::call_cached(), "call %m from %r if it has class id %n%@");
    add(handlers::call_virtual(), "call entry %n of the vtable from %r%@");
    add(handlers::call_interface(), "call entry %n of %k from %r%@");
    add(handlers::call_intrinsic(), "try the intrinsic of %m from %r");
    add(handlers::return_if_intrinsic(), "return if the intrinsic of %m takes %r");
  }

  void add_ops_on_one_value(Mode mode) {
    const std::string value = operand(mode, "%l");
    add(handlers::switch_on(/*is_dense=*/true, mode), "tableswitch {}: %t", value);
    add(handlers::switch_on(/*is_dense=*/false, mode), "lookupswitch {}: %t", value);
    add(handlers::array_length(mode), "%r = array_length {}%@", value);
    for (const TypeTest test : {TypeTest::kDisplay, TypeTest::kInterface, TypeTest::kGeneral}) {
      add(handlers::check_cast(test, mode), "check_cast {}, %k%@", value);
      add(handlers::instance_of(test, mode), "%r = instance_of {}, %k", value);
    }
    add(handlers::require_non_null(mode), "require_non_null {}%@", value);
    add(handlers::require_class(mode), "require_class {}, id %n%@", value);
    add(handlers::require_target(mode), "require_target {}, %m%@", value);
    for (const auto& [type, name] : kStorageTypes) {
      add(handlers::get_field(type, mode), "%r = get_field {} {}+%n%@", name, value);
      add(handlers::get_static(type), "%r = get_static {} %o+%n", name);
      add(handlers::put_static(type, mode), "put_static {} %o+%n, {}", name, operand(mode, "%r"));
      add(handlers::load_known_element(type, mode), "%r = load_element {} %o, {}%@", name, value);
    }
  }

  void add_arithmetic(Mode left, Mode right) {
    for (int code = static_cast<int>(Opcode::kIadd); code <= static_cast<int>(Opcode::kDcmpg); ++code) {
      const auto opcode = static_cast<Opcode>(code);
      const classfile::OpcodeInfo& info = classfile::info(opcode);
      const bool may_throw =
          opcode >= Opcode::kIdiv && opcode <= Opcode::kLrem && info.pops.find_first_of("IJ") == 0;
      add(handlers::arithmetic(opcode, left, right), "%r = {} {}{}{}", info.mnemonic, operand(left, "%l"),
          info.pops.size() == 2 ? ", " + operand(right, "%s") : "", may_throw ? "%@" : "");
    }
  }

  void add_intrinsic_ops(Mode left, Mode right) {
    using enum runtime::IntrinsicOp;
    using Named = std::pair<runtime::IntrinsicOp, std::string_view>;
    const std::string first = operand(left, "%l");
    for (const auto& [which, name] :
         {Named{kAbsInt, "iabs"}, {kAbsLong, "labs"}, {kAbsDouble, "dabs"}, {kSquareRoot, "dsqrt"}}) {
      add(handlers::intrinsic_op(which, left, right), "%r = {} {}", name, first);
    }
    for (const auto& [which, name] : {Named{kMinInt, "imin"},
                                      {kMinLong, "lmin"},
                                      {kMaxInt, "imax"},
                                      {kMaxLong, "lmax"},
                                      {kRotateLeftInt, "irol"},
                                      {kRotateLeftLong, "lrol"},
                                      {kRotateRightInt, "iror"},
                                      {kRotateRightLong, "lror"}}) {
      add(handlers::intrinsic_op(which, left, right), "%r = {} {}, {}", name, first, operand(right, "%s"));
    }
    add(handlers::intrinsic_op(kGetClass, left, right), "%r = get_class {}%@", first);
    add(handlers::intrinsic_op(kStringLength, left, right), "%r = string_length {}%@", first);
    add(handlers::intrinsic_op(kStringCharAt, left, right), "%r = string_char_at {}, {}%@", first,
        operand(right, "%s"));
  }

  void add_branches(Mode left, Mode right) {
    // In the order of arithmetic::Condition. References compare as longs.
    constexpr std::string_view kSigns[] = {"==", "!=", "<", ">=", ">", "<=", "!<", "!>=", "!>", "!<="};
    for (const auto& [type, name] : kStorageTypes) {
      if (type != BasicType::kInt && type != BasicType::kLong && type != BasicType::kFloat &&
          type != BasicType::kDouble) {
        continue;
      }
      for (size_t index = 0; index < std::size(kSigns); ++index) {
        for (const bool polls : {false, true}) {
          add(handlers::branch({type, static_cast<arithmetic::Condition>(index), left, right}, polls),
              "if {} {} {} {} goto %j{}", name, operand(left, "%l"), kSigns[index],
              operand(right, "%s", "%n"), polls ? ", polling%@" : "");
        }
      }
    }
  }

  void add_memory_ops(Mode holder, Mode mode) {
    const std::string object = operand(holder, "%l");
    const std::string index = operand(mode, "%s", "%n");
    for (const auto& [type, name] : kStorageTypes) {
      add(handlers::put_field(type, holder, mode), "put_field {} {}+%n, {}%@", name, object,
          operand(mode, "%r"));
      add(handlers::load_element(type, holder, mode), "%r = load_element {} {}, {}%@", name, object, index);
      for (const Mode value : kModes) {
        add(handlers::store_element(type, holder, mode, value), "store_element {} {}, {}, {}%@", name, object,
            index, operand(value, "%r"));
      }
    }
  }

  std::unordered_map<Handler, std::string> texts_;
};

}  // namespace

std::string_view syntax_of(Handler handler) {
  static const auto& syntax = *new Syntax();  // Threads may outlive main.
  return syntax.of(handler);
}

}  // namespace edenvm::interpreter
