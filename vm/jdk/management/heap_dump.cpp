// An object's id is its address, and a class's is that of its mirror.
#include "vm/jdk/management/heap_dump.hpp"

#include <cstring>
#include <filesystem>
#include <unordered_map>

#include "interpreter/stack_reader.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/console.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/heap_walk.hpp"
#include "vm/jdk/management/hprof_file.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/options/file_name.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk::management {
namespace {

using runtime::object_model;
using runtime::the_runtime;
using Tag = HprofFile::Tag;

constexpr size_t kId = sizeof(void*);
constexpr uint32_t kEmptyTrace = 1;  // That of thread N, from 1, is N + 1.

enum HeapTag : uint8_t {
  kFrameRoot = 0x03,
  kClassRoot = 0x05,
  kThreadRoot = 0x08,
  kClassDump = 0x20,
  kInstanceDump = 0x21,
  kReferenceArrayDump = 0x22,
  kPrimitiveArrayDump = 0x23,
  kOtherRoot = 0xFF,
};

struct Type {
  uint8_t code;
  size_t bytes;
};

Type type_of(BasicType type) {
  switch (type) {
    case BasicType::kBoolean: return {4, 1};
    case BasicType::kChar: return {5, 2};
    case BasicType::kFloat: return {6, 4};
    case BasicType::kDouble: return {7, 8};
    case BasicType::kByte: return {8, 1};
    case BasicType::kShort: return {9, 2};
    case BasicType::kInt: return {10, 4};
    case BasicType::kLong: return {11, 8};
    default: return {2, kId};
  }
}

std::vector<const Field*> declared_fields(const Klass& klass, bool statics) {
  std::vector<const Field*> fields;
  for (const Field& field : klass.fields) {
    if (field.is_static() == statics && !field.is_injected()) {
      fields.push_back(&field);
    }
  }
  return fields;
}

size_t bytes_of(std::span<const Field* const> fields) {
  size_t bytes = 0;
  for (const Field* field : fields) {
    bytes += type_of(field->type).bytes;
  }
  return bytes;
}

class HeapDumper {
 public:
  explicit HeapDumper(HprofFile& file) : file_(file) {}

  void write() {
    for (const Klass* klass : walk_.classes()) {
      write_names(*klass);
    }
    file_.begin_record(Tag::kTrace, 12);
    file_.put(kEmptyTrace, 4).put(0, 4).put(0, 4);
    for (const auto& thread : the_runtime().threads().all()) {
      write_trace(*thread);
    }
    for (const Klass* klass : walk_.classes()) {
      write_class(*klass);
    }
    for (Object* object : walk_.objects()) {
      write_object(object);
    }
    for (const HeapWalk::Root& root : walk_.roots()) {
      write_root(root);
    }
  }

 private:
  uint64_t text_id(std::string_view text) {
    const auto [entry, is_new] = texts_.try_emplace(text, texts_.size() + 1);
    if (is_new) {
      file_.begin_record(Tag::kText, kId + text.size());
      file_.put(entry->second, kId).put_text(text);
    }
    return entry->second;
  }

  // A primitive type is no class in HPROF. Its mirror is written as an instance.
  void write_names(const Klass& klass) {
    if (klass.is_primitive()) {
      return;
    }
    for (const Field& field : klass.fields) {
      text_id(field.name);
    }
    const uint64_t name = text_id(klass.name);
    const uint32_t number = class_numbers_.emplace(&klass, class_numbers_.size() + 1).first->second;
    file_.begin_record(Tag::kLoadClass, 8 + 2 * kId);
    file_.put(number, 4).put_id(klass.mirror()).put(kEmptyTrace, 4).put(name, kId);
  }

