// Reads the definitions of a run's traces into one set of tables. Each file has ids of its own. This
// translates them, and gives equal definitions of different files the same id. Trouble is thrown as Damage.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "vm/trace/format/definitions.hpp"
#include "vm/trace/format/record_parser.hpp"
#include "vm/trace/format/stack_table.hpp"

namespace edenvm::vm::trace {

class Dictionary {
 public:
  // A single file of version 1 has no equal definitions, and is spared the search for them.
  explicit Dictionary(bool has_several_files) : has_several_files_(has_several_files) {}

  const Definitions& definitions() const { return known_; }

  void begin_file(bool has_stack_changes);
  // Passes over a kind that is no definition.
  void read(Record kind, RecordParser& body);

  // These read an id of the present file, and give the run's.
  ThreadId thread(RecordParser& body) const { return translate(threads_, body.number(), "thread"); }
  ClassId klass(RecordParser& body) const { return translate(classes_, body.number(), "class"); }
  SiteId site(RecordParser& body) const { return translate(sites_, body.number(), "site"); }
  HolderId holder(RecordParser& body) const { return translate(holders_, body.number(), "reference"); }
  SourceId source(uint64_t id) const { return translate(sources_, id, "source"); }
  StackId stack(uint64_t id) const {
    return merges_stacks_ ? translate(stacks_, id, "stack")
                          : RecordParser::checked<StackId>(id, known_.stacks.size(), "stack");
  }

  // None if there are too many stacks.
  StackId push(StackId callers, SiteId frame) { return stack_table_.intern(known_.stacks, callers, frame); }

  // It counts towards the limit on all text.
  std::string text(RecordParser& body);

 private:
  template <typename Id>
  static Id translate(const std::vector<Id>& ids, uint64_t id, const char* what) {
    return ids[RecordParser::checked<size_t>(id, ids.size(), what)];
  }

  template <typename Id, typename Definition>
  bool define(std::vector<Id>& ids, std::vector<Definition>& table, Definition definition, size_t limit,
              const char* things, const auto& describe);
  void read_stack(RecordParser& body);

  const bool has_several_files_;
  bool merges_stacks_ = false;
  Definitions known_;
  size_t text_bytes_ = 0;
  StackTable stack_table_;
  std::unordered_map<std::string, uint32_t> ids_by_description_;

  // By the present file's ids.
  std::vector<ThreadId> threads_;
  std::vector<ClassId> classes_;
  std::vector<MethodId> methods_;
  std::vector<SiteId> sites_;
  std::vector<StackId> stacks_;
  std::vector<SourceId> sources_;
  std::vector<HolderId> holders_;
};

}  // namespace edenvm::vm::trace
