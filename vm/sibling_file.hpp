// Finds the files that lie together in lib/edenvm, wherever that folder has been moved.
#pragma once

#include <dlfcn.h>

#include <string>
#include <string_view>

namespace edenvm::vm {

// The path of `name` in the folder of the shared library that holds `function`.
template <class Function>
std::string sibling_file(Function* function, std::string_view name) {
  Dl_info library{};
  dladdr(reinterpret_cast<void*>(function), &library);
  const std::string path = library.dli_fname;
  return path.substr(0, path.rfind('/') + 1).append(name);
}

}  // namespace edenvm::vm
