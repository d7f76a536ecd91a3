// Makes all the objects first, which may collect, and then fills them in, which does not.
#include <algorithm>

#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/archive/object_graph.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk::archive {
namespace {

class Reader {
 public:
  Reader(Thread& thread, Input& input) : thread_(thread), input_(input), objects_(thread, nullptr) {}

  Object* read(std::vector<Klass*>& classes) {
    shapes_.resize(input_.count());
    for (Shape& shape : shapes_) {
      shape = read_shape();
      classes.push_back(shape.klass);
    }
    count_ = input_.count() + 1;
    objects_ = runtime::allocate_array_of(thread_, *runtime::the_runtime().core().object,
                                          static_cast<int32_t>(count_));
    copies_.reserve(count_);
    for (uint32_t number = 1; number < count_; ++number) {
      Object* object = make_object(number);
      runtime::store_element(objects_, number, object);
    }
    for (const Copy& copy : copies_) {
      fill(runtime::load_element(objects_, copy.number), shapes_[copy.shape]);
    }
    return objects_;
  }

 private:
  struct Shape {
    Klass* klass = nullptr;
    std::vector<const Field*> fields;
  };

  struct Copy {
    uint32_t number;
    uint32_t shape;
  };

  Shape read_shape() {
    const std::string_view name = input_.text();
    if (Klass* klass = runtime::try_load_class(thread_, runtime::the_runtime().boot_loader(), name)) {
      Shape shape{klass, archived_fields(*klass)};
      if (shape.fields.size() == input_.number()) {
        return shape;
      }
    }
    throw ArchiveError(fmt::format("this JDK has another {}", name));
  }

  Object* make_object(uint32_t number) {
    switch (static_cast<Origin>(input_.number())) {
      case Origin::kCopy: return make_copy(number);
      case Origin::kInterned: return intern(thread_, input_.text());
      case Origin::kConstant: return find_constant();
    }
    reject_as_damaged();
  }

  Object* make_copy(uint32_t number) {
    copies_.push_back({number, input_.number_below(shapes_.size())});
    Klass& klass = *shapes_[copies_.back().shape].klass;
    const uint32_t hash = input_.number();
    Object* object = klass.is_array()
                         ? runtime::allocate_array(thread_, klass, static_cast<int32_t>(input_.count()))
                         : runtime::allocate_instance(thread_, klass);
    if (hash != 0) {  // Tables among the objects are arranged by it.
      object->set_mark(runtime::object_model.first_mark(runtime::klass_of(object))
                           .with_hash(runtime::object_model.mark_style(), hash));
      thread_.next_identity_hash();  // Or the program's objects would get the same ones.
    }
    return object;
  }

  Object* find_constant() {
    Klass& holder = *shapes_[input_.number_below(shapes_.size())].klass;
    const Field& field = holder.fields[input_.number_below(holder.fields.size())];
    if (!field.is_static() || field.type != BasicType::kReference) {
      reject_as_damaged();
    }
    runtime::ensure_initialized(thread_, holder);
    return runtime::load<Object*>(holder.mirror(), field.offset);
  }

  Object* read_reference() { return runtime::load_element(objects_, input_.number_below(count_)); }

  void fill(Object* object, const Shape& shape) {
    if (shape.klass->is_array()) {
      fill_array(object, *shape.klass);
    }
    for (const Field* field : shape.fields) {
      if (field->type == BasicType::kReference) {
        runtime::store<Object*>(object, field->offset, read_reference());
      } else {
        runtime::store_value(object, field->offset, field->type,
                             is_wide(*field) ? Slot::of(static_cast<int64_t>(input_.wide_number()))
                                             : Slot::of(static_cast<int32_t>(input_.number())));
      }
    }
  }

  void fill_array(Object* array, const Klass& klass) {
    const size_t length = runtime::array_length(array);
    if (klass.kind == heap::ObjectKind::kPrimitiveArray) {
      std::ranges::copy(input_.bytes(length << klass.element_shift), runtime::array_elements<char>(array));
      return;
    }
    for (size_t index = 0; index < length; ++index) {
      runtime::store_element(array, index, read_reference());
    }
  }

  Thread& thread_;
  Input& input_;
  std::vector<Shape> shapes_;
  std::vector<Copy> copies_;
  uint32_t count_ = 0;  // Null included.
  Root objects_;
};

}  // namespace

Object* read_objects(Thread& thread, Input& input, std::vector<Klass*>& classes) {
  return Reader(thread, input).read(classes);
}

}  // namespace edenvm::vm::jdk::archive
