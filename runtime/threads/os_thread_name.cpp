#include "runtime/threads/os_thread_name.hpp"

#include <pthread.h>

#include <array>

namespace edenvm::runtime {

void set_os_thread_name(std::string_view utf8) {
  std::array<char, 16> name{};
  size_t length = name.size() - 1;
  const auto continues_a_character = [](unsigned char byte) { return (byte & 0xc0) == 0x80; };
  while (length > 0 && length < utf8.size() && continues_a_character(utf8[length])) {
    --length;
  }
  utf8.copy(name.data(), length);
  pthread_setname_np(pthread_self(), name.data());
}

}  // namespace edenvm::runtime
