// Keeps the program's standard streams in the three journals of protocol.hpp. Input that an earlier process
// of this session has read comes from there, and output that it has shown is not shown again.
#pragma once

#include <array>
#include <mutex>

#include "vm/jdk/outside_world.hpp"
#include "vm/stepper/protocol.hpp"

namespace edenvm::vm::stepper {

class Journals final : public jdk::OutsideWorld {
 public:
  // In a replay the journals are only read, and whatever else the process prints is dropped.
  Journals(Channel& channel, bool is_replay);
  void end_replay();

  // Of all that has been read, from any file, and printed.
  uint64_t fingerprint() const;
  uint64_t output_size() const;

  std::optional<std::string> recall_input(size_t most) override;
  void note_input(std::string_view bytes) override;
  std::optional<int32_t> recall_available() override;
  void note_available(int32_t count) override;
  size_t note_output(int descriptor, std::string_view bytes) override;
  void set_examining_streams(bool is_examining) override;
  void note_file_contents(std::string_view bytes) override;
  void note_change(const std::string& deed) override;

 private:
  // The journal of input is a list of these. Each that is not negative is followed by that many bytes.
  using Header = int32_t;

  std::optional<Header> peek_header() const;
  void append_input(Header header, std::string_view bytes);
  void absorb(std::string_view bytes);
  void set_muted(bool is_muted) const;

  Channel& channel_;
  mutable std::mutex mutex_;
  bool is_replay_;
  std::array<int, 2> real_outputs_{-1, -1};  // In a replay, copies of the descriptors 1 and 2.
  std::array<uint64_t, kStandardStreams> offsets_{};
  std::string unread_;  // The rest of an entry of which the program asked for less.
  uint64_t fingerprint_ = 0;
  bool has_changed_world_ = false;
};

}  // namespace edenvm::vm::stepper
