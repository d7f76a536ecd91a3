// The access layer: where the parts of a header are, and the only code that loads or stores a reference in
// an object. Every store marks the card of the slot, which is how old-to-young references are found.
//
//   compressed class pointers   | mark 8 | klass 4 | gap or array length 4 | fields or elements ...
//   without                     | mark 8 | klass 8 | array length 4 | pad 4 | elements ...
//   compact                     | klass and mark 8 | array length 4 | fields or elements ...
//   with handles                | mark 8 | klass 4 | handle number 4 | the rest as without compression
//
// A stored reference is compressed, wide, or a handle. A load decodes it: an Object* is always an address.
#pragma once

#include <atomic>
#include <cstdint>
#include <cstring>

#include "heap/object/handle.hpp"
#include "heap/object/klass_descriptor.hpp"
#include "heap/object/object.hpp"

namespace edenvm::heap {

inline constexpr size_t kKlassOffset = 8;
// A compact header has 22 bits for the klass, at its top. So descriptors lie this far apart.
inline constexpr size_t kCompactKlassAlignment = 1 << 10;
inline constexpr size_t kHandleNumberOffset = 12;
inline constexpr int kCardShift = 9;
inline constexpr uint8_t kDirtyCard = 1;  // Clean is zero, so that untouched cards take no memory.

// How one heap encodes its headers and references.
struct Encoding {
  bool compressed_references = true;
  bool compressed_klasses = true;
  uintptr_t reference_base = 0;  // Zero when the heap ends below 32 GB.
  // ClassSpace is aligned to 4 GB, so the low half of a class pointer is its compressed form.
  uintptr_t klass_base = 0;
  uintptr_t card_base = 0;    // Where the card for address zero would be.
  Handle* handles = nullptr;  // The pool, if references are handles. Then nothing is compressed.
  size_t object_alignment = kWordBytes;
  MarkStyle mark_style = MarkStyle::kStackLocking;
  bool packs_elements = false;  // Narrow elements follow an array's length at once, as in JDK 25.
  uintptr_t heap_base = 0;      // What a compact header counts a forwarding address from.

  bool is_default() const {
    return compressed_references && compressed_klasses && reference_base == 0 &&
           object_alignment == kWordBytes && mark_style != MarkStyle::kCompact;
  }
};

// With kDefaultEncoding, for a heap whose encoding is_default(), every test of the encoding folds away.
template <bool kDefaultEncoding>
class BasicObjectModel {
 public:
  BasicObjectModel() = default;
  explicit BasicObjectModel(const Encoding& encoding) : encoding_(encoding) {}

  const Encoding& encoding() const { return encoding_; }
  bool compressed_references() const { return kDefaultEncoding || encoding_.compressed_references; }
  bool compressed_klasses() const { return kDefaultEncoding || encoding_.compressed_klasses; }
  bool uses_handles() const { return !kDefaultEncoding && encoding_.handles != nullptr; }

  MarkStyle mark_style() const { return encoding_.mark_style; }
  bool has_compact_headers() const { return !kDefaultEncoding && mark_style() == MarkStyle::kCompact; }

  size_t header_bytes() const { return has_compact_headers() ? 8 : compressed_klasses() ? 12 : 16; }
  Words min_object_size() const { return has_compact_headers() ? Words(1) : kMinObjectSize; }
  size_t reference_bytes() const { return compressed_references() ? 4 : 8; }
  size_t length_offset() const { return header_bytes(); }

  size_t elements_offset(size_t element_bytes) const {
    const size_t after_length = length_offset() + sizeof(int32_t);
    const bool is_packed = !kDefaultEncoding && encoding_.packs_elements && element_bytes < kWordBytes;
    return is_packed ? after_length : align_up(after_length, kWordBytes);
  }

  size_t elements_offset(const KlassDescriptor& klass) const {
    return elements_offset(size_t{1} << klass.element_shift);
  }

  // The klass.

  // Identifies the class under every header size.
  uint32_t klass_id(Object* object) const {
    if (has_compact_headers()) [[unlikely]] {
      return slot<uint32_t>(object, sizeof(uint32_t)).load(std::memory_order_relaxed) &
             -kCompactKlassAlignment;
    }
    return object->field<uint32_t>(kKlassOffset);
  }

