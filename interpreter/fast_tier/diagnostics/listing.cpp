#include "interpreter/fast_tier/diagnostics/listing.hpp"

#include <fmt/core.h>

#include <span>

#include "interpreter/fast_tier/diagnostics/op_syntax.hpp"
#include "interpreter/fast_tier/translation.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/objects/access.hpp"

namespace edenvm::interpreter {
namespace {

std::string slot_text(int slot) {
  return fmt::format("[{}]", slot);
}

// A constant has no type, so only one that looks like a small integer is written as that.
std::string constant_text(uint64_t bits) {
  constexpr int32_t kSmall = 1 << 20;
  const auto number = static_cast<int64_t>(bits);
  return number > -kSmall && number < kSmall ? fmt::format("{}", number) : fmt::format("{:#x}", bits);
}

std::string object_text(Object* const* root) {
  return fmt::format("<{}>", runtime::klass_of(*root).external_name());
}

std::string value_text(const Value& value) {
  if (value.is_known_object) {
    return object_text(value.root());
  }
  return value.is_constant ? constant_text(value.constant.bits) : slot_text(value.slot);
}

class Listing {
 public:
  explicit Listing(const Translation& translation) : translation_(translation) {}

  std::string text() const {
    std::string text;
    for (const Scope& scope : translation_.scopes) {
      text += heading_of(scope);
    }
    for (const Op& op : translation_.ops) {
      for (const Translation::Entry& entry : translation_.entries) {
        text += entry.op == &op ? fmt::format("  entry for @{}:\n", entry.bci) : "";
      }
      text += fmt::format("{:6}  {}\n", index_of(&op), line_of(op));
    }
    return text;
  }

 private:
  size_t index_of(const Op* op) const { return op - translation_.ops.data(); }

  std::string heading_of(const Scope& scope) const {
    const size_t index = &scope - translation_.scopes.data();
    const std::string slots =
        fmt::format("locals from {}, operands from {}", slot_text(scope.frame - scope.method->max_locals),
                    slot_text(scope.frame + kFrameSlots));
    return index == 0 ? fmt::format("[translation] {}, {}: {}\n", scope.method->external_name(),
                                    translation_.is_hot ? "hot" : "warm", slots)
                      : fmt::format("  scope {} is {}, called at {}@{}: {}\n", index,
                                    scope.method->external_name(), scope.caller, scope.call_bci, slots);
  }

  std::string line_of(const Op& op) const {
    const std::string_view syntax = syntax_of(op.handler);
    std::string line = syntax.empty() ? "an op without a name" : "";
    for (size_t index = 0; index < syntax.size(); ++index) {
      if (syntax[index] != '%') {
        line += syntax[index];
      } else if (syntax[++index] == 'v') {
        line += moves_of(op, syntax[++index] - '0');
      } else {
        line += part_of(op, syntax[index]);
      }
    }
    return line;
  }

  std::string part_of(const Op& op, char letter) const {
    switch (letter) {
      case 'r': return slot_text(op.result);
      case 'l': return slot_text(op.left);
      case 's': return slot_text(op.right);
      case 'n': return fmt::format("{}", op.right);
      case 'b': return constant_text(op.bits);
      case 'j': return fmt::format("{}", index_of(op.target));
      case 'k': return op.klass->external_name();
      case 'm': return op.method->external_name();
      case 'o': return object_text(op.root);
      case 't': return cases_of(*op.table);
      default: return site_text(translation_.site_of(&op));
    }
  }

  static std::string moves_of(const Op& op, size_t count) {
    std::string text;
    for (const Move& move : std::span(op.moves(), count)) {
      text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", slot_text(move.to), slot_text(move.from));
    }
    return text;
  }

  std::string cases_of(const SwitchTable& table) const {
    std::string text;
    for (size_t index = 0; index + 1 < table.targets.size(); ++index) {
      const int32_t key = table.keys.empty() ? table.low + static_cast<int32_t>(index) : table.keys[index];
      text += fmt::format("{} goto {}, ", key, index_of(table.targets[index]));
    }
    return fmt::format("{}else goto {}", text, index_of(table.otherwise));
  }

  std::string site_text(const Site& site) const {
    std::string text = fmt::format("  ; {}@{}", site.scope, site.bci);
    for (const auto& [slot, value] :
         std::span(translation_.deferred).subspan(site.first_deferred, site.deferred_count)) {
      text += fmt::format(" {}={}", slot_text(slot), value_text(value));
    }
    return text;
  }

  const Translation& translation_;
};

}  // namespace

std::string listing_of(const Translation& translation) {
  return Listing(translation).text();
}

}  // namespace edenvm::interpreter