  void write_trace(const Thread& thread) {
    constexpr int kNativeLine = -3;
    const uint64_t first = frame_count_ + 1;
    for (interpreter::StackReader frame(thread); !frame.done(); frame.advance()) {
      const Method& method = frame.method();
      const std::array texts{text_id(method.name), text_id(method.descriptor),
                             text_id(method.owner->file->source_file)};
      file_.begin_record(Tag::kFrame, 4 * kId + 8);
      file_.put(++frame_count_, kId).put(texts[0], kId).put(texts[1], kId).put(texts[2], kId);
      file_.put(class_numbers_.at(method.owner), 4)
          .put(method.is_native() ? kNativeLine : method.line_number(frame.bci()), 4);
    }
    const uint32_t number = thread_numbers_.emplace(&thread, thread_numbers_.size() + 1).first->second;
    file_.begin_record(Tag::kTrace, 12 + (frame_count_ + 1 - first) * kId);
    file_.put(number + kEmptyTrace, 4).put(number, 4).put(frame_count_ + 1 - first, 4);
    for (uint64_t id = first; id <= frame_count_; ++id) {
      file_.put(id, kId);
    }
  }

  // What only a weak reference leads to is not in the dump, and is written as null.
  void put_value(Object* holder, size_t offset, BasicType type) {
    if (type == BasicType::kReference) {
      Object* value = object_model.load(holder, offset);
      file_.put_id(value != nullptr && walk_.chain_of(value) != HeapWalk::Chain::kUnreachable ? value
                                                                                              : nullptr);
    } else {
      uint64_t bits = 0;
      std::memcpy(&bits, &holder->field<std::byte>(offset), type_of(type).bytes);
      file_.put(bits, type_of(type).bytes);
    }
  }

  const std::vector<const Field*>& instance_fields(const Klass& klass) {
    const auto [entry, is_new] = instance_fields_.try_emplace(&klass);
    for (const Klass* declarer = &klass; is_new && declarer != nullptr; declarer = declarer->super) {
      std::ranges::copy(declared_fields(*declarer, /*statics=*/false), std::back_inserter(entry->second));
    }
    return entry->second;
  }

  void write_class(const Klass& klass) {
    if (klass.is_primitive()) {
      return;
    }
    const std::vector<const Field*> statics = declared_fields(klass, /*statics=*/true);
    const std::vector<const Field*> fields = declared_fields(klass, /*statics=*/false);
    Object* mirror = klass.mirror();
    file_.begin_heap_record(15 + 7 * kId + (statics.size() + fields.size()) * (kId + 1) + bytes_of(statics));
    file_.put(kClassDump, 1)
        .put_id(mirror)
        .put(kEmptyTrace, 4)
        .put_id(klass.super != nullptr ? klass.super->mirror() : nullptr);
    file_.put_id(klass.loader->object())
        .put_id(mirror_signers.get(mirror))
        .put_id(mirror_protection_domain.get(mirror));
    file_.put_id(nullptr).put_id(nullptr).put(bytes_of(instance_fields(klass)), 4);
    file_.put(0, 2);  // No entries of the constant pool.
    file_.put(statics.size(), 2);
    for (const Field* field : statics) {
      file_.put(texts_.at(field->name), kId).put(type_of(field->type).code, 1);
      put_value(mirror, field->offset, field->type);
    }
    file_.put(fields.size(), 2);
    for (const Field* field : fields) {
      file_.put(texts_.at(field->name), kId).put(type_of(field->type).code, 1);
    }
  }

  static bool is_class(Object* object) {
    const Klass* mirrored =
        runtime::klass_of(object).kind == heap::ObjectKind::kMirror ? mirror_klass.get(object) : nullptr;
    return mirrored != nullptr && !mirrored->is_primitive();
  }

  void write_object(Object* object) {
    const Klass& klass = runtime::klass_of(object);
    if (klass.is_array()) {
      write_array(object, klass);
    } else if (!is_class(object)) {
      const std::vector<const Field*>& fields = instance_fields(klass);
      file_.begin_heap_record(9 + 2 * kId + bytes_of(fields));
      file_.put(kInstanceDump, 1)
          .put_id(object)
          .put(kEmptyTrace, 4)
          .put_id(klass.mirror())
          .put(bytes_of(fields), 4);
      for (const Field* field : fields) {
        put_value(object, field->offset, field->type);
      }
    }
  }

