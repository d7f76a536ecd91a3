// Draws TLABs, spaces and objects in text. Colour only adds emphasis: the characters alone tell everything.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "vm/stepper/snapshots.hpp"

namespace edenvm::tools::step {

// The values are those of ANSI's "select graphic rendition".
enum class Ink { kBold = 1, kFaint = 2, kRed = 31, kGreen = 32, kYellow = 33, kCyan = 36 };

class Painter {
 public:
  explicit Painter(bool has_colour) : has_colour_(has_colour) {}

  std::string in(Ink ink, std::string_view text) const;

  // Each gives whole lines. In a bar, `#` is used, `.` free, `=` this thread's TLAB and `+` the new object.
  std::string bar(const TlabView& tlab, const ObjectView* made = nullptr) const;
  std::string bar(const SpaceView& space, const TlabView& tlab, const ObjectView* made = nullptr) const;
  // A `*` follows each byte that differs from `before`.
  std::string object(const ObjectView& object, std::span<const uint8_t> before) const;
  // A line for each entry, or for each run of objects of one class and size. Takes as many of `entries` as
  // fit in `most_lines`, and leaves the rest there.
  std::string walk(std::span<const HeapEntry>& entries, size_t most_lines) const;

 private:
  std::string coloured(const std::string& cells) const;
  std::string bytes(const ObjectView& object, std::span<const uint8_t> before, size_t offset,
                    size_t size) const;

  bool has_colour_;
};

}  // namespace edenvm::tools::step
