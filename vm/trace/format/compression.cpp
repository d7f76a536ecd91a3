#include "vm/trace/format/compression.hpp"

#include <dlfcn.h>
#include <zstd.h>

namespace edenvm::vm::trace {
namespace {

constexpr const char* kLibraryName = "libzstd.so.1";
constexpr int kLevel = 1;  // The traced program waits for it.

struct Zstd {
  template <typename Function>
  void bind(Function*& function, const char* name) {
    function = library == nullptr ? nullptr : reinterpret_cast<Function*>(dlsym(library, name));
    whole = whole && function != nullptr;
  }

  Zstd() {
    bind(create_compressor, "ZSTD_createCCtx");
    bind(free_compressor, "ZSTD_freeCCtx");
    bind(set_parameter, "ZSTD_CCtx_setParameter");
    bind(compress_bound, "ZSTD_compressBound");
    bind(compress, "ZSTD_compress2");
    bind(create_decompressor, "ZSTD_createDCtx");
    bind(free_decompressor, "ZSTD_freeDCtx");
    bind(decompress, "ZSTD_decompressDCtx");
    bind(is_error, "ZSTD_isError");
  }

  void* library = dlopen(kLibraryName, RTLD_NOW | RTLD_LOCAL);
  bool whole = true;
  decltype(&ZSTD_createCCtx) create_compressor;
  decltype(&ZSTD_freeCCtx) free_compressor;
  decltype(&ZSTD_CCtx_setParameter) set_parameter;
  decltype(&ZSTD_compressBound) compress_bound;
  decltype(&ZSTD_compress2) compress;
  decltype(&ZSTD_createDCtx) create_decompressor;
  decltype(&ZSTD_freeDCtx) free_decompressor;
  decltype(&ZSTD_decompressDCtx) decompress;
  decltype(&ZSTD_isError) is_error;
};

const Zstd& zstd() {
  static const Zstd loaded;
  return loaded;
}

}  // namespace

std::string why_zstd_is_missing() {
  if (zstd().whole) {
    return "";
  }
  return std::string("Traces need ") + kLibraryName +
         ", version 1.4 or later, which cannot be loaded. Install the package libzstd1.";
}

Compressor::~Compressor() {
  if (context_ != nullptr) {
    zstd().free_compressor(context_);
  }
}

bool Compressor::append_frame(std::string_view content, std::string& out) {
  if (context_ == nullptr) {
    context_ = zstd().create_compressor();
    if (context_ == nullptr) {
      return false;
    }
    zstd().set_parameter(context_, ZSTD_c_compressionLevel, kLevel);
    zstd().set_parameter(context_, ZSTD_c_checksumFlag, 1);
  }
  const size_t start = out.size();
  const size_t room = zstd().compress_bound(content.size());
  out.resize(start + room);
  const size_t size = zstd().compress(context_, &out[start], room, content.data(), content.size());
  const bool done = zstd().is_error(size) == 0;
  out.resize(done ? start + size : start);
  return done;
}

Decompressor::~Decompressor() {
  if (context_ != nullptr) {
    zstd().free_decompressor(context_);
  }
}

std::optional<std::string_view> Decompressor::expand(std::string_view frame, std::span<char> room) {
  if (context_ == nullptr) {
    context_ = zstd().create_decompressor();
    if (context_ == nullptr) {
      throw std::bad_alloc();
    }
  }
  const size_t size = zstd().decompress(context_, room.data(), room.size(), frame.data(), frame.size());
  if (zstd().is_error(size) != 0) {
    return std::nullopt;
  }
  return std::string_view(room.data(), size);
}

}  // namespace edenvm::vm::trace
