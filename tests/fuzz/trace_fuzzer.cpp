// Any file is refused with ReadError, or gives events whose ids are all defined. Checksums would stop nearly
// every change to a file, so an input without the magic is taken for the content of a sound file's one chunk.
#include <sys/mman.h>

#include <fstream>

#include "vm/trace/format/chunk_writer.hpp"
#include "vm/trace/format/reader.hpp"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

namespace edenvm::vm::trace {
namespace {

// Returns the file's path.
const std::string& store(std::string_view input) {
  static const std::string path = "/proc/self/fd/" + std::to_string(memfd_create("trace", 0));
  if (input.starts_with(kMagic)) {
    std::ofstream(path) << input;
  } else {
    ChunkWriter writer(path, 1 + input.size() % kFormatVersion);
    writer.start();
    writer.write(input.substr(0, kMaxChunkContent));
  }
  return path;
}

std::string content_of(std::string_view input) {
  std::string content;
  try {
    ChunkReader file(store(input));
    while (const std::optional<std::string_view> chunk = file.next()) {
      content += *chunk;
    }
  } catch (const ReadError&) {
  }
  return content;
}

std::string name_of(const Definitions& definitions, SiteId site) {
  const Method& method = definitions[definitions[site].method];
  return definitions[method.holder] + method.name;
}

// Returns the names that the last events refer to.
std::string read_all(std::string_view input) {
  Reader reader(store(input));
  const Definitions& definitions = reader.definitions();
  std::string names;
  for (Event event = reader.next(); event != Event::kEnd; event = reader.next()) {
    const Allocation& allocation = reader.allocation();
    const Live& live = reader.live();
    names = definitions[allocation.thread] + definitions[allocation.klass] +
            name_of(definitions, allocation.site);
    names += definitions[live.holder].text + definitions[live.thread] +
             name_of(definitions, definitions[live.stack].frame) +
             definitions[definitions[live.source].klass] +
             definitions[definitions[reader.fate().source].klass];
    for (StackId stack = allocation.stack; stack != StackId::kNone; stack = definitions[stack].callers) {
      names += name_of(definitions, definitions[stack].frame);
    }
  }
  return names;
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  if (seed % 2 == 0 && input.starts_with(kMagic)) {
    return content_of(input).copy(reinterpret_cast<char*>(data), max_size);
  }
  return LLVMFuzzerMutate(data, size, max_size);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  try {
    read_all({reinterpret_cast<const char*>(data), size});
  } catch (const ReadError&) {
  }
  return 0;
}

}  // namespace edenvm::vm::trace
