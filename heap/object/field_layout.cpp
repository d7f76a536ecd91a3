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

  // JDK 8 never looks into a superclass's part of the object.
  void start_after(const InstanceLayout* super, uint32_t alignment) {
    if (super != nullptr) {
      result_.layout = *super;
      end_ = super->end;
    }
    end_ = align_up(end_, alignment);
  }

  uint32_t end() const { return end_; }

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
    result_.layout.end = end_;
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
    result_.layout.fields.push_back({offset, fields_[index].bytes, fields_[index].is_reference});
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

LayoutResult lay_out_as_jdk17(const LayoutRequest& request) {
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
  Group ordinary = in_placement_order(groups.front(), request.fields);
  if (request.order.joins_references && request.super != nullptr && !request.super->fields.empty() &&
      request.super->fields.back().is_reference) {
    std::stable_partition(ordinary.begin(), ordinary.end(),
                          [&](size_t index) { return request.fields[index].is_reference; });
  }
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

// Style 2 keeps a class's references next to its superclass's when it can, so that a collector finds one run.
bool puts_references_first(const LayoutRequest& request, uint32_t start) {
  if (request.order.allocation_style != 2) {
    return request.order.allocation_style == 0;
  }
  if (request.super == nullptr || request.super->fields.empty()) {
    return false;
  }
  const PlacedField& last = request.super->fields.back();
  return last.is_reference && last.offset + last.bytes == start;
}

// CompactFields: if a long or double comes first and would leave four bytes empty, the earliest fields that
// fit there are moved in front of it.
Group compacted(Group group, std::span<const FieldShape> fields, uint32_t start) {
  if (group.empty() || fields[group.front()].is_reference || fields[group.front()].bytes != kWordBytes) {
    return group;
  }
  size_t room = align_up(start, kWordBytes) - start;
  auto front = group.begin();
  for (auto candidate = group.begin(); candidate != group.end(); ++candidate) {
    if (fields[*candidate].bytes <= room) {
      room -= fields[*candidate].bytes;
      std::rotate(front++, candidate, candidate + 1);
    }
  }
  return group;
}

void append_as_jdk8(Builder& builder, const Group& fields, const LayoutRequest& request) {
  Group group = in_placement_order(fields, request.fields);
  if (puts_references_first(request, builder.end())) {
    const auto is_reference = [&](size_t index) { return request.fields[index].is_reference; };
    const auto references = std::find_if(group.begin(), group.end(), is_reference);
    builder.append(Group(references, group.end()));
    group.erase(references, group.end());
  }
  builder.append(request.order.compact_fields ? compacted(group, request.fields, builder.end()) : group);
}

LayoutResult lay_out_as_jdk8(const LayoutRequest& request) {
  std::vector<Group> groups = group_fields(request.fields);
  Builder builder(request.header_bytes, request.fields);
  builder.start_after(request.super, request.reference_bytes);
  if (request.contended_class) {
    builder.pad();
  }
  append_as_jdk8(builder, groups.front(), request);

  // Fields that name no group come first, and a group stays in declaration order.
  std::stable_partition(groups.begin() + 1, groups.end(), [&](const Group& group) {
    return request.fields[group.front()].contended_group == FieldShape::kOwnGroup;
  });
  for (const Group& group : std::span(groups).subspan(1)) {
    builder.pad();
    builder.append(group);
  }
  if (groups.size() > 1) {
    builder.pad();
  }
  if (request.contended_class) {
    builder.pad();
  }
  return builder.finish();
}

}  // namespace

LayoutResult lay_out_instance(const LayoutRequest& request) {
  return request.order.jdk8 ? lay_out_as_jdk8(request) : lay_out_as_jdk17(request);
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
