// What the ids in a trace's events stand for. Each table is indexed by id, and its first entry, for none, is
// empty. Names are bytes from the file: whoever shows them must escape them.
#pragma once

#include <string>
#include <vector>

#include "vm/trace/format/encoding.hpp"
#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

enum class SourceId : uint32_t { kNone };

struct Method {
  ClassId holder = ClassId::kNone;
  std::string name;
  std::string descriptor;
  std::string source_file;
};

struct Site {
  MethodId method = MethodId::kNone;
  int32_t bci = kUnknownPosition;
  int32_t line = kUnknownPosition;
};

struct Stack {
  StackId callers = StackId::kNone;  // Always a lower id.
  SiteId frame = SiteId::kNone;
};

// What many allocations share. Sources are few, so a tool counts by source and looks at names afterwards.
struct Source {
  ClassId klass = ClassId::kNone;
  SiteId site = SiteId::kNone;
  Via via = Via::kNew;
  Purpose purpose = Purpose::kNone;
};

struct Definitions {
  const std::string& operator[](ThreadId id) const { return threads[index_of(id)]; }
  const std::string& operator[](ClassId id) const { return classes[index_of(id)]; }
  const Method& operator[](MethodId id) const { return methods[index_of(id)]; }
  const Site& operator[](SiteId id) const { return sites[index_of(id)]; }
  const Stack& operator[](StackId id) const { return stacks[index_of(id)]; }
  const Source& operator[](SourceId id) const { return sources[index_of(id)]; }

  std::vector<std::string> threads{1};  // Their latest names.
  std::vector<std::string> classes{1};
  std::vector<Method> methods{1};
  std::vector<Site> sites{1};
  std::vector<Stack> stacks{1};
  std::vector<Source> sources{1};
};

}  // namespace edenvm::vm::trace
