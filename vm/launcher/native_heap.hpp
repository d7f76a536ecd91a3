// Prepares malloc for a process that is about to load classes. Only the launcher does so: a program that
// embeds the VM keeps its own settings.
#pragma once

#include <cstddef>

namespace edenvm::vm::launcher {

// It changes nothing but speed, and so ignores every failure.
class NativeHeap {
 public:
  // Make it before a second thread starts.
  NativeHeap();

  // Waits for the pages that the boot will need next. It is for an idle thread to call while the boot runs.
  void fetch_boot_pages() const;

  // Never returns. Once the program has run for a while, and ever more seldom from then on, this moves what
  // the arena holds to huge pages. Calls go through classes, tables and ops that lie all over it.
  [[noreturn]] void keep_on_huge_pages() const;

 private:
  std::byte* boot_pages_ = nullptr;
  bool may_collapse_ = false;
};

}  // namespace edenvm::vm::launcher
