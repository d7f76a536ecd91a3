// Makes a RootVisitor of a lambda.
#pragma once

#include "heap/host.hpp"

namespace edenvm::heap {

template <class Function>
class RootFunction final : public RootVisitor {
 public:
  explicit RootFunction(Function function) : function_(function) {}

  void visit(Object*& root) override { function_(root); }

 private:
  Function function_;
};

}  // namespace edenvm::heap
