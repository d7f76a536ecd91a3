// A command's words in the form that exec and posix_spawn take.
#pragma once

#include <string>
#include <vector>

namespace edenvm::vm {

// The pointers are into `words`, and end with a null one.
inline std::vector<char*> argument_vector(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (size_t index = 0; index < words.size(); ++index) {
    pointers[index] = words[index].data();
  }
  return pointers;
}

}  // namespace edenvm::vm
