// The only file of the stepper that includes the JSON library. Scripts rely on these names.
#include "vm/stepper/client/wire.hpp"

#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <nlohmann/json.hpp>

namespace edenvm {
namespace {

using nlohmann::json;

// In the order of the enumerators.
constexpr auto kPhases = std::to_array<std::string_view>(
    {"none", "resolve", "initialize", "stack",   "tlab",        "eden-cas",     "slow-path", "zero",
     "mark", "klass",   "push",       "length",  "copy-fields", "retire-tlabs", "roots",     "dirty-cards",
     "copy", "swap",    "mark-live",  "compact", "sweep",       "forward"});
constexpr auto kOutcomes =
    std::to_array<std::string_view>({"none", "hit", "refill", "keep", "retire", "bypass", "won", "lost",
                                     "eden-full", "found", "out-of-memory"});
constexpr auto kReasons = std::to_array<std::string_view>(
    {"start", "breakpoint", "step", "phase", "exception", "interrupt", "exit", "gc", "watch"});
constexpr auto kEvents =
    std::to_array<std::string_view>({"none", "hashed", "locked", "unlocked", "biased", "revoked", "inflated",
                                     "copied", "promoted", "compacted", "collected"});

template <class Enum>
void read_name(const json& name, std::span<const std::string_view> names, Enum& value) {
  value = static_cast<Enum>(std::ranges::find(names, name.get<std::string>()) - names.begin());
}

}  // namespace

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Location, method, descriptor, bci, opcode, instruction, file, line, source)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Value, name, type, text, bits, is_reference, is_dead, handle)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(FieldView, name, type, text, bits, is_reference, handle, offset, size)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MarkView, bits, state, text, hash, age, epoch, owner)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HandleView, address, object, klass)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ObjectView, address, class_name, space, size, header_size, has_klass,
                                   is_filler, bytes, mark, fields, handle)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TlabView, start, top, end, waste_limit, desired_size, refills,
                                   slow_allocations)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SpaceView, name, start, top, end)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeapView, spaces, young_collections, full_collections)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ThreadView, id, name, state, method, is_daemon, is_selected)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Breakpoint, id, explanation)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeapEntry, address, size, kind, class_name)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SourceLine, line, text)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Listing, file, line, lines)

// Leaves out what does not apply.
void to_json(json& object, const Stop& stop) {
  if (stop.reason == StopReason::kExit) {
    object["exit_status"] = stop.exit_status;
  } else {
    to_json(object, static_cast<const Location&>(stop));
    object["thread"] = stop.thread;
    object["thread_id"] = stop.thread_id;
  }
  object["reason"] = vm::stepper::name_of(stop.reason);
  object["explanation"] = stop.explanation;
  if (stop.breakpoint != 0) {
    object["breakpoint"] = stop.breakpoint;
  }
  if (stop.phase != Phase::kNone) {
    object["phase"] = vm::stepper::name_of(stop.phase);
    object["hotspot"] = stop.hotspot;
  }
  if (!stop.via.empty()) {
    object["via"] = stop.via;
  }
  if (stop.event != WatchEvent::kNone) {
    object["event"] = vm::stepper::name_of(stop.event);
  }
  if (stop.outcome != Outcome::kNone) {
    object["outcome"] = vm::stepper::name_of(stop.outcome);
  }
  if (stop.object != 0) {
    object["object"] = stop.object;
  }
}

// The VM never sends StopReason::kExit.
void from_json(const json& object, Stop& stop) {
  from_json(object, static_cast<Location&>(stop));
  object.at("thread").get_to(stop.thread);
  object.at("thread_id").get_to(stop.thread_id);
  object.at("explanation").get_to(stop.explanation);
  read_name(object.at("reason"), kReasons, stop.reason);
  read_name(object.value("phase", "none"), kPhases, stop.phase);
  read_name(object.value("outcome", "none"), kOutcomes, stop.outcome);
  read_name(object.value("event", "none"), kEvents, stop.event);
  stop.via = object.value("via", "");
  stop.hotspot = object.value("hotspot", "");
  stop.object = object.value("object", Address{0});
  stop.breakpoint = object.value("breakpoint", 0);
}

namespace vm::stepper {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(StartOptions, at_initializer, is_replay, counts_creations, records_births)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Request, command, text, number, size, id, is_for_own_code, count,
                                   stop_at_slice, stop_at_creation, start)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Progress, traffic, heap, clock, slices, creations, output_size,
                                   interrupted_at_slice, can_be_found_again)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Arrival, stop, progress)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Hazard, what, changes_world)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Added, breakpoint, lies_before_main)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Failure, error)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Done, ok)

namespace {

std::string text_of(const json& value) {
  return value.dump(/*indent=*/-1, ' ', /*ensure_ascii=*/true, json::error_handler_t::replace);
}

template <size_t kIndex = 0>
Answer answer_from(size_t index, const json& body) {
  if constexpr (kIndex + 1 < std::variant_size_v<Answer>) {
    if (index != kIndex) {
      return answer_from<kIndex + 1>(index, body);
    }
  }
  return body.get<std::variant_alternative_t<kIndex, Answer>>();
}

}  // namespace

std::string_view name_of(Phase phase) {
  return kPhases.at(static_cast<size_t>(phase));
}

std::string_view name_of(Outcome outcome) {
  return kOutcomes.at(static_cast<size_t>(outcome));
}

std::string_view name_of(StopReason reason) {
  return kReasons.at(static_cast<size_t>(reason));
}

std::string_view name_of(WatchEvent event) {
  return kEvents.at(static_cast<size_t>(event));
}

std::string to_json_text(const Answer& answer) {
  return text_of(std::visit([](const auto& body) { return json(body); }, answer));
}

// An empty line is an interrupt.
std::optional<Request> Wire::receive() {
  const std::optional<std::string> line = read_line();
  if (!line) {
    return std::nullopt;
  }
  return line->empty() ? Request{Command::kInterrupt} : json::parse(*line).get<Request>();
}

void Wire::send(const Answer& answer) {
  write_line("[" + std::to_string(answer.index()) + "," + to_json_text(answer) + "]");
}

void Wire::send_request(const Request& request) {
  write_line(text_of(request));
}

void send_interrupt(int socket) {
  ::send(socket, "\n", 1, MSG_NOSIGNAL);
}

std::optional<Answer> Wire::receive_answer() {
  const std::optional<std::string> line = read_line();
  if (!line) {
    return std::nullopt;
  }
  const json pair = json::parse(*line);
  return answer_from(pair.at(0).get<size_t>(), pair.at(1));
}

void Wire::write_line(const std::string& line) {
  const std::lock_guard lock(writing_);
  const std::string ended = line + "\n";
  std::string_view text = ended;
  while (!text.empty()) {
    const ssize_t count = ::send(socket_, text.data(), text.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) {
      return;
    }
    text.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

std::optional<std::string> Wire::read_line() {
  for (size_t searched = 0; unread_.find('\n', searched) == std::string::npos;) {
    searched = unread_.size();
    std::array<char, 0x4000> buffer;
    const ssize_t count = recv(socket_, buffer.data(), buffer.size(), 0);
    if (count == 0 || (count < 0 && errno != EINTR)) {
      return std::nullopt;
    }
    unread_.append(buffer.data(), std::max<ssize_t>(count, 0));
  }
  std::string line = unread_.substr(0, unread_.find('\n'));
  unread_.erase(0, line.size() + 1);
  return line;
}

}  // namespace vm::stepper
}  // namespace edenvm
