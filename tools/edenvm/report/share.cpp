#include "tools/edenvm/report/share.hpp"

#include "tools/edenvm/report/names.hpp"

namespace edenvm::tools::report {

Share sum_of(const Shares& shares) {
  Share sum;
  for (const Share& share : shares) {
    sum += share;
  }
  return sum;
}

std::string_view title_of(By by) {
  return by == By::kSite ? "site and class" : kByNames[index_of(by)];
}

std::string label_of(const Share& share, By by) {
  switch (by) {
    case By::kClass: return type_name(share.klass);
    case By::kTest: return std::string(share.test);
    case By::kSite:
    case By::kCaller: break;
    default: return std::string(share.other);
  }
  const std::string_view nowhere = by == By::kSite ? "(no Java frame)" : "(outside your own code)";
  std::string label = site_name(share.method.empty() ? nowhere : share.method, share.line, share.bci);
  if (!share.through.empty()) {
    label.append(", through ").append(without_package(share.through));
  } else if (!share.klass.empty()) {
    label += "  " + type_name(share.klass);
  }
  return share.is_mixed ? label + " and others" : label;
}

}  // namespace edenvm::tools::report
