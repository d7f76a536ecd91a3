// How the answers to commands are shown: as text and pictures, or as one line of JSON each.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "vm/stepper/stepper.hpp"

namespace edenvm::tools::step {

struct Usage {
  std::string_view form;
  std::string_view summary;
};

class Display {
 public:
  virtual ~Display() = default;

  virtual void stop(const Stop& stop) = 0;
  virtual void breakpoint(const Breakpoint& breakpoint) = 0;
  virtual void watch(const Breakpoint& watch) { breakpoint(watch); }
  virtual void breakpoints(const std::vector<Breakpoint>& breakpoints) = 0;
  // The program has gone back, so what has been shown may no longer be so.
  virtual void forget() {}
  virtual void frame(int number, const Location& frame) = 0;
  virtual void listing(const Listing& listing) = 0;
  virtual void value(const Value& value) = 0;
  virtual void why(const std::vector<std::string>& references) = 0;
  // It asks for as much as it can show.
  virtual void walk(const std::string& space, Address from) = 0;
  virtual void frames(const std::vector<Location>& frames) = 0;
  virtual void stack(const std::vector<Value>& operands) = 0;
  virtual void locals(const std::vector<Value>& locals) = 0;
  virtual void object(const ObjectView& object) = 0;
  virtual void tlab(const TlabView& tlab) = 0;
  virtual void heap(const HeapView& heap) = 0;
  virtual void threads(const std::vector<ThreadView>& threads) = 0;
  virtual void help(std::span<const Usage> commands) = 0;
  virtual void done(const std::string& message) = 0;
  virtual void error(const std::string& message) = 0;
};

// Each asks `stepper` for what else it needs.
std::unique_ptr<Display> json_display(Stepper& stepper);
std::unique_ptr<Display> text_display(Stepper& stepper, bool has_colour);

// For when there is no Stepper.
void print_json_error(const std::string& message);

}  // namespace edenvm::tools::step
