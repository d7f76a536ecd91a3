#include "tools/edenvm/step/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "classfile/descriptor.hpp"

namespace edenvm::tools::step {
namespace {

constexpr size_t kBarCells = 32;
constexpr size_t kRowBytes = 8;
constexpr size_t kMarkBytes = 8;
constexpr size_t kHandleNumberBytes = 4;
constexpr size_t kMostRows = 40;

// A range of addresses, drawn to scale.
class Bar {
 public:
  Bar(Address start, Address end) : start_(start), end_(end) {}

  // However small, a part takes at least one cell.
  void fill(Address from, Address to, char symbol) {
    if (from < start_ || from >= to || to > end_) {
      return;
    }
    for (size_t cell = cell_of(from); cell <= cell_of(to - 1); ++cell) {
      cells_[cell] = symbol;
    }
  }

  void fill(const ObjectView* made) {
    if (made != nullptr) {
      fill(made->address, made->address + made->size, '+');
    }
  }

  const std::string& cells() const { return cells_; }

 private:
  size_t cell_of(Address address) const { return (address - start_) * kBarCells / (end_ - start_); }

  Address start_;
  Address end_;
  std::string cells_ = std::string(kBarCells, '.');
};

struct Row {
  size_t offset;
  size_t size;
  std::string label;
};

// "int[]" for "[I".
std::string spelt_out(const std::string& class_name) {
  return class_name.starts_with('[') ? classfile::source_type_name(class_name) : class_name;
}

std::string label_of(const FieldView& field) {
  const bool is_element = field.name.starts_with('[');
  return fmt::format("{}{} = {}", is_element ? "" : field.type + " ", field.name, field.text);
}

std::vector<Row> rows_of(const ObjectView& object) {
  std::vector<Row> rows{{0, kMarkBytes, "mark word, " + object.mark.text},
                        {kMarkBytes, object.header_size - kMarkBytes,
                         object.has_klass ? "klass, " + object.class_name : "klass, not written yet"}};
  if (object.header_size == kMarkBytes) {
    const bool is_written = object.mark.state != "unwritten";
    rows = {{0, kMarkBytes,
             fmt::format("{}; {}", rows.front().label,
                         is_written ? "klass, " + object.class_name : "klass too")}};
  }
  if (object.handle.address != 0) {
    rows.back().size -= kHandleNumberBytes;
    rows.push_back({object.header_size - kHandleNumberBytes, kHandleNumberBytes, "handle number"});
  }
  const auto fill_up_to = [&](size_t end, const char* label) {
    if (const size_t start = rows.back().offset + rows.back().size; start < end) {
      rows.push_back({start, end - start, label});
    }
  };
  for (const FieldView& field : object.fields) {
    if (rows.size() == kMostRows) {
      fill_up_to(object.size, "and so on");
      break;
    }
    fill_up_to(field.offset, "gap");
    rows.push_back({field.offset, field.size, label_of(field)});
  }
  const size_t rest = object.size - rows.back().offset - rows.back().size;
  fill_up_to(object.size, object.is_filler || rest >= kRowBytes ? "the rest" : "padding");
  return rows;
}

std::string label_of(const HeapEntry& entry) {
  if (entry.kind == "object") {
    return spelt_out(entry.class_name);
  }
  if (entry.kind == "unfinished") {
    return "memory for " + spelt_out(entry.class_name);
  }
  if (entry.kind == "tlab-free") {
    return "free in a TLAB";
  }
  return entry.kind == "filler" ? "filler" : "free chunk";
}

}  // namespace

std::string Painter::in(Ink ink, std::string_view text) const {
  return has_colour_ ? fmt::format("\033[{}m{}\033[0m", static_cast<int>(ink), text) : std::string(text);
}

std::string Painter::coloured(const std::string& cells) const {
  std::string text;
  for (size_t start = 0; start < cells.size();) {
    const char symbol = cells[start];
    const std::string run = cells.substr(start, cells.find_first_not_of(symbol, start) - start);
    switch (symbol) {
      case '+': text += in(Ink::kYellow, run); break;
      case '=': text += in(Ink::kCyan, run); break;
      case '#': text += in(Ink::kGreen, run); break;
      default: text += in(Ink::kFaint, run); break;
    }
    start += run.size();
  }
  return text;
}

std::string Painter::bar(const TlabView& tlab, const ObjectView* made) const {
  if (tlab.start == 0) {
    return "  TLAB  none\n";
  }
  Bar bar(tlab.start, tlab.end);
  bar.fill(tlab.start, tlab.top, '#');
  bar.fill(made);
  return fmt::format("  TLAB  [{}] {} used, {} free\n", coloured(bar.cells()), tlab.top - tlab.start,
                     tlab.free());
}

std::string Painter::bar(const SpaceView& space, const TlabView& tlab, const ObjectView* made) const {
  Bar bar(space.start, space.end);
  bar.fill(space.start, space.top, '#');
  bar.fill(tlab.start, tlab.end, '=');
  if (made != nullptr && (made->address < tlab.start || made->address >= tlab.end)) {
    bar.fill(made);
  }
  return fmt::format("  {:<5} [{}] {} used, {} free\n", space.name, coloured(bar.cells()), space.used(),
                     space.free());
}

std::string Painter::bytes(const ObjectView& object, std::span<const uint8_t> before, size_t offset,
                           size_t size) const {
  std::string text;
  for (size_t index = offset; index < offset + kRowBytes; ++index) {
    if (index >= std::min(offset + size, object.bytes.size())) {
      text += "   ";
    } else if (index < before.size() && before[index] != object.bytes[index]) {
      text += in(Ink::kYellow, fmt::format("{:02x}*", object.bytes[index]));
    } else {
      text += fmt::format("{:02x} ", object.bytes[index]);
    }
  }
  return text;
}

std::string Painter::object(const ObjectView& object, std::span<const uint8_t> before) const {
  std::string what = object.class_name;
  if (object.is_filler || !object.has_klass) {
    what = object.is_filler ? "A filler" : "Memory for " + what;
  }
  std::string text =
      fmt::format("  {} at {:#x}, {} bytes in {}\n", what, object.address, object.size, object.space);
  if (const HandleView& handle = object.handle; handle.address != 0) {
    text += fmt::format("  Its handle at {:#x} holds: object {:#x}, class {:#x}\n", handle.address,
                        handle.object, handle.klass);
  }
  for (const Row& row : rows_of(object)) {
    text += fmt::format("  {}  {} {}{}\n", in(Ink::kFaint, fmt::format("{:>4}", row.offset)),
                        bytes(object, before, row.offset, row.size), row.label,
                        row.size > kRowBytes ? fmt::format(", {} bytes", row.size) : "");
  }
  return text;
}

std::string Painter::walk(std::span<const HeapEntry>& entries, size_t most_lines) const {
  std::string text;
  for (size_t line = 0; line < most_lines && !entries.empty(); ++line) {
    const HeapEntry& first = entries.front();
    const auto is_alike = [&](const HeapEntry& entry) {
      return entry.kind == first.kind && entry.size == first.size && entry.class_name == first.class_name;
    };
    const size_t count = std::ranges::find_if_not(entries, is_alike) - entries.begin();
    text += fmt::format("  {:#x} {:>9}  {}{}\n", first.address, first.size,
                        first.kind == "object" ? label_of(first) : in(Ink::kCyan, label_of(first)),
                        count == 1 ? "" : in(Ink::kFaint, fmt::format(", {} in a row", count)));
    entries = entries.subspan(count);
  }
  return text;
}

}  // namespace edenvm::tools::step
