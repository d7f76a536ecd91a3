// Who owns what the VM knows about classes. A ClassGroup owns its classes, a class its methods, and each of
// them owns what is worked out about it later, through the two types below. So freeing a group frees it all.
#pragma once

#include <atomic>
#include <memory>
#include <utility>

namespace edenvm::runtime {

// Anything that is owned without its type being known.
struct Owned {
  virtual ~Owned() = default;
};

// One object that a layer above keeps on a method, a class or a thread. It is made on first use, and dies
// with its holder. Each Attachment is always used with the same T, which derives from Owned. Thread-safe.
class Attachment {
 public:
  Attachment() = default;
  ~Attachment() { reset(); }
  Attachment(const Attachment&) = delete;

  template <class T>
  T* find() const {
    return static_cast<T*>(object_.load(std::memory_order_acquire));
  }

  template <class T, class... Arguments>
  T& get(Arguments&&... arguments) {
    Owned* known = object_.load(std::memory_order_acquire);
    if (known == nullptr) [[unlikely]] {
      auto made = std::make_unique<T>(std::forward<Arguments>(arguments)...);
      if (object_.compare_exchange_strong(known, made.get())) {
        known = made.release();
      }
    }
    return static_cast<T&>(*known);
  }

  void reset() { delete object_.exchange(nullptr); }

 private:
  std::atomic<Owned*> object_ = nullptr;
};

// Any number of objects that die with the arena's holder, the newest first. Thread-safe.
class MetadataArena {
 public:
  MetadataArena() = default;
  ~MetadataArena();
  MetadataArena(const MetadataArena&) = delete;

  template <class T, class... Arguments>
  T& make(Arguments&&... arguments) {
    auto* box = new Box<T>(std::forward<Arguments>(arguments)...);
    box->older = newest_.exchange(box);
    return box->value;
  }

 private:
  struct Link : Owned {
    Link* older = nullptr;
  };

  template <class T>
  struct Box final : Link {
    template <class... Arguments>
    explicit Box(Arguments&&... arguments) : value(std::forward<Arguments>(arguments)...) {}
    T value;
  };

  std::atomic<Link*> newest_ = nullptr;
};

}  // namespace edenvm::runtime
