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

std::unique_ptr<Display> json_display();
// It asks `stepper` for what its pictures need.
std::unique_ptr<Display> text_display(Stepper& stepper, bool has_colour);

}  // namespace edenvm::tools::step
