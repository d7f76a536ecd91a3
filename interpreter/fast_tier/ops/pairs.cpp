// The pairs of ops that run under one dispatch. The lists hold the ops that ran most often over the
// benchmark's programs and the real ones; no single pair is common, so each list is paired whole with those
// that can follow it.

#include <array>
#include <unordered_map>

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/vocabulary.hpp"

namespace edenvm::interpreter {
namespace ops {
namespace {

using namespace vocabulary;

template <Body... kBodies>
struct AnyOf {};

template <Body... kFirst, Body... kSecond>
constexpr AnyOf<kFirst..., kSecond...> operator|(AnyOf<kFirst...> /*first*/, AnyOf<kSecond...> /*second*/) {
  return {};
}

// An op that makes a value, or moves it, then one that takes it from the accumulator.

constexpr AnyOf<kGet<Reference, kLast>, kLoad<Reference, kLast, kSlot>> kFollowsReference;
constexpr auto kMakesReference =
    kFollowsReference |
    AnyOf<move<1>, kGet<Reference, kSlot>, get_static<Model, Reference>, load_root,
          kLoad<Reference, kSlot, kSlot>, kLoad<Reference, kSlot, kLast>, require_class<Model, kLast>,
          check_cast<Model, kDisplay, kLast>, kIf<Long, kEq, kLast, kConst>>();
constexpr auto kTakesReference =
    kFollowsReference |
    AnyOf<array_length<Model, kLast>, kGet<int8_t, kLast>, kGet<Int, kLast>, kGet<Long, kLast>,
          kGet<double, kLast>, kPut<Reference, kLast>, kPut<Reference, kSlot, kLast>,
          kLoad<uint16_t, kLast, kSlot>, kLoad<Int, kLast, kSlot>, kLoad<int8_t, kLast, kSlot>,
          kLoad<double, kLast, kSlot>, kIf<Long, kEq, kLast, kConst>, kIf<Long, kNe, kLast, kConst>,
          kIf<Long, kEq, kSlot, kLast>, kIf<Long, kNe, kSlot, kLast>, kIf<Long, kEq, kLast, kSlot>,
          require_non_null<kLast>, require_class<Model, kLast>, check_cast<Model, kDisplay, kLast>,
          return_value<kLast, true>>();

constexpr AnyOf<kAdd<Int, kSlot, kLast>, kAdd<Int, kLast, kConst>, kAdd<Int, kLast, kSlot>,
                kSubtract<Int, kLast, kConst>, kSubtract<Int, kLast, kSlot>, kSubtract<Int, kSlot, kLast>,
                kAnd<Int, kLast, kConst>, kAnd<Int, kSlot, kLast>, kOr<Int, kSlot, kLast>,
                kXor<Int, kSlot, kLast>, kShiftLeft<Int, kLast>, kShiftRight<Int, kLast>,
                kLoad<Int, kSlot, kLast>, kLoad<int8_t, kSlot, kLast>, load_known_element<Model, Int, kLast>>
    kChangesInt;
constexpr AnyOf<kGet<Int, kSlot>, kGet<int8_t, kSlot>, kLoad<Int, kSlot, kSlot>, kLoad<int8_t, kSlot, kSlot>,
                array_length<Model, kSlot>, kAdd<Int, kSlot, kConst>, kAdd<Int, kSlot, kSlot>,
                kSubtract<Int, kSlot, kConst>, kSubtract<Int, kSlot, kSlot>>
    kStartsInt;
constexpr auto kMakesInt =
    kChangesInt | kStartsInt |
    AnyOf<move<1>, kGet<int8_t, kLast>, kGet<uint16_t, kSlot>, kLoad<uint16_t, kSlot, kSlot>,
          kGet<Int, kLast>, kLoad<Int, kLast, kSlot>, array_length<Model, kLast>,
          kMultiply<Int, kSlot, kConst>, kMultiply<Int, kSlot, kSlot>, kAnd<Int, kSlot, kConst>,
          kShiftLeft<Int, kSlot>, kShiftRight<Int, kSlot>, kConvert<Long, Int, kLast>,
          string_char_at<Model, kSlot, kSlot>, string_length<Model, kSlot>>();
constexpr AnyOf<kIf<Int, kEq, kLast, kConst>, kIf<Int, kNe, kLast, kConst>> kDecides;
constexpr auto kTakesInt =
    kChangesInt | kDecides |
    AnyOf<kIf<Int, kLt, kLast, kConst>, kIf<Int, kGe, kLast, kConst>, kIf<Int, kLe, kLast, kConst>,
          kIf<Int, kEq, kSlot, kLast>, kIf<Int, kNe, kSlot, kLast>, kIf<Int, kLt, kSlot, kLast>,
          kIf<Int, kGe, kSlot, kLast>, kIf<Int, kLe, kSlot, kLast>, kIf<Int, kGt, kSlot, kLast>,
          kIf<Int, kGe, kLast, kSlot>, kIf<Int, kNe, kLast, kSlot>, move<1>, kLoop<kLt, kLast, kSlot>,
          kLoop<kLt, kSlot, kLast>, kLoad<Reference, kSlot, kLast>, kLoad<Long, kSlot, kLast>,
          kLoad<float, kSlot, kLast>, kLoad<double, kSlot, kLast>, kPut<Int, kLast>, kStore<Int, kLast>,
          kStore<int8_t, kLast>, kConvert<Int, Long, kLast>, kConvert<Int, uint16_t, kLast>,
          dense_switch<kLast>, return_value<kLast, true>>();

constexpr AnyOf<kAdd<Long, kSlot, kLast>, kAdd<Long, kLast, kConst>, kAnd<Long, kLast, kConst>,
                kOr<Long, kSlot, kLast>, kXor<Long, kSlot, kLast>, kShiftLeft<Long, kLast>,
                kShiftRight<Long, kLast>>
    kChangesLong;
constexpr auto kMakesLong =
    kChangesLong |
    AnyOf<kGet<Long, kSlot>, kLoad<Long, kSlot, kSlot>, kLoad<Long, kSlot, kLast>, kConvert<Int, Long, kLast>,
          kConvert<Int, Long, kSlot>, kAnd<Long, kSlot, kSlot>, kAnd<Long, kSlot, kConst>,
          kMultiply<Long, kSlot, kSlot>, kShiftRight<Long, kSlot>>();
constexpr auto kTakesLong =
    kChangesLong | AnyOf<kPut<Long, kLast>, kStore<Long, kLast>, kConvert<Long, Int, kLast>,
                         kIf<Long, kEq, kLast, kConst>, kIf<Long, kNe, kLast, kConst>>();

template <class T>
constexpr AnyOf<kAdd<T, kSlot, kLast>, kSubtract<T, kSlot, kLast>, kMultiply<T, kSlot, kLast>,
                kMultiply<T, kLast, kSlot>, kMultiply<T, kLast, kConst>, kGet<T, kSlot>,
                kMultiply<T, kSlot, kSlot>>
    kComputesReal;
template <class T>
constexpr auto kMakesReal =
    kComputesReal<T> |
    AnyOf<kGet<T, kLast>, kLoad<T, kSlot, kSlot>, kLoad<T, kLast, kSlot>, kLoad<T, kSlot, kLast>>();
template <class T>
constexpr auto kTakesReal = kComputesReal<T> | AnyOf<kPut<T, kLast>, kStore<T, kLast>>();

constexpr AnyOf<instance_of<Model, kDisplay, kSlot>, instance_of<Model, kInterface, kSlot>,
                instance_of<Model, kDisplay, kLast>, instance_of<Model, kInterface, kLast>>
    kTestsType;

// An op after which the accumulator is seldom wanted, then one that begins something new.

constexpr AnyOf<move<1>, constant, load_root, kGet<Reference, kSlot>, kPut<Reference, kSlot>,
                kPut<Int, kSlot>, kIf<Int, kEq, kSlot, kConst>, kIf<Int, kNe, kSlot, kConst>,
                kIf<Int, kLt, kSlot, kConst>, kIf<Int, kGe, kSlot, kSlot>, kIf<Long, kEq, kSlot, kConst>,
                kIf<Long, kNe, kSlot, kConst>, require_class<Model, kSlot>, require_non_null<kSlot>,
                check_cast<Model, kDisplay, kSlot>>
    kStandsAlone;
constexpr auto kEnds =
    kStandsAlone | kDecides |
    AnyOf<move<2>, kSubtract<Int, kSlot, kConst>, kGet<Int, kSlot>, kGet<Int, kLast>, kGet<Long, kSlot>,
          kLoad<Int, kSlot, kSlot>, kLoad<Int, kSlot, kLast>, kLoad<int8_t, kSlot, kLast>,
          kAdd<Int, kSlot, kConst>, kAdd<Int, kSlot, kLast>, kPut<Reference, kLast>, kPut<Int, kLast>,
          kPut<Long, kLast>, kPut<double, kLast>, kStore<Int, kLast>, kStore<Int, kSlot>,
          kStore<int8_t, kLast>, kStore<Long, kLast>, kStore<double, kLast>, kIf<Int, kNe, kSlot, kLast>,
          kIf<Int, kGe, kSlot, kLast>, kIf<Long, kEq, kLast, kConst>, kIf<Long, kNe, kLast, kConst>,
          kIf<Long, kEq, kSlot, kLast>, kIf<Long, kNe, kSlot, kLast>, kGet<Reference, kLast>,
          kPut<Int, kConst>, require_class<Model, kLast>, check_cast<Model, kDisplay, kLast>>();
constexpr auto kBegins =
    kStandsAlone | kStartsInt |
    AnyOf<move<2>, move<3>, jump<false>, jump<true>, kPut<Reference, kLast>, kGet<Long, kSlot>,
          kGet<double, kSlot>, kGet<Int, kLast>, kLoad<Reference, kSlot, kSlot>, get_static<Model, Reference>,
          return_value<kSlot, true>, return_value<kConst, true>>();

constexpr AnyOf<move<1>, move<2>, move<3>, move<4>, constant, load_root, kGet<Reference, kSlot>,
                kSubtract<Int, kSlot, kConst>>
    kSetsArguments;
constexpr AnyOf<call_direct<false>, call_direct<true>, call_cached<Model>, call_virtual<Model>,
                call_interface<Model>, call_intrinsic>
    kCalls;

constexpr AnyOf<kAdd<Int, kSlot, kConst>> kCounts;
constexpr AnyOf<kLoop<kLe, kLast, kSlot>, kLoop<kLt, kLast, kConst>, kLoop<kLe, kLast, kConst>,
                kLoop<kGe, kLast, kConst>, kLoop<kGt, kLast, kConst>, kLoop<kLt, kSlot, kSlot>>
    kLoops;

template <Body kFirst, Body... kSeconds>
constexpr std::array<Handler, sizeof...(kSeconds)> kPairsWith{handler<kFirst, kSeconds>...};

// Each two lists make a table of pairs, with a row for each first op and a column for each second.
class Pairs {
 public:
  Pairs() {
    add(kEnds, kBegins);
    add(kMakesReference, kTakesReference);
    add(kMakesInt, kTakesInt);
    add(kSetsArguments, kCalls);
    add(kCounts, kLoops);
    add(kMakesLong, kTakesLong);
    add(kMakesReal<double>, kTakesReal<double>);
    add(kMakesReal<float>, kTakesReal<float>);
    add(kTestsType, kDecides);
  }

