#include <fmt/core.h>

#include "tools/edenvm/step/display.hpp"
#include "vm/stepper/client/wire.hpp"

namespace edenvm::tools::step {
namespace {

using vm::stepper::Answer;

void print(const Answer& answer) {
  fmt::print("{}\n", vm::stepper::to_json_text(answer));
}

// So that every line is a JSON object.
void print_list(std::string_view name, const Answer& list) {
  fmt::print("{{\"{}\":{}}}\n", name, vm::stepper::to_json_text(list));
}

// The members of `object`, after one more.
void print_with(std::string_view name, const Answer& value, const Answer& object) {
  fmt::print("{{\"{}\":{},{}\n", name, vm::stepper::to_json_text(value),
             vm::stepper::to_json_text(object).substr(1));
}

class JsonDisplay final : public Display {
 public:
  explicit JsonDisplay(Stepper& stepper) : stepper_(stepper) {}

  void stop(const Stop& stop) override { print(stop); }
  void breakpoint(const Breakpoint& breakpoint) override { print(breakpoint); }
  void breakpoints(const std::vector<Breakpoint>& breakpoints) override {
    print_list("breakpoints", breakpoints);
  }
  void listing(const Listing& listing) override { print(listing); }
  void why(const std::vector<std::string>& references) override { print_list("held_by", references); }
  void walk(const std::string& space, Address from) override {
    print_list("entries", stepper_.walk(space, from));
  }
  void frames(const std::vector<Location>& frames) override { print_list("frames", frames); }
  void stack(const std::vector<Value>& operands) override { print_list("stack", operands); }
  void locals(const std::vector<Value>& locals) override { print_list("locals", locals); }
  void object(const ObjectView& object) override { print(object); }
  void tlab(const TlabView& tlab) override { print(tlab); }
  void heap(const HeapView& heap) override { print(heap); }
  void threads(const std::vector<ThreadView>& threads) override { print_list("threads", threads); }
  void done(const std::string& /*message*/) override { print(vm::stepper::Done()); }
  void error(const std::string& message) override { print_json_error(message); }

  void frame(int number, const Location& frame) override { print_with("frame", uint64_t(number), frame); }
  void value(const Value& value) override { print_with("value", value.text, value); }

  void help(std::span<const Usage> commands) override {
    std::vector<std::string> forms;
    for (const Usage& usage : commands) {
      forms.emplace_back(usage.form);
    }
    print_list("commands", forms);
  }

 private:
  Stepper& stepper_;
};

}  // namespace

std::unique_ptr<Display> json_display(Stepper& stepper) {
  return std::make_unique<JsonDisplay>(stepper);
}

void print_json_error(const std::string& message) {
  print(vm::stepper::Failure{message});
}

}  // namespace edenvm::tools::step
