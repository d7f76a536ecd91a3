// What escape analysis says of one allocation site.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "interpreter/stack_reader.hpp"

namespace edenvm::interpreter {

// Why an object needs the heap.
enum class Escape : uint8_t {
  kNone,
  // What some instruction may do with it.
  kReturned,
  kStoredInField,
  kStoredInArray,
  kPassedToUnknownCode,
  kThrown,
  kLocked,
  kStillLive,  // When its site runs again.
  // What it is.
  kFinalizable,
  kReferenceObject,
  kTooLarge,
  kFrameFull,
  kTooComplex,
};

struct Verdict {
  Escape escape = Escape::kNone;
  const Method* method = nullptr;  // With `bci`, the instruction to blame, if there is one.
  Bci bci = 0;
  bool awaits_class = false;  // The unknown code will be known once its class is loaded.

  bool escapes() const { return escape != Escape::kNone; }
};

// "Main.main (Main.java:12) @4, new Point: heap, stored in a field in List.add (List.java:30) @9". `calls`
// are the site and the inlined calls through which its object has been followed.
std::string describe_site(std::span<const Location> calls, const Klass& klass, const Verdict& verdict);

}  // namespace edenvm::interpreter
