// What every byte of an object is for, worked out from class files alone.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "heap/object/object_model.hpp"
#include "runtime/classes/instance_fields.hpp"
#include "tools/edenvm/inspect/class_finder.hpp"
#include "vm/jdk/release.hpp"

namespace edenvm::tools {

enum class Model : uint8_t { kJdk17, kJdk8, kJdk8With32Bits, kJdk21, kJdk25, kJdk25Compact };

// That of the JDK which the options have chosen.
Model model_of(const runtime::RuntimeOptions& options);

struct Geometry {
  // Throws std::runtime_error if the options do not go with the model.
  Geometry(Model model, runtime::RuntimeOptions options);

  Model model;
  uint32_t mark_bytes;
  runtime::LayoutRules rules;
  heap::ObjectModel objects;        // Not for the 32-bit model.
  const vm::jdk::Release& library;  // The JDK whose classes are read.
};

// Names and types are in modified UTF-8, spelt as in Java source.
struct Region {
  enum Kind : uint8_t { kMark, kKlass, kLength, kField, kElements, kGap, kContended, kPadding };

  Kind kind;
  uint64_t offset;
  uint64_t bytes;
  std::string type{};  // Of a field or an element.
  std::string name{};
  std::string declarer{};
  bool is_injected = false;
  uint32_t element_count = 0;
  uint32_t element_bytes = 0;
};

struct ObjectMap {
  std::string name;
  uint64_t bytes = 0;
  std::vector<Region> regions;  // Each begins where the one before ends.
};

// `word` is a class as ClassFinder takes it, or an array: int[], int[10], [Ljava.lang.String;. Throws
// std::runtime_error.
ObjectMap map_object(const std::string& word, const Geometry& geometry, ClassFinder& finder);

}  // namespace edenvm::tools
