// The access layer: where the parts of a header are, and the only code that loads or stores a reference in
// an object. Every store marks the card of the slot, which is how old-to-young references are found.
//
//   compressed class pointers   | mark 8 | klass 4 | gap or array length 4 | fields or elements ...
//   without                     | mark 8 | klass 8 | array length 4 | pad 4 | elements ...
//   with handles                | mark 8 | klass 4 | handle number 4 | the rest as on the line above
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

  bool is_default() const {
    return compressed_references && compressed_klasses && reference_base == 0 &&
           object_alignment == kWordBytes;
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

  size_t header_bytes() const { return compressed_klasses() ? 12 : 16; }
  size_t reference_bytes() const { return compressed_references() ? 4 : 8; }
  size_t length_offset() const { return header_bytes(); }
  size_t elements_offset() const { return compressed_klasses() ? 16 : 24; }

  // The klass.

  // Identifies the class under either header size.
  static uint32_t klass_id(Object* object) { return object->field<uint32_t>(kKlassOffset); }
  static uint32_t klass_id(const KlassDescriptor& klass) { return reinterpret_cast<uintptr_t>(&klass); }

  KlassDescriptor& klass(Object* object) const {
    return *reinterpret_cast<KlassDescriptor*>(encoding_.klass_base + klass_id(object));
  }

  // Written last and with release order: whoever sees the klass sees a whole object.
  void set_klass(Object* object, const KlassDescriptor& klass) const {
    if (compressed_klasses() || uses_handles()) {
      slot<uint32_t>(object, kKlassOffset).store(klass_id(klass), std::memory_order_release);
    } else {
      slot<const KlassDescriptor*>(object, kKlassOffset).store(&klass, std::memory_order_release);
    }
  }

  // The four bytes after a compressed klass, where an instance may have its first field.
  void clear_klass_gap(Object* object) const {
    if (compressed_klasses()) {
      object->field<uint32_t>(header_bytes()) = 0;
    }
  }

  // Arrays and sizes.

  int32_t length(Object* array) const { return array->field<int32_t>(length_offset()); }
  void set_length(Object* array, int32_t length) const { array->field<int32_t>(length_offset()) = length; }

  template <class T>
  T* elements(Object* array) const {
    return &array->field<T>(elements_offset());
  }

  size_t reference_element_offset(size_t index) const {
    return elements_offset() + index * reference_bytes();
  }

  // T is Object* or a primitive.
  template <class T>
  size_t element_offset(size_t index) const {
    if constexpr (std::is_same_v<T, Object*>) {
      return reference_element_offset(index);
    } else {
      return elements_offset() + index * sizeof(T);
    }
  }

  // Every size is a multiple of the alignment, and so every address is.
  Words size_holding(size_t bytes) const {
    const size_t alignment = kDefaultEncoding ? kWordBytes : encoding_.object_alignment;
    return Words(((bytes + alignment - 1) & -alignment) / kWordBytes);
  }

  Words array_size(const KlassDescriptor& klass, size_t length) const {
    return size_holding(elements_offset() + (length << klass.element_shift));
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
