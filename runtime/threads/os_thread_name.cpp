#include "runtime/threads/os_thread_name.hpp"

#include <pthread.h>

#include <array>

#include "classfile/unicode.hpp"

namespace edenvm::runtime {

void set_os_thread_name(std::string_view utf8) {
  std::array<char, 16> name{};
  classfile::utf8_prefix(utf8, name.size() - 1).copy(name.data(), name.size() - 1);
  pthread_setname_np(pthread_self(), name.data());
}

}  // namespace edenvm::runtime
