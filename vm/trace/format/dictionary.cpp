#include "vm/trace/format/dictionary.hpp"

#include <utility>

#include "vm/trace/format/record_builder.hpp"

namespace edenvm::vm::trace {
namespace {

void check_room(size_t count, size_t limit, const char* things) {
  if (count > limit) {
    RecordParser::reject("it defines more than " + std::to_string(limit) + " " + things);
  }
}

}  // namespace

void Dictionary::begin_file(bool has_stack_changes) {
  merges_stacks_ = has_several_files_ || has_stack_changes;
  const auto start_afresh = [](auto&... ids) { (ids.assign(1, {}), ...); };
  start_afresh(threads_, classes_, methods_, sites_, stacks_, sources_, holders_);
}

// `describe` spells the definition with the run's ids. Returns whether it is new.
template <typename Id, typename Definition>
bool Dictionary::define(std::vector<Id>& ids, std::vector<Definition>& table, Definition definition,
                        size_t limit, const char* things, const auto& describe) {
  check_room(ids.size(), limit, things);
  if (has_several_files_) {
    const RecordBuilder description = describe(definition);
    const auto [entry, is_new] = ids_by_description_.try_emplace(
        static_cast<char>(description.kind()) + description.body(), table.size());
    if (!is_new) {
      text_bytes_ -= std::min(text_bytes_, description.text_bytes());
      ids.push_back(Id{entry->second});
      return false;
    }
  }
  check_room(table.size(), limit, things);
  ids.push_back(static_cast<Id>(table.size()));
  table.push_back(std::move(definition));
  return true;
}

// Here and below, the elements of a braced list are evaluated in order.
void Dictionary::read(Record kind, RecordParser& body) {
  RecordBuilder key(kind);
  switch (kind) {
    case Record::kThread:
      check_room(known_.threads.size(), kMaxThreads, "threads");
      threads_.push_back(static_cast<ThreadId>(known_.threads.size()));
      known_.threads.push_back(text(body));
      known_.thread_tests.push_back(methods_[body.last_below<size_t>(methods_.size(), "method")]);
      break;
    case Record::kThreadName: {
      std::string& name = known_.threads[index_of(thread(body))];
      text_bytes_ -= name.size();
      text(body).swap(name);  // Unlike an assignment, frees a longer name's memory.
      break;
    }
    case Record::kClass:
      if (define(classes_, known_.classes, text(body), kMaxClasses, "classes",
                 [&](const std::string& name) { return key.text(name); })) {
        const uint64_t origin = body.at_end() ? 0 : body.number();
        known_.class_origins.push_back(
            origin <= index_of(ClassOrigin::kOwn) ? static_cast<ClassOrigin>(origin) : ClassOrigin::kUnknown);
      }
      break;
    case Record::kMethod:
      define(methods_, known_.methods,
             {klass(body), text(body), text(body), text(body), body.last_below<bool>(2, "kind of method")},
             kMaxMethods, "methods", [&](const Method& method) {
               return key.number(method.holder)
                   .text(method.name)
                   .text(method.descriptor)
                   .text(method.source_file)
                   .number(method.is_test);
             });
      break;
    case Record::kSite:
      define(sites_, known_.sites,
             {translate(methods_, body.number(), "method"), static_cast<int32_t>(body.signed_number()),
              static_cast<int32_t>(body.signed_number())},
             kMaxSites, "sites",
             [&](const Site& site) { return key.number(site.method).number(site.bci).number(site.line); });
      break;
    case Record::kSource:
      define(sources_, known_.sources,
             {klass(body), site(body), body.below<Via>(kViaNames.size(), "via"),
              body.below<Purpose>(kPurposeNames.size(), "mark")},
             kMaxSources, "sources", [&](const Source& source) {
               return key.number(source.klass).number(source.site).number(source.via).number(source.purpose);
             });
      break;
    case Record::kHolder:
      define(holders_, known_.holders, {holder(body), text(body)}, kMaxHolders, "references",
             [&](const Holder& each) { return key.number(each.previous).text(each.text); });
      break;
    case Record::kStack: read_stack(body); break;
    default: break;  // A kind that a later release added, and that can be done without.
  }
}

void Dictionary::read_stack(RecordParser& body) {
  const size_t count = merges_stacks_ ? stacks_.size() : known_.stacks.size();
  check_room(count, kMaxStacks, "stacks");
  const size_t callers_in_file = count - 1 - body.below<size_t>(count, "caller");
  const StackId callers = stack(callers_in_file);
  const SiteId frame = site(body);
  if (!merges_stacks_) {
    known_.stacks.push_back({callers, frame});
  } else {
    const bool has_lost_callers = callers == StackId::kNone && callers_in_file != 0;
    stacks_.push_back(has_lost_callers ? StackId::kNone : push(callers, frame));
  }
}

std::string Dictionary::text(RecordParser& body) {
  const std::string_view bytes = body.bytes(kMaxTextBytes);
  text_bytes_ += bytes.size();
  if (text_bytes_ >= kMaxTextInAll) {
    RecordParser::reject("its names take " + std::to_string(kMaxTextInAll) + " bytes or more");
  }
  return std::string(bytes);
}

}  // namespace edenvm::vm::trace