  static uint32_t klass_id(const KlassDescriptor& klass) { return reinterpret_cast<uintptr_t>(&klass); }

  KlassDescriptor& klass(Object* object) const {
    return *reinterpret_cast<KlassDescriptor*>(encoding_.klass_base + klass_id(object));
  }

  // The mark word of a new object, unless the class is biased.
  MarkWord first_mark(const KlassDescriptor& klass) const {
    return has_compact_headers() ? MarkWord(MarkWord().bits() | uint64_t{klass_id(klass)} << 32) : MarkWord();
  }

  // Written last and with release order: whoever sees the klass sees a whole object.
  void set_klass(Object* object, const KlassDescriptor& klass) const {
    if (has_compact_headers()) {
      return;  // The mark word has brought it.
    }
    if (compressed_klasses() || uses_handles()) {
      slot<uint32_t>(object, kKlassOffset).store(klass_id(klass), std::memory_order_release);
    } else {
      slot<const KlassDescriptor*>(object, kKlassOffset).store(&klass, std::memory_order_release);
    }
  }

  // The four bytes after a compressed klass, where an instance may have its first field.
  void clear_klass_gap(Object* object) const {
    if (compressed_klasses() && !has_compact_headers()) {
      object->field<uint32_t>(header_bytes()) = 0;
    }
  }

  // Forwarding. A compact header keeps its klass, or a space could not be walked after a failed scavenge.

  MarkWord forwarding(MarkWord mark, Word* copy) const {
    const auto address = reinterpret_cast<uintptr_t>(copy);
    const uint64_t bits =
        has_compact_headers() ? (mark.bits() & kCompactKlassBits) | (address - encoding_.heap_base) : address;
    return MarkWord(bits).in_state(MarkWord::State::kMarked);
  }

  Object* forwardee(MarkWord forwarding) const {
    const auto bits = reinterpret_cast<uintptr_t>(forwarding.address<Object>());
    return reinterpret_cast<Object*>(has_compact_headers() ? encoding_.heap_base + (bits & ~kCompactKlassBits)
                                                           : bits);
  }

  // Arrays and sizes.

  int32_t length(Object* array) const { return array->field<int32_t>(length_offset()); }
  void set_length(Object* array, int32_t length) const { array->field<int32_t>(length_offset()) = length; }

  template <class T>
  T* elements(Object* array) const {
    return &array->field<T>(elements_offset(sizeof(T)));
  }

  size_t reference_element_offset(size_t index) const {
    return elements_offset(reference_bytes()) + index * reference_bytes();
  }

  // T is Object* or a primitive.
  template <class T>
  size_t element_offset(size_t index) const {
    if constexpr (std::is_same_v<T, Object*>) {
      return reference_element_offset(index);
    } else {
      return elements_offset(sizeof(T)) + index * sizeof(T);
    }
  }

  // Every size is a multiple of the alignment, and so every address is.
  Words size_holding(size_t bytes) const {
    const size_t alignment = kDefaultEncoding ? kWordBytes : encoding_.object_alignment;
    return Words(((bytes + alignment - 1) & -alignment) / kWordBytes);
  }

  Words array_size(const KlassDescriptor& klass, size_t length) const {
    return size_holding(elements_offset(klass) + (length << klass.element_shift));
  }

  static MirrorTail& mirror_tail(Object* mirror, const KlassDescriptor& klass) {
    return mirror->field<MirrorTail>(klass.instance_size.bytes());
  }

  Words size(Object* object) const { return size(object, klass(object)); }

  Words size(Object* object, const KlassDescriptor& klass) const {
    if (klass.kind == ObjectKind::kInstance) [[likely]] {
      return klass.instance_size;
    }
    if (klass.kind == ObjectKind::kMirror) {
      return Words(mirror_tail(object, klass).object_words);
    }
    return array_size(klass, length(object));
  }

  // Handles, if the heap uses them.

  static uint32_t& handle_number(Object* object) { return object->field<uint32_t>(kHandleNumberOffset); }
  Handle& handle_of(Object* object) const { return encoding_.handles[handle_number(object)]; }

