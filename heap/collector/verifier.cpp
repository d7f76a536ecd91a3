#include "heap/collector/verifier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string>
#include <vector>

#include "heap/collector/object_walk.hpp"

namespace edenvm::heap {
namespace {

// Two passes: the first checks headers and notes in the LiveMap where objects start; the second checks that
// every reference names such a start. Between them, the handle pool must have one entry for each object and
// no other.
template <class Model>
class Verifier {
 public:
  Verifier(const Model& model, SharedParts& parts, std::span<const SpaceFacts> spaces, std::string_view when,
           std::string_view collection)
      : model_(model),
        parts_(parts),
        heap_(parts.memory.whole()),
        spaces_(spaces),
        klass_starts_(parts.class_space.allocation_starts()),
        when_(when),
        collection_(collection) {}

  void run() {
    for (const SpaceFacts& space : spaces_) {
      check_headers(space);
    }
    if (model_.uses_handles()) {
      check_pool(*parts_.handles);
    }
    size_t count = 0;
    parts_.for_each_root([&](Object*& root) { check_root("root", ++count, root); });
    count = 0;
    parts_.for_each_weak_root([&](Object*& root) { check_root("weak root", ++count, root); });
    for (const SpaceFacts& space : spaces_) {
      check_slots(space);
    }
    for (const SpaceFacts& space : spaces_) {
      parts_.live_map.clear({space.bottom, space.top});
    }
  }

 private:
  [[gnu::flatten]] void check_headers(const SpaceFacts& space) {
    Object* previous = nullptr;
    for (Word* at = space.bottom; at < space.top; at = at + model_.size(previous)) {
      Object* object = Object::at(at);
      if (const char* fault = header_fault(object, space)) [[unlikely]] {
        fail_at_header(fault, object, previous);
      }
      if (!parts_.fillers.is_filler(object)) {
        parts_.live_map.mark(object);
      }
      previous = object;
    }
  }

  const char* header_fault(Object* object, const SpaceFacts& space) const {
    if (!has_klass(object)) {
      return "no valid klass";
    }
    if (object->mark().is(MarkWord::State::kMarked) ||
        (model_.mark_style() == MarkStyle::kStackLocking && object->mark() == MarkWord::inflating())) {
      return "a bad mark word";
    }
    const Words size = model_.size(object);
    if (size < model_.min_object_size() || size != parts_.fillers.aligned(size) ||
        size > Words::between(object->start(), space.top)) {
      return "an impossible size";
    }
    if (model_.uses_handles() && !parts_.fillers.is_filler(object) && !has_handle(object)) {
      return "a handle that does not name it and its klass";
    }
    return nullptr;
  }

  bool has_klass(Object* object) const {
    const uint32_t offset = model_.klass_id(object);
    const size_t index = offset / ClassSpace::kAlignment;
    return offset % ClassSpace::kAlignment == 0 && index < klass_starts_.size() &&
           klass_starts_[index] != 0 &&
           (model_.compressed_klasses() || model_.uses_handles() ||
            object->field<KlassDescriptor*>(kKlassOffset) == &model_.klass(object));
  }

  bool has_handle(Object* object) const {
    return model_.handle_number(object) < parts_.handles->size() &&
           model_.handle_of(object).object == object &&
           model_.handle_of(object).klass == &model_.klass(object);
  }

  void check_pool(const HandlePool& pool) const {
    std::vector<bool> is_listed(pool.size());
    const auto check = [&](std::span<const uint32_t> numbers, std::string_view part, auto may_name) {
      for (const uint32_t number : numbers) {
        if (number >= pool.size() || is_listed[number]) {
          fail(fmt::format("bad handle pool: the number {} is out of range, or listed twice", number));
        }
        is_listed[number] = true;
        Object* object = pool.entries()[number].object;
        if (!is_null_or_object(object) || (object != nullptr && model_.handle_number(object) != number) ||
            !may_name(object)) {
          fail(fmt::format("bad handle: number {}, listed as {}, points to {}", number, part,
                           explain_target(object)));
        }
      }
    };
    const WordRange young = parts_.memory.young();
    check(pool.tenured(), "tenured",
          [&](Object* object) { return object != nullptr && !young.contains(object); });
    check(pool.recent(), "recent", [](Object* /*object*/) { return true; });
    check(pool.free(), "free", [](Object* object) { return object == nullptr; });
  }

  // Before the slot is followed.
  void check_handle_in(Object* holder, size_t offset) const {
    const Handle* handle = model_.load_handle(holder, offset);
    const uintptr_t distance =
        reinterpret_cast<uintptr_t>(handle) - reinterpret_cast<uintptr_t>(parts_.handles->entries());
    const bool is_entry =
        distance % sizeof(Handle) == 0 && distance / sizeof(Handle) < parts_.handles->size();
    if (handle != nullptr && (!is_entry || handle->object == nullptr)) [[unlikely]] {
      fail(fmt::format("bad reference: offset {} of {} holds {}, which is {}", offset, describe(holder),
                       static_cast<const void*>(handle), is_entry ? "a free handle" : "no handle"));
    }
  }

