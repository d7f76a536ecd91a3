// The snapshots in words, for a test's failure message.
#include <fmt/core.h>

#include <ostream>

#include "vm/stepper/client/wire.hpp"

namespace edenvm {

std::string to_string(Phase phase) {
  return std::string(vm::stepper::name_of(phase));
}

std::string to_string(Outcome outcome) {
  return std::string(vm::stepper::name_of(outcome));
}

std::string to_string(StopReason reason) {
  return std::string(vm::stepper::name_of(reason));
}

std::string to_string(WatchEvent event) {
  return std::string(vm::stepper::name_of(event));
}

std::ostream& operator<<(std::ostream& stream, Phase phase) {
  return stream << to_string(phase);
}

std::ostream& operator<<(std::ostream& stream, Outcome outcome) {
  return stream << to_string(outcome);
}

std::ostream& operator<<(std::ostream& stream, StopReason reason) {
  return stream << to_string(reason);
}

std::ostream& operator<<(std::ostream& stream, WatchEvent event) {
  return stream << to_string(event);
}

std::ostream& operator<<(std::ostream& stream, const Location& location) {
  stream << location.method;
  if (location.line >= 0) {
    stream << " (" << location.file << ":" << location.line << ")";
  }
  return location.bci < 0 ? stream << ", native"
                          : stream << " @" << location.bci << " " << location.instruction;
}

std::ostream& operator<<(std::ostream& stream, const Stop& stop) {
  if (stop.reason == StopReason::kExit) {
    return stream << stop.explanation;
  }
  stream << stop.reason;
  if (stop.phase != Phase::kNone) {
    stream << " " << stop.phase;
  }
  stream << " in thread " << stop.thread << " at " << static_cast<const Location&>(stop);
  return stop.explanation.empty() ? stream : stream << ": " << stop.explanation;
}

std::ostream& operator<<(std::ostream& stream, const Value& value) {
  return stream << value.type << " " << (value.name.empty() ? "" : value.name + " = ") << value.text;
}

std::ostream& operator<<(std::ostream& stream, const MarkView& mark) {
  return stream << fmt::format("{:#x} ({})", mark.bits, mark.text);
}

std::ostream& operator<<(std::ostream& stream, const ObjectView& object) {
  constexpr size_t kMostFields = 16;
  stream << fmt::format("{} at {:#x}, {} bytes in {}, mark ", object.class_name, object.address, object.size,
                        object.space)
         << object.mark;
  for (size_t index = 0; index < object.fields.size() && index < kMostFields; ++index) {
    stream << ", " << object.fields[index].name << " = " << object.fields[index].text;
  }
  return object.fields.size() > kMostFields ? stream << ", ..." : stream;
}

std::ostream& operator<<(std::ostream& stream, const TlabView& tlab) {
  return stream << fmt::format("TLAB at {:#x}, {} used, {} free, waste limit {}", tlab.start,
                               tlab.top - tlab.start, tlab.free(), tlab.waste_limit);
}

std::ostream& operator<<(std::ostream& stream, const SpaceView& space) {
  return stream << fmt::format("{} at {:#x}, {} used, {} free", space.name, space.start, space.used(),
                               space.free());
}

std::ostream& operator<<(std::ostream& stream, const HeapView& heap) {
  for (const SpaceView& space : heap.spaces) {
    stream << space << "; ";
  }
  return stream << heap.young_collections << " young and " << heap.full_collections << " full collections";
}

std::ostream& operator<<(std::ostream& stream, const ThreadView& thread) {
  return stream << "thread " << thread.id << " " << thread.name << ", " << thread.state
                << (thread.method.empty() ? "" : " in " + thread.method);
}

std::ostream& operator<<(std::ostream& stream, const Breakpoint& breakpoint) {
  return stream << breakpoint.explanation;
}

std::ostream& operator<<(std::ostream& stream, const HeapEntry& entry) {
  return stream << fmt::format("{}{}{} at {:#x}, {} bytes", entry.kind, entry.class_name.empty() ? "" : " ",
                               entry.class_name, entry.address, entry.size);
}

}  // namespace edenvm
