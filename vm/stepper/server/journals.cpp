#include "vm/stepper/server/journals.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <utility>

#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

// As much of it as there is.
std::string read_journal(int stream, uint64_t offset, size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(std::max<ssize_t>(
      pread(kFirstJournalDescriptor + stream, bytes.data(), size, static_cast<off_t>(offset)), 0));
  return bytes;
}

// Drops whatever came after `offset`. If memory runs out the journal stays short, and a replay notices.
bool write_journal(int stream, uint64_t offset, std::string_view bytes) {
  const int journal = kFirstJournalDescriptor + stream;
  return ftruncate(journal, static_cast<off_t>(offset)) == 0 &&
         pwrite(journal, bytes.data(), bytes.size(), static_cast<off_t>(offset)) == std::ssize(bytes);
}

}  // namespace

Journals::Journals(Channel& channel, bool is_replay) : channel_(channel), is_replay_(is_replay) {
  if (is_replay_) {
    real_outputs_ = {fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0), fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0)};
    set_muted(true);
  }
}

void Journals::set_muted(bool is_muted) const {
  std::fflush(stdout);
  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2(is_muted ? nowhere : real_outputs_[0], STDOUT_FILENO);
  dup2(is_muted ? nowhere : real_outputs_[1], STDERR_FILENO);
  close(nowhere);
}

void Journals::end_replay() {
  const std::lock_guard lock(mutex_);
  set_muted(false);
  std::ranges::for_each(real_outputs_, close);
  is_replay_ = false;
}

// The JDK starts differently on a terminal, so a replay must find one where the first run did.
void Journals::set_examining_streams(bool is_examining) {
  const std::lock_guard lock(mutex_);
  if (is_replay_) {
    set_muted(!is_examining);
  }
}

// The fingerprint.

void Journals::absorb(std::string_view bytes) {
  constexpr uint64_t kOddMultiplier = 0x100000001b3;
  fingerprint_ = fingerprint_ * kOddMultiplier + std::hash<std::string_view>()(bytes);
}

uint64_t Journals::fingerprint() const {
  const std::lock_guard lock(mutex_);
  return fingerprint_;
}

uint64_t Journals::output_size() const {
  const std::lock_guard lock(mutex_);
  return offsets_[STDOUT_FILENO];
}

void Journals::note_file_contents(std::string_view bytes) {
  const std::lock_guard lock(mutex_);
  absorb(bytes);
}

void Journals::note_change(const std::string& deed) {
  const std::lock_guard lock(mutex_);
  if (!std::exchange(has_changed_world_, true)) {
    channel_.send(Hazard{printable(deed), /*changes_world=*/true});
  }
}

// Input. A negative header is an answer of available(), with its bits inverted.

std::optional<Journals::Header> Journals::peek_header() const {
  const std::string bytes = read_journal(STDIN_FILENO, offsets_[STDIN_FILENO], sizeof(Header));
  if (bytes.size() < sizeof(Header)) {
    return std::nullopt;
  }
  Header header = 0;
  std::memcpy(&header, bytes.data(), sizeof header);
  return header;
}

void Journals::append_input(Header header, std::string_view bytes) {
  const std::string entry = std::string(reinterpret_cast<const char*>(&header), sizeof header).append(bytes);
  write_journal(STDIN_FILENO, offsets_[STDIN_FILENO], entry);
  offsets_[STDIN_FILENO] += entry.size();
}

// A run that the user has steered elsewhere may ask in another order, and still gets the same bytes.
std::optional<std::string> Journals::recall_input(size_t most) {
  const std::lock_guard lock(mutex_);
  uint64_t& offset = offsets_[STDIN_FILENO];
  while (unread_.empty()) {
    const std::optional<Header> header = peek_header();
    if (!header) {
      // A replay that wants more has gone astray, and must not take the user's keys.
      return is_replay_ ? std::optional("") : std::nullopt;
    }
    unread_ = read_journal(STDIN_FILENO, offset + sizeof(Header), std::max(*header, 0));
    offset += sizeof(Header) + unread_.size();
    if (*header == 0) {
      break;
    }
  }
  std::string bytes = unread_.substr(0, most);
  unread_.erase(0, most);
  absorb(bytes);
  return bytes;
}

void Journals::note_input(std::string_view bytes) {
  const std::lock_guard lock(mutex_);
  append_input(static_cast<Header>(bytes.size()), bytes);
  absorb(bytes);
}

std::optional<int32_t> Journals::recall_available() {
  const std::lock_guard lock(mutex_);
  if (!unread_.empty()) {
    return unread_.size();
  }
  const std::optional<Header> header = peek_header();
  if (header && *header < 0) {
    offsets_[STDIN_FILENO] += sizeof(Header);
    return ~*header;
  }
  return !header && is_replay_ ? 0 : header;
}

void Journals::note_available(int32_t count) {
  const std::lock_guard lock(mutex_);
  append_input(~std::max(count, 0), "");
}

// Output.

size_t Journals::note_output(int descriptor, std::string_view bytes) {
  const std::lock_guard lock(mutex_);
  absorb(bytes);
  const uint64_t offset = std::exchange(offsets_.at(descriptor), offsets_.at(descriptor) + bytes.size());
  if (is_replay_) {
    return bytes.size();
  }
  const std::string shown = read_journal(descriptor, offset, bytes.size());
  if (shown != bytes) {
    write_journal(descriptor, offset, bytes);
  }
  // Text that differs from what was shown is shown whole.
  return bytes.starts_with(shown) ? shown.size() : 0;
}

}  // namespace edenvm::vm::stepper
