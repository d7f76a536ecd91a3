#include "tools/edenvm/report/event_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace edenvm::tools::report {
namespace {

constexpr size_t kMaxCachedBytes = size_t{32} << 20;
constexpr size_t kMaxLineBytes = size_t{16} << 20;  // Only a stack can reach it.
constexpr size_t kRoomBesidesNames = 300;

char* put(char* out, std::string_view text) {
  std::memcpy(out, text.data(), text.size());
  return out + text.size();
}

[[gnu::always_inline]] inline char* put_number(char* out, std::string_view key, uint64_t number) {
  const fmt::format_int digits(number);
  return put(put(out, key), {digits.data(), digits.size()});
}

[[gnu::always_inline]] inline char* put_word(char* out, std::string_view key, std::string_view word) {
  return put(put(put(put(out, key), "\""), word), "\"");
}

void add_spaces(Json& json, std::string_view key, const std::vector<trace::Space>& spaces) {
  json.key(key).array(spaces, [&](const trace::Space& space) {
    json.begin_object().field("space", space.name).field("offset", space.offset);
    json.field("used", space.used).field("capacity", space.capacity).end_object();
  });
}

}  // namespace

const std::string& EventJson::thread_field(trace::ThreadId thread) {
  const std::string& name = reader_.definitions()[thread];
  if (thread_field_.empty() || name != thread_name_) {
    thread_name_ = name;
    thread_field_ = "," + Json().field("thread", name).text();
  }
  return thread_field_;
}

const std::string& EventJson::class_field(trace::ClassId klass) {
  class_fields_.resize(reader_.definitions().classes.size());
  std::string& field = class_fields_[index_of(klass)];
  if (field.empty()) {
    field = "," + Json().field("class", reader_.definitions()[klass]).text();
    cached_bytes_ += field.size();
  }
  return field;
}

const std::string& EventJson::site_fields(trace::SiteId site) {
  site_fields_.resize(reader_.definitions().sites.size());
  std::string& fields = site_fields_[index_of(site)];
  if (fields.empty() && site != trace::SiteId::kNone) {
    const auto& [method, bci, line] = reader_.definitions()[site];
    Json json;
    json.field("method", method_name(reader_.definitions(), method));
    if (bci >= 0) {
      json.field("bci", bci);
    }
    if (line >= 0) {
      json.field("line", line);
    }
    fields = json.text();
    cached_bytes_ += fields.size();
  }
  return fields;
}

void EventJson::append_stack(trace::StackId stack) {
  line_ += ",\"stack\":[";
  for (; stack != trace::StackId::kNone && line_.size() < kMaxLineBytes;
       stack = reader_.definitions()[stack].callers) {
    line_ += line_.back() == '[' ? "{" : ",{";
    line_ += site_fields(reader_.definitions()[stack].frame);
    line_ += '}';
  }
  line_ += ']';
}

// Nearly every line comes from here, so it is put together by hand.
std::string_view EventJson::allocation(uint64_t seq, const trace::Allocation& allocation) {
  if (cached_bytes_ > kMaxCachedBytes) {
    class_fields_.clear();
    site_fields_.clear();
    cached_bytes_ = 0;
  }
  const trace::Header& header = reader_.header();
  const std::string& thread = thread_field(allocation.thread);
  const std::string& klass = class_field(allocation.klass);
  const std::string& site = site_fields(allocation.site);
  line_.resize(std::max(line_.size(), thread.size() + klass.size() + site.size() + kRoomBesidesNames));

  char* out = put_number(line_.data(), R"({"event":"alloc","seq":)", seq);
  out = put_number(put(put(out, thread), klass), ",\"size\":", allocation.size);
  if (header.has(trace::kViaField)) {
    out = put_word(out, ",\"via\":", trace::kViaNames[index_of(allocation.via)]);
  }
  if (header.has(trace::kPathField)) {
    out = put_word(out, ",\"path\":", trace::kPathNames[index_of(allocation.path)]);
  }
  if (!site.empty()) {
    out = put(put(out, ","), site);
  }
  if (header.has(trace::kOffsetField) && allocation.path != trace::Path::kStack) {
    out = put_number(out, ",\"offset\":", allocation.offset);
  }
  if (header.has(trace::kCasRetriesField)) {
    out = put_number(out, ",\"cas_retries\":", allocation.cas_retries);
  }
  if (allocation.purpose != trace::Purpose::kNone) {
    out = put_word(out, ",\"mark\":", trace::kPurposeNames[index_of(allocation.purpose)]);
  }
  if (allocation.stack == trace::StackId::kNone) {
    return {line_.data(), put(out, "}")};
  }
  line_.resize(out - line_.data());
  append_stack(allocation.stack);
  return line_ += '}';
}

