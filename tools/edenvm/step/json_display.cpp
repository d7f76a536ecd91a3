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

class JsonDisplay final : public Display {
 public:
  void stop(const Stop& stop) override { print(stop); }
  void breakpoint(const Breakpoint& breakpoint) override { print(breakpoint); }
  void frames(const std::vector<Location>& frames) override { print_list("frames", frames); }
  void stack(const std::vector<Value>& operands) override { print_list("stack", operands); }
  void locals(const std::vector<Value>& locals) override { print_list("locals", locals); }
  void object(const ObjectView& object) override { print(object); }
  void tlab(const TlabView& tlab) override { print(tlab); }
  void heap(const HeapView& heap) override { print(heap); }
  void threads(const std::vector<ThreadView>& threads) override { print_list("threads", threads); }
  void done(const std::string& /*message*/) override { print(vm::stepper::Done()); }
  void error(const std::string& message) override { print(vm::stepper::Failure{message}); }

  void help(std::span<const Usage> commands) override {
    std::vector<std::string> forms;
    for (const Usage& usage : commands) {
      forms.emplace_back(usage.form);
    }
    print_list("commands", forms);
  }
};

}  // namespace

std::unique_ptr<Display> json_display() {
  return std::make_unique<JsonDisplay>();
}

}  // namespace edenvm::tools::step
