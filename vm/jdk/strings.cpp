#include "vm/jdk/strings.hpp"

#include <algorithm>
#include <bit>
#include <mutex>
#include <vector>

#include "classfile/modified_utf8.hpp"
#include "runtime/objects/creation.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {

constinit JdkClass string_class("java/lang/String");

namespace {

// Under CompactStrings the bytes are Latin-1 whenever that can hold the text, and otherwise never. So equal
// strings have equal bytes.
enum Coder : int8_t { kLatin1 = 0, kUtf16 = 1 };

EDENVM_JDK_MEMBER JdkField<Object*> string_value(string_class, "value");
EDENVM_JDK_MEMBER JdkField<int8_t> string_coder(string_class, "coder");

struct Contents {
  std::string_view bytes;
  int8_t coder;

  bool operator==(const Contents&) const = default;
};

Contents contents_of(Object* string) {
  Object* value = string_value.get(string);
  return {{runtime::array_elements<char>(value), static_cast<size_t>(runtime::array_length(value))},
          string_coder.get(string)};
}

// `contents` must lie outside the heap.
Object* new_string(Thread& thread, Contents contents, heap::Creator creator) {
  const Root value(thread, runtime::allocate_array(thread, BasicType::kByte,
                                                   static_cast<int32_t>(contents.bytes.size()), creator));
  std::copy(contents.bytes.begin(), contents.bytes.end(), runtime::array_elements<char>(value));
  Object* string = runtime::allocate_instance(thread, string_class.loaded(thread), creator);
  string_value.set(string, value);
  string_coder.set(string, contents.coder);
  return string;
}

// These two call `use` with the text as a String would hold it.
template <class Use>
Object* with_contents(std::u16string_view text, Use use) {
  if (options().compact_strings &&
      std::all_of(text.begin(), text.end(), [](char16_t unit) { return unit <= UINT8_MAX; })) {
    return use({std::string(text.begin(), text.end()), kLatin1});
  }
  return use({{reinterpret_cast<const char*>(text.data()), text.size() * sizeof(char16_t)}, kUtf16});
}

template <class Use>
Object* with_contents(std::string_view modified_utf8, Use use) {
  if (options().compact_strings && std::all_of(modified_utf8.begin(), modified_utf8.end(),
                                               [](unsigned char byte) { return byte <= INT8_MAX; })) {
    return use({modified_utf8, kLatin1});
  }
  return with_contents(classfile::decode_modified_utf8(modified_utf8), use);
}

// Open addressing. The collector clears the string of a dead entry, which stays until the table is rebuilt.
class InternTable final : public runtime::RootSource {
 public:
  // The interned string with these contents. If there is none, `candidate`, which may be null, becomes it.
  Object* find_or_add(Contents contents, Object* candidate) {
    const size_t hash = std::hash<std::string_view>()(contents.bytes) | kUsedBit;
    const std::lock_guard lock(mutex_);
    Entry& entry = probe(hash, [&](Object* string) { return contents_of(string) == contents; });
    if (entry.hash != 0 || candidate == nullptr) {
      return entry.string;
    }
    entry = {hash, candidate};
    if (++used_ > entries_.size() / 4 * 3) {
      rebuild();
    }
    return candidate;
  }

  void visit_weak_roots(heap::RootVisitor& visitor) override {
    for (Entry& entry : entries_) {
      runtime::visit_if_set(visitor, entry.string);
    }
  }

 private:
  static constexpr size_t kUsedBit = size_t{1} << 63;
  static constexpr size_t kSmallestSize = 4096;

  struct Entry {
    size_t hash = 0;
    Object* string = nullptr;
  };

  // The entry that matches, or else an unused one.
  template <class Matches>
  Entry& probe(size_t hash, Matches matches) {
    for (size_t index = hash;; ++index) {
      Entry& entry = entries_[index & (entries_.size() - 1)];
      if (entry.hash == 0 || (entry.hash == hash && entry.string != nullptr && matches(entry.string))) {
        return entry;
      }
    }
  }

  void rebuild() {
    std::vector<Entry> live = std::move(entries_);
    std::erase_if(live, [](const Entry& entry) { return entry.string == nullptr; });
    used_ = live.size();
    entries_.assign(std::max(kSmallestSize, std::bit_ceil(2 * used_)), Entry());
    for (const Entry& entry : live) {
      probe(entry.hash, [](Object*) { return false; }) = entry;
    }
  }

  std::mutex mutex_;
  std::vector<Entry> entries_{kSmallestSize};
  size_t used_ = 0;
};

InternTable& intern_table() {
  static auto* table = new InternTable();
  return *table;
}

}  // namespace

Object* new_string(Thread& thread, std::u16string_view text, heap::Creator creator) {
  return with_contents(text, [&](Contents contents) { return new_string(thread, contents, creator); });
}

Object* new_string(Thread& thread, std::string_view modified_utf8, heap::Creator creator) {
  return with_contents(modified_utf8,
                       [&](Contents contents) { return new_string(thread, contents, creator); });
}

int32_t string_length(Object* string) {
  return runtime::array_length(string_value.get(string)) >> string_coder.get(string);
}

void copy_string_region(Object* string, int32_t start, int32_t count, char16_t* out) {
  Object* value = string_value.get(string);
  if (string_coder.get(string) == kLatin1) {
    std::copy_n(runtime::array_elements<uint8_t>(value) + start, count, out);
  } else {
    std::copy_n(runtime::array_elements<char16_t>(value) + start, count, out);
  }
}

std::u16string to_utf16(Object* string) {
  std::u16string text(string_length(string), u'\0');
  copy_string_region(string, 0, static_cast<int32_t>(text.size()), text.data());
  return text;
}

std::string to_modified_utf8(Object* string) {
  return classfile::encode_modified_utf8(to_utf16(string));
}

bool is_interned(Object* string) {
  return intern_table().find_or_add(contents_of(string), nullptr) == string;
}

Object* intern(Object* string) {
  return intern_table().find_or_add(contents_of(string), string);
}

Object* intern(Thread& thread, std::string_view modified_utf8) {
  return with_contents(modified_utf8, [&](Contents contents) {
    Object* known = intern_table().find_or_add(contents, nullptr);
    return known != nullptr ? known : intern(new_string(thread, contents, heap::Creator::kRuntime));
  });
}

runtime::RootSource& interned_strings() {
  return intern_table();
}

}  // namespace edenvm::vm::jdk
