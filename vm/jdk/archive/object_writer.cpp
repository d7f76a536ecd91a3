// Numbers the objects breadth first, and writes each as its turn comes.
#include <algorithm>
#include <unordered_map>

#include "runtime/classes/class_loader.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/archive/object_graph.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk::archive {
namespace {

using State = heap::MarkWord::State;

[[noreturn]] void refuse(Object* object, std::string_view why) {
  throw ArchiveError(
      fmt::format("the module graph holds a {} that {}", runtime::klass_of(object).external_name(), why));
}

// Zero if nobody has asked for one.
uint32_t existing_hash(Object* object) {
  const heap::MarkWord mark = object->mark();
  if (mark.is(State::kStackLocked) || mark.is(State::kInflated)) {
    refuse(object, "is locked");
  }
  return mark.is(State::kUnlocked) ? mark.hash(runtime::object_model.mark_style()) : 0;
}

using Constants = std::unordered_map<Object*, const Field*>;

Constants constants_of(const Klass& klass) {
  Constants constants;
  for (const Field& field : klass.fields) {
    if (field.is_static() && (field.is_final() || field.is_stable) && field.type == BasicType::kReference) {
      constants.emplace(runtime::load<Object*>(klass.mirror(), field.offset), &field);
    }
  }
  constants.erase(nullptr);
  return constants;
}

Constants find_constants(std::span<Object* const> handed_over) {
  std::vector<Klass*> classes = runtime::the_runtime().boot_loader().classes();
  std::ranges::sort(classes, {}, &Klass::name);  // Of two holders, always the same one counts.
  Constants constants;
  for (const Klass* klass : classes) {
    Constants own = constants_of(*klass);
    if (std::ranges::none_of(handed_over, [&](Object* object) { return own.contains(object); })) {
      constants.merge(own);
    }
  }
  return constants;
}

class Writer {
 public:
  explicit Writer(Constants constants) : constants_(std::move(constants)) {}

  void write(Output& output, std::span<Object* const> roots) {
    for (Object* root : roots) {
      number_of(root);
    }
    size_t written = 0;
    while (written < objects_.size()) {  // Writing an object appends those that it refers to.
      write_object(objects_[written++]);
    }
    output.number(classes_.size());
    for (const Klass* klass : classes_) {
      output.text(klass->name);
      output.number(archived_fields(*klass).size());
    }
    output.number(objects_.size());
    output.bytes(origins_.written().data(), origins_.written().size());
    output.bytes(bodies_.written().data(), bodies_.written().size());
  }

 private:
  uint32_t number_of(Object* object) {
    if (object == nullptr) {
      return 0;
    }
    const auto [entry, is_new] = numbers_.emplace(object, objects_.size() + 1);
    if (is_new) {
      objects_.push_back(object);
    }
    return entry->second;
  }

  uint32_t index_of(const Klass& klass) {
    if (std::ranges::count(classes_, &klass) == 0) {
      classes_.push_back(&klass);
    }
    return std::ranges::find(classes_, &klass) - classes_.begin();
  }

  void write_object(Object* object) {
    const auto constant = constants_.find(object);
    const bool interned = string_class.has_instance(object) && is_interned(object);
    if (!interned && constant == constants_.end()) {
      write_copy(object);
    } else if (existing_hash(object) != 0) {
      refuse(object, "would have another identity hash in the next VM");
    } else if (interned) {
      origins_.number(static_cast<uint32_t>(Origin::kInterned));
      origins_.text(to_modified_utf8(object));
    } else {
      const Field& field = *constant->second;
      origins_.number(static_cast<uint32_t>(Origin::kConstant));
      origins_.number(index_of(*field.owner));
      origins_.number(&field - field.owner->fields.data());
    }
  }

  void write_copy(Object* object) {
    Klass& klass = runtime::klass_of(object);
    if (&klass.module() != &runtime::the_runtime().java_base() || klass.element().is_hidden ||
        klass.kind == heap::ObjectKind::kMirror || klass.strength != heap::ReferenceStrength::kNone ||
        klass.has_finalizer) {
      refuse(object, "cannot be copied");
    }
    origins_.number(static_cast<uint32_t>(Origin::kCopy));
    origins_.number(index_of(klass));
    origins_.number(existing_hash(object));
    if (klass.is_array()) {
      origins_.number(runtime::array_length(object));
      write_elements(object, klass);
    } else {
      write_fields(object, klass);
    }
  }

  void write_elements(Object* array, const Klass& klass) {
    const size_t length = runtime::array_length(array);
    if (klass.kind == heap::ObjectKind::kPrimitiveArray) {
      bodies_.bytes(runtime::array_elements<char>(array), length << klass.element_shift);
      return;
    }
    for (size_t index = 0; index < length; ++index) {
      bodies_.number(number_of(runtime::load_element(array, index)));
    }
  }

  void write_fields(Object* object, const Klass& klass) {
    for (const Field* field : archived_fields(klass)) {
      const Slot value = runtime::load_field(object, *field);
      if (field->type == BasicType::kReference) {
        bodies_.number(number_of(value.as<Object*>()));
      } else if (is_wide(*field)) {
        bodies_.wide_number(value.as<int64_t>());
      } else {
        bodies_.number(value.as<int32_t>());
      }
    }
  }

  Constants constants_;
  std::unordered_map<Object*, uint32_t> numbers_;
  std::vector<Object*> objects_;
  std::vector<const Klass*> classes_;
  Output origins_;
  Output bodies_;
};

}  // namespace

// The injected ones point into this VM.
std::vector<const Field*> archived_fields(const Klass& klass) {
  std::vector<const Field*> fields = klass.instance_fields();
  std::erase_if(fields, [](const Field* field) { return field->is_injected(); });
  return fields;
}

void write_objects(Output& output, std::span<Object* const> roots, std::span<Object* const> handed_over) {
  Writer(find_constants(handed_over)).write(output, roots);
}

}  // namespace edenvm::vm::jdk::archive
