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

 private:
  std::byte* boot_pages_ = nullptr;
};

}  // namespace edenvm::vm::launcher
