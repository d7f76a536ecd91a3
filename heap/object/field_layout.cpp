#include "heap/object/field_layout.hpp"

#include <algorithm>
#include <utility>

#include "heap/units.hpp"

namespace edenvm::heap {
namespace {

// Indices into a request's fields.
using Group = std::vector<size_t>;

// An object whose fields are being placed: its end so far, and the holes below that.
class Builder {
 public:
  Builder(uint32_t start, std::span<const FieldShape> fields) : fields_(fields), end_(start) {
    result_.offsets.resize(fields.size());
  }

  void inherit(const InstanceLayout& super) {
    result_.layout = super;
    for (const PlacedField& field : super.fields) {
      skip_to(field.offset);
      end_ += field.bytes;
    }
    if (super.has_contended) {
      pad();
    }
  }

  // Nothing is placed in or below padding afterwards.
  void pad() {
    holes_.clear();
    end_ += kContendedPadding;
    result_.layout.has_contended = true;
  }

  void place(const Group& group) {
    for (const size_t index : group) {
      const uint32_t bytes = fields_[index].bytes;
      const auto hole = smallest_hole_for(bytes);
      record(index, hole != holes_.end() ? take_from(hole, bytes) : take_from_end(bytes));
    }
  }

  void append(const Group& group) {
    for (const size_t index : group) {
      record(index, take_from_end(fields_[index].bytes));
    }
  }

  LayoutResult finish() {
    std::vector<PlacedField>& placed = result_.layout.fields;
    std::sort(placed.begin(), placed.end(), [](PlacedField a, PlacedField b) { return a.offset < b.offset; });
    result_.layout.bytes = align_up(end_, kWordBytes);
    return std::move(result_);
  }

 private:
  struct Hole {
    uint32_t start;
    uint32_t end;
  };
  using Holes = std::vector<Hole>;  // In order of offset.

  // The highest among equals.
  Holes::iterator smallest_hole_for(uint32_t bytes) {
    auto best = holes_.end();
    for (auto hole = holes_.begin(); hole != holes_.end(); ++hole) {
      const bool fits = align_up(hole->start, bytes) + bytes <= hole->end;
      if (fits && (best == holes_.end() || hole->end - hole->start <= best->end - best->start)) {
        best = hole;
      }
    }
    return best;
  }

  uint32_t take_from(Holes::iterator hole, uint32_t bytes) {
    const uint32_t offset = align_up(hole->start, bytes);
    const Hole below{hole->start, offset};
    hole->start = offset + bytes;
    if (below.start < below.end) {
      holes_.insert(hole, below);
    }
    return offset;
  }

  uint32_t take_from_end(uint32_t bytes) {
    skip_to(align_up(end_, bytes));
    return std::exchange(end_, end_ + bytes);
  }

  void skip_to(uint32_t offset) {
    if (offset > end_) {
      holes_.push_back({end_, offset});
      end_ = offset;
    }
  }

  void record(size_t index, uint32_t offset) {
    result_.offsets[index] = offset;
    result_.layout.fields.push_back({offset, fields_[index].bytes});
  }

  std::span<const FieldShape> fields_;
  uint32_t end_;
  Holes holes_;
  LayoutResult result_;
};

// Primitives from the largest down, then references; equals stay in declaration order.
Group in_placement_order(Group group, std::span<const FieldShape> fields) {
  const auto weight = [&](size_t index) { return fields[index].is_reference ? 0 : fields[index].bytes; };
  std::stable_sort(group.begin(), group.end(), [&](size_t a, size_t b) { return weight(a) > weight(b); });
  return group;
}

// The ordinary fields, then the contended groups in the order of their first fields.
std::vector<Group> group_fields(std::span<const FieldShape> fields) {
  std::vector<Group> groups(1);
  for (size_t index = 0; index < fields.size(); ++index) {
    const int name = fields[index].contended_group;
    auto group = groups.begin();
    if (name != FieldShape::kNotContended) {
      group = std::find_if(groups.begin() + 1, groups.end(), [&](const Group& other) {
        return name != FieldShape::kOwnGroup && fields[other.front()].contended_group == name;
      });
    }
    (group != groups.end() ? *group : groups.emplace_back()).push_back(index);
  }
  return groups;
}

}  // namespace

LayoutResult lay_out_instance(const LayoutRequest& request) {
  const std::vector<Group> groups = group_fields(request.fields);
  Builder builder(request.header_bytes, request.fields);
  if (request.super != nullptr) {
    builder.inherit(*request.super);
  }
  if (request.contended_class) {
    builder.pad();
  }

  // Below a contended superclass that has fields, HotSpot stops looking for holes, even for the class's own.
  const bool follows_contended =
      request.super != nullptr && request.super->has_contended && !request.super->fields.empty();
  const Group ordinary = in_placement_order(groups.front(), request.fields);
  if (request.contended_class || follows_contended) {
    builder.append(ordinary);
  } else {
    builder.place(ordinary);
  }

  for (const Group& group : std::span(groups).subspan(1)) {
    builder.pad();
    builder.append(in_placement_order(group, request.fields));
  }
  if (request.contended_class || groups.size() > 1) {
    builder.pad();
  }
  return builder.finish();
}

LayoutResult lay_out_statics(uint32_t start, std::span<const FieldShape> fields) {
  Group references;
  Group primitives;
  for (size_t index = 0; index < fields.size(); ++index) {
    (fields[index].is_reference ? references : primitives).push_back(index);
  }
  Builder builder(start, fields);
  builder.append(references);
  builder.place(in_placement_order(primitives, fields));
  return builder.finish();
}

}  // namespace edenvm::heap
