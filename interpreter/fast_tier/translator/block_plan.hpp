// Which blocks of a method to translate, and how control comes to each. A block that has never run is
// *pruned*: the way to it deoptimises, and that asks for a new translation. What is left is smaller, lies
// closer together, and has fewer places where paths join, at each of which the translator forgets some of
// what it knew.
#pragma once

#include <cstdint>
#include <vector>

#include "interpreter/method_shape.hpp"

namespace edenvm::interpreter {

// Taken at one moment, since other threads go on profiling.
class BlockPlan {
 public:
  BlockPlan(Method& method, const MethodShape& shape);

  bool is_pruned(classfile::BlockIndex index) const { return !blocks_[index].has_run; }
  // Whether control may come from several places.
  bool is_join(classfile::BlockIndex index) const { return blocks_[index].ways_in > 1; }

  // These speak only of what is not pruned.
  size_t bytes() const { return bytes_; }
  bool has_loop() const { return has_loop_; }
  bool has_several_paths() const { return has_several_paths_; }

 private:
  struct Block {
    bool has_run = false;
    uint32_t ways_in = 0;
  };

  std::vector<Block> blocks_;
  size_t bytes_ = 0;
  bool has_loop_ = false;
  bool has_several_paths_ = false;
};

}  // namespace edenvm::interpreter
