// An event as one JSON object. A field that the trace lacks is left out.
#pragma once

#include <string>

#include "tools/edenvm/report/json.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

class EventJson {
 public:
  explicit EventJson(const trace::Reader& reader) : reader_(reader) {}

  // Valid until the next call.
  std::string_view allocation(uint64_t seq, const trace::Allocation& allocation);
  // Of the event at which the reader stands.
  std::string_view present(trace::Event event);

 private:
  const std::string& thread_field(trace::ThreadId thread);
  const std::string& class_field(trace::ClassId klass);
  const std::string& site_fields(trace::SiteId site);
  void append_stack(trace::StackId stack);
  void add_lifetime_fields(Json& json, trace::Event event);
  void add_fields(Json& json, trace::Event event) const;

  const trace::Reader& reader_;
  std::string line_;

  // Names are escaped once, not at each of millions of allocations.
  std::string thread_name_;
  std::string thread_field_;
  std::vector<std::string> class_fields_;
  std::vector<std::string> site_fields_;
  size_t cached_bytes_ = 0;
};

}  // namespace edenvm::tools::report
