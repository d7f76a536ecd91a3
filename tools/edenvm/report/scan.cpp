#include "tools/edenvm/report/scan.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <utility>

#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {
namespace {

constexpr const char* kEraseLine = "\r\033[K";
constexpr size_t kMaxPathInProgress = 36;  // A line that wraps cannot be erased.

}  // namespace

Scan::Scan(const std::string& path) : reader_(path), shows_progress_(isatty(STDERR_FILENO) != 0) {}

Scan::~Scan() {
  erase_progress();
}

bool Scan::is_wanted(trace::ClassId klass) {
  while (wanted_classes_.size() <= index_of(klass)) {
    wanted_classes_.push_back(
        class_matches(selection_.class_glob, definitions().classes[wanted_classes_.size()]));
  }
  return wanted_classes_[index_of(klass)];
}

void Scan::judge_new_sources() {
  while (verdicts_.size() < definitions().sources.size()) {
    const trace::Source& source = definitions().sources[verdicts_.size()];
    const bool is_boot = source.purpose == trace::Purpose::kBoot;
    if (!is_wanted(source.klass) || (is_boot && !selection_.include_boot)) {
      verdicts_.push_back(kUnwanted);
    } else if (source.purpose == trace::Purpose::kNone || is_boot || selection_.include_loading) {
      verdicts_.push_back(kSelected);
    } else {
      verdicts_.push_back(kLoading);
    }
  }
}

void Scan::judge_other(trace::Event event) {
  is_selected_ =
      event == trace::Event::kClassInit ? is_wanted(reader_.class_init().klass) : !selection_.is_narrowed();
  if (event == trace::Event::kEnd) {
    erase_progress();
    hide_progress();
  }
}

void Scan::show_progress() {
  if (!shows_progress_) {
    return;
  }
  const trace::ChunkReader& file = reader_.file();
  const std::string share =
      file.file_size() == 0 ? "" : ", " + percentage(file.bytes_read(), file.file_size());
  fmt::print(stderr, "{}Reading {}: {} million events{}", kEraseLine,
             printable(clipped(path(), kMaxPathInProgress)), reader_.event_count() / 1'000'000, share);
  has_progress_line_ = true;
}

void Scan::erase_progress() {
  if (std::exchange(has_progress_line_, false)) {
    std::fputs(kEraseLine, stderr);
  }
}

std::vector<std::string> Scan::warnings() const {
  if (reader_.is_complete()) {
    return {};
  }
  return {
      fmt::format("{} is incomplete: its recording was cut short, as by SIGKILL or a full disk, or is "
                  "still going on. It holds the first {}.",
                  path(), counted(reader_.event_count(), "event"))};
}

std::vector<std::string> Scan::notes() const {
  if (left_out().count != 0) {
    return {
        fmt::format("Left out {} ({}) of class loading and call-site linking; --include-loading keeps them.",
                    counted(left_out().count, "allocation"), counted(left_out().bytes, "byte"))};
  }
  if (selected().count == 0 && selection_.is_narrowed()) {
    return {
        fmt::format("No allocated class matches '{}'. The pattern must cover the whole name, package "
                    "included: 'com.acme.*', '*Point'.",
                    selection_.class_glob)};
  }
  return {};
}

std::string describe_recording(const trace::Header& header) {
  return fmt::format("{} {}, JDK {}, {}{}", header.vm, header.vm_version, header.jdk_version,
                     header.deterministic ? "deterministic" : "in real time",
                     header.includes_boot ? ", with boot" : "");
}

}  // namespace edenvm::tools::report
