// Any options, one a line, are refused with a message or give a heap whose sizes agree.
#include <cstdlib>
#include <sstream>

#include "heap/setup_error.hpp"
#include "heap/sizing.hpp"
#include "vm/options/parser.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace edenvm;
  std::istringstream text(std::string(data, data + size));
  std::vector<std::string> words = {"--java-home=" EDENVM_JDK};
  for (std::string word; std::getline(text, word);) {
    words.push_back(word);
  }
  try {
    const heap::HeapOptions heap =
        heap::resolve_options(vm::parse_options(words).runtime.heap, 8 * heap::kGiB);
    if (heap.new_size == 0 || heap.new_size > heap.max_new_size || heap.max_new_size >= heap.max_heap_size ||
        heap.initial_heap_size > heap.max_heap_size) {
      std::abort();
    }
  } catch (const vm::OptionError&) {
  } catch (const heap::SetupError&) {
  }
  return 0;
}
