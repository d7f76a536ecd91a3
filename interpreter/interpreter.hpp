// Runs Java methods for the runtime. A call from C++ pushes an entry frame; from there on Java calls push
// frames and do not recurse in C++.
#pragma once

#include "interpreter/options.hpp"
#include "interpreter/types.hpp"
#include "runtime/calls.hpp"

namespace edenvm::interpreter {

class Interpreter final : public runtime::Executor {
 public:
  Interpreter(const InterpreterOptions& options, bool is_repeatable);

  Slot execute(Thread& thread, Method& method, std::span<const Slot> arguments) override;
  Frame* expose(Frame& frame) override;
  bool drop_dead_locals() override;
  void forget_the_dead(bool has_dead_classes) override;

  // The options of the process's interpreter.
  static const InterpreterOptions& options();

 private:
  InterpreterOptions options_;
};

}  // namespace edenvm::interpreter
