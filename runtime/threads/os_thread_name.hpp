// The name of a thread as top, ps and debuggers show it.
#pragma once

#include <string_view>

namespace edenvm::runtime {

// Names the calling thread. Linux keeps 15 bytes, so a longer name is cut after the last character that fits.
void set_os_thread_name(std::string_view utf8);

}  // namespace edenvm::runtime
