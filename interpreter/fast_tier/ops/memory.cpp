#include "interpreter/fast_tier/ops/memory.hpp"

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/selection.hpp"

namespace edenvm::interpreter::handlers {
namespace {

using ops::handler;

// `make` gets values of the model's type and of the storage type.
template <class Make>
Handler with_element(BasicType type, Make make) {
  return with_model(
      [&](auto model) { return with_storage_type(type, [&](auto value) { return make(model, value); }); });
}

// The same for a field, where only references depend on the model.
template <class Make>
Handler with_field(BasicType type, Make make) {
  return with_element(type, [&]<class T>(auto model, T value) {
    if constexpr (std::is_same_v<T, Object*>) {
      return make(model, value);
    } else {
      return make(heap::DefaultObjectModel(), value);
    }
  });
}

}  // namespace

Handler fence() {
  return handler<ops::fence>;
}

Handler get_field(BasicType type, Mode holder_mode) {
  return with_field(type, [&]<class Model, class T>(Model, T) {
    return with_variable_mode(holder_mode,
                              [](auto holder) { return handler<ops::get_field<Model, T, holder>>; });
  });
}

Handler put_field(BasicType type, Mode holder_mode, Mode value_mode) {
  return with_field(type, [&]<class Model, class T>(Model, T) {
    return with_variable_mode(holder_mode, [&]<Mode kHolder>(Choice<kHolder>) {
      return with_mode(value_mode,
                       [](auto value) { return handler<ops::put_field<Model, T, kHolder, value>>; });
    });
  });
}

Handler get_static(BasicType type) {
  return with_field(type, []<class Model, class T>(Model, T) { return handler<ops::get_static<Model, T>>; });
}

Handler put_static(BasicType type, Mode value_mode) {
  return with_field(type, [&]<class Model, class T>(Model, T) {
    return with_variable_mode(value_mode,
                              [](auto value) { return handler<ops::put_static<Model, T, value>>; });
  });
}

Handler array_length(Mode array_mode) {
  return with_model([&]<class Model>(Model) {
    return with_variable_mode(array_mode,
                              [](auto array) { return handler<ops::array_length<Model, array>>; });
  });
}

Handler load_element(BasicType type, Mode array_mode, Mode index_mode) {
  return with_element(type, [&]<class Model, class T>(Model, T) {
    return with_variable_mode(array_mode, [&]<Mode kArray>(Choice<kArray>) {
      return with_mode(index_mode,
                       [](auto index) { return handler<ops::load_element<Model, T, kArray, index>>; });
    });
  });
}

Handler load_known_element(BasicType type, Mode index_mode) {
  return with_element(type, [&]<class Model, class T>(Model, T) {
    return with_variable_mode(index_mode,
                              [](auto index) { return handler<ops::load_known_element<Model, T, index>>; });
  });
}

Handler store_element(BasicType type, Mode array_mode, Mode index_mode, Mode value_mode) {
  return with_element(type, [&]<class Model, class T>(Model, T) {
    return with_variable_mode(array_mode, [&]<Mode kArray>(Choice<kArray>) {
      return with_mode(index_mode, [&]<Mode kIndex>(Choice<kIndex>) {
        return with_mode(value_mode, [](auto value) {
          return handler<ops::store_element<Model, T, kArray, kIndex, value>>;
        });
      });
    });
  });
}

}  // namespace edenvm::interpreter::handlers