  void bind_handle(uint32_t number, Object* object, const KlassDescriptor& klass) const {
    handle_number(object) = number;
    encoding_.handles[number] = {object, &klass};
  }

  // The reference as it is stored, which may be null.
  static Handle* load_handle(Object* holder, size_t offset) {
    return static_cast<Handle*>(slot<void*>(holder, offset).load(std::memory_order_relaxed));
  }

  // References.

  uint32_t compress(Object* object) const {
    const uintptr_t base = object == nullptr ? 0 : reference_base();
    return (reinterpret_cast<uintptr_t>(object) - base) / kWordBytes;
  }

  Object* decompress(uint32_t bits) const {
    const uintptr_t base = bits == 0 ? 0 : reference_base();
    return reinterpret_cast<Object*>(base + uintptr_t{bits} * kWordBytes);
  }

  template <std::memory_order kOrder = std::memory_order_relaxed>
  Object* load(Object* holder, size_t offset) const {
    if (compressed_references()) {
      return decompress(slot<uint32_t>(holder, offset).load(kOrder));
    }
    return decode_wide(slot<void*>(holder, offset).load(kOrder));
  }

  // Release order by default, so that a racing reader never sees an object before its header.
  template <std::memory_order kOrder = std::memory_order_release>
  void store(Object* holder, size_t offset, Object* value) const {
    store_without_card_mark<kOrder>(holder, offset, value);
    mark_card(holder, offset);
  }

  // For collectors, which mark only the cards that need it.
  template <std::memory_order kOrder = std::memory_order_relaxed>
  void store_without_card_mark(Object* holder, size_t offset, Object* value) const {
    if (compressed_references()) {
      slot<uint32_t>(holder, offset).store(compress(value), kOrder);
    } else {
      slot<void*>(holder, offset).store(encode_wide(value), kOrder);
    }
  }

  // Returns the value that was there.
  Object* compare_and_exchange(Object* holder, size_t offset, Object* expected, Object* desired) const {
    mark_card(holder, offset);
    if (compressed_references()) {
      uint32_t found = compress(expected);
      slot<uint32_t>(holder, offset).compare_exchange_strong(found, compress(desired));
      return decompress(found);
    }
    void* found = encode_wide(expected);
    slot<void*>(holder, offset).compare_exchange_strong(found, encode_wide(desired));
    return decode_wide(found);
  }

  // Copies bytes that may hold references, as arraycopy and clone do. The ranges may overlap.
  void copy_references(Object* from, size_t from_offset, Object* to, size_t to_offset, size_t bytes) const {
    if (bytes == 0) {
      return;
    }
    std::memmove(&to->field<std::byte>(to_offset), &from->field<std::byte>(from_offset), bytes);
    uint8_t* first = card(to, to_offset);
    std::memset(first, kDirtyCard, card(to, to_offset + bytes - 1) - first + 1);
  }

  void mark_card(Object* holder, size_t offset) const {
    std::atomic_ref(*card(holder, offset)).store(kDirtyCard, std::memory_order_relaxed);
  }

 private:
  static constexpr uint64_t kCompactKlassBits = -uint64_t{kCompactKlassAlignment} << 32;

  uintptr_t reference_base() const { return kDefaultEncoding ? 0 : encoding_.reference_base; }

  void* encode_wide(Object* object) const {
    return uses_handles() && object != nullptr ? static_cast<void*>(&handle_of(object)) : object;
  }

  Object* decode_wide(void* stored) const {
    return uses_handles() && stored != nullptr ? static_cast<Handle*>(stored)->object
                                               : static_cast<Object*>(stored);
  }

  template <class T>
  static std::atomic_ref<T> slot(Object* holder, size_t offset) {
    return std::atomic_ref<T>(holder->field<T>(offset));
  }

  uint8_t* card(Object* holder, size_t offset) const {
    const uintptr_t address = reinterpret_cast<uintptr_t>(holder) + offset;
    return reinterpret_cast<uint8_t*>(encoding_.card_base + (address >> kCardShift));
  }

  Encoding encoding_;
};

using ObjectModel = BasicObjectModel<false>;
using DefaultObjectModel = BasicObjectModel<true>;

}  // namespace edenvm::heap
