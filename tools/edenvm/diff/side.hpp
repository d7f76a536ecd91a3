// One of the two traces of a diff: its scan, the sums made on the way, and keys that stand for its names and
// are equal in both traces exactly when the names are no difference.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "tools/edenvm/report/page.hpp"
#include "tools/edenvm/report/profile.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::diff {

using trace::index_of;

// The keys of both sides, by name.
using Vocabulary = std::unordered_map<std::string, uint32_t>;

class Side {
 public:
  Side(const std::string& path, Vocabulary& vocabulary) : scan(path), vocabulary_(vocabulary) {}

  trace::Event next() {
    if (has_ended_) {
      return trace::Event::kEnd;
    }
    const trace::Event event = scan.next();
    has_ended_ = event == trace::Event::kEnd;
    profile.add(event);
    if (figures) {
      figures->add(event);
    }
    return event;
  }
  void read_rest();

  // See report::comparable_name.
  uint32_t key_of(trace::ClassId klass) {
    return index_of(klass) < class_keys_.size() ? class_keys_[index_of(klass)] : learn(klass);
  }
  // Of the site's method. Its descriptor does not count, since that changes with what a lambda captures.
  uint32_t key_of(trace::SiteId site) {
    const trace::MethodId method = scan.definitions()[site].method;
    return index_of(method) < method_keys_.size() ? method_keys_[index_of(method)] : learn(method);
  }

  report::Scan scan;
  report::Profile profile{scan};
  std::optional<report::PageFigures> figures;  // Only for a page.

 private:
  uint32_t learn(trace::ClassId klass);
  uint32_t learn(trace::MethodId method);
  uint32_t intern(std::string name);

  Vocabulary& vocabulary_;
  bool has_ended_ = false;
  std::vector<uint32_t> class_keys_;
  std::vector<uint32_t> method_keys_;
};

}  // namespace edenvm::tools::diff
