// What the ids in a trace's events stand for. Each table is indexed by id, and its first entry, for none, is
// empty. Names are bytes from the file: whoever shows them must escape them.
#pragma once

#include <string>
#include <vector>

#include "vm/trace/format/encoding.hpp"
#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

struct Method {
  ClassId holder = ClassId::kNone;
  std::string name;
  std::string descriptor;
  std::string source_file;
  bool is_test = false;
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

// The last reference on the way from a root to an object.
struct Holder {
  HolderId previous = HolderId::kNone;  // Always a lower id.
  std::string text;                     // "static Leak.CACHE", "java.util.HashMap.table"
};

struct Definitions {
  const std::string& operator[](ThreadId id) const { return threads[index_of(id)]; }
  const std::string& operator[](ClassId id) const { return classes[index_of(id)]; }
  const Method& operator[](MethodId id) const { return methods[index_of(id)]; }
  const Site& operator[](SiteId id) const { return sites[index_of(id)]; }
  const Stack& operator[](StackId id) const { return stacks[index_of(id)]; }
  const Source& operator[](SourceId id) const { return sources[index_of(id)]; }
  const Holder& operator[](HolderId id) const { return holders[index_of(id)]; }

  std::vector<std::string> threads{1};    // Their latest names.
  std::vector<MethodId> thread_tests{1};  // The test that started each, if any.
  std::vector<std::string> classes{1};
  std::vector<ClassOrigin> class_origins{1};
  std::vector<Method> methods{1};
  std::vector<Site> sites{1};
  std::vector<Stack> stacks{1};
  std::vector<Source> sources{1};
  std::vector<Holder> holders{1};
};

}  // namespace edenvm::vm::trace