  bool is_null_or_object(Object* target) const {
    return target == nullptr ||
           (heap_.contains(target) && reinterpret_cast<uintptr_t>(target) % kWordBytes == 0 &&
            parts_.live_map.is_marked(target));
  }

  void check_root(std::string_view kind, size_t number, Object*& root) const {
    if (!is_null_or_object(root)) {
      fail(fmt::format("bad {}: number {}, in the slot at {}, points to {}", kind, number,
                       static_cast<void*>(&root), explain_bad_target(root)));
    }
  }

  [[gnu::flatten]] void check_slots(const SpaceFacts& space) const {
    const WordRange young = parts_.memory.young();
    const bool needs_cards = !young.contains(space.bottom);
    for (Word* at = space.bottom; at < space.top; at = at + model_.size(Object::at(at))) {
      Object* holder = Object::at(at);
      for_each_slot(model_, parts_.references.fields(), holder, model_.klass(holder), [&](size_t offset) {
        if (model_.uses_handles()) {
          check_handle_in(holder, offset);
        }
        Object* target = model_.load(holder, offset);
        if (!is_null_or_object(target)) [[unlikely]] {
          fail_at_slot("bad reference", holder, offset);
        }
        if (needs_cards && young.contains(target) && !parts_.cards.is_dirty(&holder->field<char>(offset))) {
          fail_at_slot("clean card", holder, offset);
        }
      });
    }
  }

  const SpaceFacts* space_of(const void* address) const {
    const auto space = std::find_if(spaces_.begin(), spaces_.end(),
                                    [&](const SpaceFacts& each) { return each.contains(address); });
    return space == spaces_.end() ? nullptr : &*space;
  }

  std::string locate(const void* address) const {
    const SpaceFacts* space = space_of(address);
    if (space == nullptr) {
      return fmt::format("{}", address);
    }
    const ptrdiff_t offset = static_cast<const char*>(address) - reinterpret_cast<const char*>(space->bottom);
    return fmt::format("{} ({}+{})", address, space->name, offset);
  }

  std::string describe(Object* object) const {
    return fmt::format("the object at {} with klass {} and {} bytes", locate(object),
                       static_cast<void*>(&model_.klass(object)), model_.size(object).bytes());
  }

  std::string explain_bad_target(Object* target) const {
    const SpaceFacts* space = space_of(target);
    const auto* address = reinterpret_cast<Word*>(target);
    if (space == nullptr) {
      return locate(target) + ", which is in no space";
    }
    if (address >= space->top) {
      return locate(target) + ", which is free memory. Was it held outside a root across a collection?";
    }
    Word* at = space->bottom;
    while (at + model_.size(Object::at(at)) <= address) {
      at = at + model_.size(Object::at(at));
    }
    return fmt::format("{}, which is inside {}. Was it held outside a root across a collection?",
                       locate(target),
                       parts_.fillers.is_filler(Object::at(at)) ? "a filler" : describe(Object::at(at)));
  }

  std::string explain_target(Object* target) const {
    if (target == nullptr) {
      return "nothing";
    }
    return is_null_or_object(target) ? describe(target) : explain_bad_target(target);
  }

  [[noreturn, gnu::noinline]] void fail_at_header(const char* fault, Object* object, Object* previous) const {
    fail(fmt::format("the object at {} has {}; its header is {:#018x} {:#018x}, and it follows {}",
                     locate(object), fault, object->start()[0], object->start()[1],
                     previous == nullptr ? "no other" : describe(previous)));
  }

  [[noreturn, gnu::noinline]] void fail_at_slot(const char* fault, Object* holder, size_t offset) const {
    fail(fmt::format("{}: offset {} of {} points to {}", fault, offset, describe(holder),
                     explain_target(model_.load(holder, offset))));
  }

  [[noreturn]] void fail(const std::string& fault) const {
    fmt::print(stderr, "VerifyHeap failed {} a {}: {}\n", when_, collection_, fault);
    std::abort();
  }

  const Model model_;
  SharedParts& parts_;
  const WordRange heap_;
  const std::span<const SpaceFacts> spaces_;
  const std::vector<uint8_t> klass_starts_;
  const std::string_view when_;
  const std::string_view collection_;
};

void verify(SharedParts& parts, std::span<const SpaceFacts> spaces, std::string_view when,
            std::string_view collection) {
  with_fastest_model(parts.model,
                     [&](const auto& model) { Verifier(model, parts, spaces, when, collection).run(); });
}

}  // namespace

VerifiedCollection::VerifiedCollection(SharedParts& parts, const Collector& collector, std::string_view name)
    : parts_(parts), collector_(collector), name_(name) {
  if (parts.options.verify_heap) {
    spaces_before_ = collector.spaces();
    verify(parts, spaces_before_, "before", name);
  }
}

VerifiedCollection::~VerifiedCollection() {
  if (!parts_.options.verify_heap) {
    return;
  }
  const std::vector<SpaceFacts> spaces = collector_.spaces();
  for (const SpaceFacts& before : spaces_before_) {
    for (const SpaceFacts& after : spaces) {
      if (after.bottom == before.bottom && after.top < before.top) {
        std::fill(after.top, before.top, kPoison);
      }
    }
  }
  verify(parts_, spaces, "after", name_);
}

}  // namespace edenvm::heap