  // Each op is paired with its successor on its own, so pairs overlap, and a jump to any op finds one.
  void fuse(std::vector<Op>& ops) const {
    const Places* first = nullptr;
    for (size_t index = 0; index < ops.size(); ++index) {
      const auto found = places_.find(ops[index].handler);
      const Places* second = found != places_.end() ? &found->second : nullptr;
      for (size_t table = 0; first != nullptr && second != nullptr && table < kTables; ++table) {
        if (first->rows[table] != nullptr && second->columns[table] != 0) {
          ops[index - 1].handler = first->rows[table][second->columns[table] - 1];
          break;
        }
      }
      first = second;
    }
  }

 private:
  static constexpr size_t kTables = 9;

  // Of one op, in each table.
  struct Places {
    std::array<const Handler*, kTables> rows{};
    std::array<uint8_t, kTables> columns{};  // From 1.
  };

  template <Body... kFirsts, Body... kSeconds>
  void add(AnyOf<kFirsts...> /*firsts*/, AnyOf<kSeconds...> /*seconds*/) {
    add({{handler<kFirsts>, kPairsWith<kFirsts, kSeconds...>.data()}...}, {handler<kSeconds>...});
  }

  void add(std::initializer_list<std::pair<Handler, const Handler*>> rows,
           std::initializer_list<Handler> columns) {
    for (const auto& [first, row] : rows) {
      places_[first].rows.at(tables_) = row;
    }
    uint8_t column = 0;
    for (const Handler second : columns) {
      places_[second].columns.at(tables_) = ++column;
    }
    ++tables_;
  }

  std::unordered_map<Handler, Places> places_;
  size_t tables_ = 0;
};

}  // namespace
}  // namespace ops

void handlers::fuse_pairs(std::vector<Op>& ops) {
  static const auto& pairs = *new ops::Pairs();  // Threads may outlive main.
  pairs.fuse(ops);
}

}  // namespace edenvm::interpreter
