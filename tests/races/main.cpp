// usage: runtime_races_test [--repeatable] [GOOGLETEST_OPTION...]
// A process has one runtime, so it runs all of its tests either with the scheduler or without.

#include <gtest/gtest.h>

#include <string_view>

#include "tests/bare_vm/bare_vm.hpp"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  edenvm::runtime::RuntimeOptions& options = edenvm::tests::bare_vm_options();
  options.deterministic = argc > 1 && std::string_view(argv[1]) == "--repeatable";
  options.bias.enabled = true;  // Instances then begin with a bias, and arrays with a stack lock.
  return RUN_ALL_TESTS();
}
