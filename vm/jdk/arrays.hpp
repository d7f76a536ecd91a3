// Java arrays made from C++ sequences. All of these may collect.
#pragma once

#include <iterator>
#include <span>
#include <string_view>

#include "runtime/objects/creation.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// An array of `make(item)` for each item. `make` may collect.
template <class Items, class Make>
Object* new_array(Thread& thread, Klass& component, Items&& items, Make make) {
  const Root array(thread,
                   runtime::allocate_array_of(thread, component, static_cast<int32_t>(std::size(items))));
  size_t index = 0;
  for (auto&& item : items) {
    Object* element = make(item);
    runtime::store_element(array, index++, element);
  }
  return array;
}

Object* new_class_array(Thread& thread, std::span<Klass* const> classes);
Object* new_string_array(Thread& thread, std::span<const std::string_view> texts);

}  // namespace edenvm::vm::jdk
