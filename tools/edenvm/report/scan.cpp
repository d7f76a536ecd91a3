#include "tools/edenvm/report/scan.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <stdexcept>
#include <utility>

#include "tools/edenvm/report/text.hpp"
#include "tools/edenvm/report/trace_files.hpp"
#include "vm/glob.hpp"

namespace edenvm::tools::report {
namespace {

constexpr const char* kEraseLine = "\r\033[K";
constexpr size_t kMaxPathInProgress = 36;  // A line that wraps cannot be erased.

}  // namespace

Scan::Scan(const std::string& path)
    : path_(path), reader_(trace_files(path)), shows_progress_(isatty(STDERR_FILENO) != 0) {}

Scan::~Scan() {
  erase_progress();
}

void Scan::require(trace::Field field, std::string_view option) const {
  if (header().has(field)) {
    return;
  }
  std::string_view lack = "has no stacks";
  std::string_view remedy = "with --stacks, which is the default, and not with --no-stacks";
  if (field == trace::kLifetimeEvents) {
    lack = "does not tell which objects stay alive";
    remedy = "with --lifetimes, or the VM option -XX:+TraceLifetimes";
  } else if (field == trace::kTestField) {
    lack = "does not tell which methods are tests";
    remedy = "with this edenvm and --stacks, which is the default, and not with --no-stacks or --hotspot";
  }
  throw std::runtime_error(fmt::format("{} {}, which {} needs. Record it {}.", path_, lack, option, remedy));
}

void Scan::require(By by) const {
  if (by == By::kCaller) {
    require(trace::kStackField, "--by caller");
  } else if (by == By::kTest) {
    require(trace::kTestField, "--by test");
  }
}

void Scan::select(const Selection& selection) {
  selection_ = selection;
  is_narrowed_ = selection.is_narrowed();
  if (!selection.under.empty() || !selection.not_under.empty()) {
    require(trace::kStackField, selection.under.empty() ? "--not-under" : "--under");
  }
  if (selection.live) {
    require(trace::kLifetimeEvents, "--live");
  }
}

bool Scan::is_wanted(trace::ThreadId thread) {
  const std::string& name = definitions()[thread];
  if (!last_thread_ || last_thread_->first != name) {
    last_thread_ = {name, vm::glob_matches(selection_.thread_glob, name)};
  }
  return last_thread_->second;
}

bool Scan::is_wanted(const Sample& sample) {
  const Context& context = contexts_[sample.context];
  const bool is_on_thread = selection_.thread_glob == "*" || is_wanted(sample.thread);
  has_met_thread_ |= is_on_thread;
  has_been_under_ |= context.is_under;
  return is_on_thread && (context.is_under || selection_.under.empty()) && !context.is_excluded &&
         (sample.path != trace::Path::kStack || !selection_.heap_only);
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
    has_met_class_ |= is_wanted(source.klass);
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
  is_selected_ = event == trace::Event::kClassInit ? is_wanted(reader_.class_init().klass) : !is_narrowed_;
  if (event == trace::Event::kCensus || event == trace::Event::kLive) {
    censuses_.add(reader_, event, selection_.at_peak);
  } else if (event == trace::Event::kEnd && !std::exchange(has_ended_, true)) {
    erase_progress();
    hide_progress();
    censuses_.add(reader_, event, selection_.at_peak);
    judge_census();
  }
}

void Scan::judge_census() {
  if (selection_.live && !censuses_.occasion()) {
    throw std::runtime_error(path_ + " ends before its first census of the live objects. Record it again.");
  }
  for (const trace::Live& row : censuses_.chosen()) {
    const Sample sample{.thread = row.thread,
                        .source = row.source,
                        .stack = row.stack,
                        .context = contexts_.of(row.stack, row.thread),
                        .holder = row.holder,
                        .totals = {row.objects, row.size}};
    const Verdict verdict = judge(sample);
    live_totals_[verdict] += sample.totals;
    if (verdict == kSelected) {
      live_.push_back(sample);
    }
  }
}

std::string Scan::census_occasion() const {
  if (selection_.at_peak) {
    return "at the peak";
  }
  switch (censuses_.occasion().value_or(trace::Occasion::kCollection)) {
    case trace::Occasion::kExit: return "at the exit";
    case trace::Occasion::kOutOfMemory: return "at the OutOfMemoryError";
    default: return "at the last census";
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

RunFacts Scan::facts() const {
  RunFacts facts{path_, "", header(), reader_.ending(), reader_.is_complete()};
  std::vector<std::string> parts;
  if (reader_.file_count() > 1) {
    parts.push_back(counted(reader_.file_count(), "trace"));
  }
  parts.push_back(fmt::format("{} {}, JDK {}", header().vm, header().vm_version, header().jdk_version));
  if (!header().deterministic) {
    parts.emplace_back("in real time");
  } else {
    parts.emplace_back(facts.is_repeatable() ? "deterministic" : "not repeatable");
  }
  if (header().includes_boot) {
    parts.emplace_back("with boot");
  }
  if (facts.ending.exit_status) {
    parts.push_back(fmt::format("exit status {}", *facts.ending.exit_status));
  }
  facts.description = joined(parts, ", ");
  return facts;
}

std::vector<std::string> Scan::warnings() const {
  std::vector<std::string> warnings;
  if (!reader_.is_complete()) {
    warnings.push_back(
        fmt::format("{} is incomplete: its recording was cut short, as by SIGKILL or a full disk, or is "
                    "still going on. It holds the first {}.",
                    path_, counted(reader_.event_count(), "event")));
  }
  if (const std::string& cause = reader_.ending().lost_repeatability; !cause.empty()) {
    warnings.push_back(fmt::format("The run in {} may not repeat exactly, because {}.", path_, cause));
  }
  return warnings;
}

std::vector<std::string> Scan::idle_patterns() const {
  std::vector<std::string> sentences;
  if (selection_.class_glob != "*" && !has_met_class_) {
    sentences.push_back(
        fmt::format("No allocated class matches '{}'. The pattern must cover the whole name, package "
                    "included: 'com.acme.*', '*Point'.",
                    selection_.class_glob));
  }
  if (selection_.thread_glob != "*" && !has_met_thread_) {
    sentences.push_back(
        fmt::format("No thread that allocates in {} matches '{}'.", path_, selection_.thread_glob));
  }
  if (!selection_.under.empty() && !has_been_under_) {
    sentences.push_back(fmt::format(
        "Nothing in {} was allocated under '{}'. The pattern must cover the package, the class and "
        "the method: 'com.acme.Cart.total', '*.total'.",
        path_, joined(selection_.under, "' or '")));
  }
  if (!selection_.own.empty() && header().has(trace::kStackField) && !contexts_.has_own_code()) {
    sentences.push_back(fmt::format("No class on a stack in {} matches --own '{}'.", path_,
                                    joined(selection_.own, "' or '")));
  }
  return sentences;
}

std::vector<std::string> Scan::notes() const {
  std::vector<std::string> notes = idle_patterns();
  if (left_out().count != 0) {
    notes.push_back(
        fmt::format("Left out {} ({}) of class loading and call-site linking; --include-loading keeps them.",
                    counted(left_out().count, "allocation"), counted(left_out().bytes, "byte")));
  }
  return notes;
}

}  // namespace edenvm::tools::report