  // An array too long for a record is cut short, as by HotSpot.
  void write_array(Object* array, const Klass& klass) {
    const BasicType element = klass.component->primitive_type;
    const bool holds_references = element == BasicType::kReference;
    const Type type = type_of(element);
    const size_t length =
        std::min<size_t>(object_model.length(array), HprofFile::kLongestRecord / type.bytes);
    file_.begin_heap_record(9 + kId + (holds_references ? kId : 1) + length * type.bytes);
    file_.put(holds_references ? kReferenceArrayDump : kPrimitiveArrayDump, 1)
        .put_id(array)
        .put(kEmptyTrace, 4)
        .put(length, 4);
    if (holds_references) {
      file_.put_id(klass.mirror());
    } else {
      file_.put(type.code, 1);
    }
    for (size_t index = 0; index < length; ++index) {
      put_value(array, object_model.elements_offset(klass) + (index << klass.element_shift), element);
    }
  }

  void write_root(const HeapWalk::Root& root) {
    if (root.thread == nullptr) {
      file_.begin_heap_record(1 + kId);
      file_.put(is_class(root.object) ? kClassRoot : kOtherRoot, 1).put_id(root.object);
      return;
    }
    const uint32_t number = thread_numbers_.at(root.thread);
    const bool is_thread = root.object == root.thread->java_thread && root.depth < 0;
    file_.begin_heap_record(9 + kId);
    file_.put(is_thread ? kThreadRoot : kFrameRoot, 1).put_id(root.object).put(number, 4);
    file_.put(is_thread ? number + kEmptyTrace : root.depth, 4);
  }

  HprofFile& file_;
  const HeapWalk walk_;
  std::unordered_map<std::string_view, uint64_t> texts_;
  std::unordered_map<const Klass*, uint32_t> class_numbers_;
  std::unordered_map<const Thread*, uint32_t> thread_numbers_;
  std::unordered_map<const Klass*, std::vector<const Field*>> instance_fields_;
  uint64_t frame_count_ = 0;
};

// Its messages are HotSpot's, which scripts look for.
class DumpWhenExhausted final : public runtime::Listener {
 public:
  explicit DumpWhenExhausted(std::string path_or_folder) : path_(std::move(path_or_folder)) {}

  void heap_exhausted(Thread& /*thread*/) override {
    if (!is_booted() || has_dumped_.test_and_set()) {
      return;
    }
    std::error_code ignored;
    std::string path = expand_file_name(path_);
    if (path.empty() || std::filesystem::is_directory(path, ignored)) {
      path = std::filesystem::path(path) / expand_file_name("java_pid%p.hprof");
    }
    runtime::print_to(
        stdout, fmt::format("java.lang.OutOfMemoryError: Java heap space\nDumping heap to {} ...\n", path));
    const runtime::Clock::time_point start = runtime::Clock::now();
    try {
      const size_t bytes = dump_heap(path);
      const std::chrono::duration<double> time = runtime::Clock::now() - start;
      runtime::print_to(
          stdout, fmt::format("Heap dump file created [{} bytes in {:.3f} secs]\n", bytes, time.count()));
    } catch (const std::exception& error) {
      runtime::print_to(stdout, fmt::format("Unable to create {}: {}\n", path, error.what()));
    }
  }

 private:
  const std::string path_;
  std::atomic_flag has_dumped_;
};

}  // namespace

size_t dump_heap(const std::string& path) {
  HprofFile file(path);
  std::exception_ptr trouble;  // It must not leave the world stopped.
  the_runtime().threads().stop_the_world("HeapDumper", [&] {
    try {
      HeapDumper(file).write();
    } catch (const std::exception&) {
      trouble = std::current_exception();
    }
  });
  if (trouble) {
    std::rethrow_exception(trouble);
  }
  return file.finish();
}

void dump_heap_when_exhausted(const std::string& path_or_folder) {
  the_runtime().add_listener(*new DumpWhenExhausted(path_or_folder));
}

}  // namespace edenvm::vm::jdk::management