void EventJson::add_fields(Json& json, trace::Event event) const {
  const auto begin = [&](std::string_view name, trace::ThreadId thread) {
    json.field("event", name).field("seq", reader_.event_count());
    if (thread != trace::ThreadId::kNone) {
      json.field("thread", reader_.definitions()[thread]);
    }
  };
  if (event == trace::Event::kTlabRefill) {
    begin("tlab-refill", reader_.refill().thread);
    json.field("offset", reader_.refill().offset).field("size", reader_.refill().size);
  } else if (event == trace::Event::kTlabRetire) {
    const trace::TlabRetire& retire = reader_.retire();
    begin("tlab-retire", retire.thread);
    json.field("offset", retire.filler_offset).field("waste", retire.waste);
    json.field("reason", trace::kRetireReasonNames[index_of(retire.reason)]);
  } else if (event == trace::Event::kHeap) {
    begin("heap", trace::ThreadId::kNone);
    add_spaces(json, "spaces", reader_.geometry().spaces);
  } else if (event == trace::Event::kCollection) {
    const trace::Collection& collection = reader_.collection();
    begin("gc", collection.thread);
    if (!collection.kind.empty()) {
      json.field("kind", collection.kind);
    }
    if (!collection.cause.empty()) {
      json.field("cause", collection.cause);
    }
    if (!collection.before.empty()) {
      add_spaces(json, "before", collection.before);
      add_spaces(json, "after", collection.after);
    }
  } else if (event == trace::Event::kPlacement) {
    const trace::Placement& placement = reader_.placement();
    begin("placement", placement.thread);
    json.field("during", placement.in_collection ? "gc" : "alloc").field("rule", placement.rule);
    if (!placement.destination.empty()) {
      json.field("to", placement.destination);
    }
    json.field("objects", placement.objects).field("size", placement.size).field("reason", placement.reason);
  } else {
    begin("class-init", reader_.class_init().thread);
    json.field("class", reader_.definitions()[reader_.class_init().klass]);
  }
}

void EventJson::add_lifetime_fields(Json& json, trace::Event event) {
  const trace::Definitions& names = reader_.definitions();
  const auto add_objects = [&](trace::SourceId id, uint64_t objects, uint64_t size) {
    json.field("class", names[names[id].klass]).field("objects", objects).field("size", size);
    if (const std::string& site = site_fields(names[id].site); !site.empty()) {
      json.verbatim(site);
    }
    if (names[id].purpose != trace::Purpose::kNone) {
      json.field("mark", trace::kPurposeNames[index_of(names[id].purpose)]);
    }
  };
  if (event == trace::Event::kFate) {
    const trace::Fate& fate = reader_.fate();
    json.field("event", fate.is_promotion ? "promoted" : "died").field("seq", reader_.event_count());
    add_objects(fate.source, fate.objects, fate.size);
    json.field("age", fate.age);
  } else if (event == trace::Event::kCensus) {
    json.field("event", "census").field("seq", reader_.event_count());
    json.field("at", trace::kOccasionNames[index_of(reader_.census().occasion)])
        .field("rows", reader_.census().rows);
  } else {
    const trace::Live& live = reader_.live();
    json.field("event", "live").field("seq", reader_.event_count()).field("thread", names[live.thread]);
    add_objects(live.source, live.objects, live.size);
    json.key("held_by").strings(holder_texts(names, live.holder));
  }
}

std::string_view EventJson::present(trace::Event event) {
  if (event == trace::Event::kAllocation) {
    return allocation(reader_.event_count(), reader_.allocation());
  }
  Json json;
  json.begin_object();
  if (event == trace::Event::kFate || event == trace::Event::kCensus || event == trace::Event::kLive) {
    add_lifetime_fields(json, event);
  } else {
    add_fields(json, event);
  }
  return line_ = json.end_object().text();
}

}  // namespace edenvm::tools::report
