// Steps through the sample NewPoint, whose classes are in the folder `classes`.
#include <gtest/gtest.h>

#include "vm/stepper/stepper.hpp"

TEST(PointTest, IsBlankUntilItIsConstructed) {
  edenvm::Stepper vm({"-cp", "classes", "NewPoint"});
  vm.run_to_new("Point");
  vm.run_to(edenvm::Phase::kPush);
  EXPECT_EQ(vm.object().field("x").as_int(), 0);
  vm.run_to("Point.<init>");
  vm.finish();
  EXPECT_EQ(vm.object().field("x").as_int(), 3);
  EXPECT_THROW(vm.object("nothing"), edenvm::StepperError);
}
