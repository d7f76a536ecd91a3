#include "vm/attach/class_histogram.hpp"

#include <algorithm>
#include <exception>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "classfile/modified_utf8.hpp"
#include "runtime/classes/module.hpp"
#include "vm/jdk/heap_scan.hpp"
#include "vm/jdk/heap_walk.hpp"

namespace edenvm::vm::attach {
namespace {

struct Row {
  size_t instances = 0;
  size_t bytes = 0;
  std::string name;  // A copy, since the class may be unloaded once the world goes on.
};

// "java.lang.String (java.base@17.0.15)"
std::string name_with_module(const Klass& klass) {
  std::string name = klass.external_name();
  if (const runtime::Module& module = klass.module(); module.is_named()) {
    name += fmt::format(" ({}{}{})", module.name, module.version.empty() ? "" : "@", module.version);
  }
  return classfile::to_standard_utf8(name);
}

// While the world is stopped.
std::vector<Row> count(Objects objects) {
  std::unordered_map<const Klass*, Row> by_class;
  const auto add = [&](Object* object) {
    Row& row = by_class[&runtime::klass_of(object)];
    ++row.instances;
    row.bytes += runtime::object_model.size(object).bytes();
  };
  // A collection leaves the garbage in the boot space, and Epsilon leaves all, so the live ones are searched
  // for.
  if (objects == Objects::kLive) {
    const jdk::HeapWalk walk;
    std::ranges::for_each(walk.objects(), add);
  } else {
    jdk::for_each_object(add);
  }
  std::vector<Row> rows;
  rows.reserve(by_class.size());
  for (const auto& [klass, row] : by_class) {
    rows.push_back({row.instances, row.bytes, name_with_module(*klass)});
  }
  return rows;
}

std::string table_of(std::vector<Row> rows) {
  std::ranges::sort(rows, [](const Row& one, const Row& other) {
    return std::tie(other.bytes, one.name) < std::tie(one.bytes, other.name);
  });
  std::string text =
      " num     #instances         #bytes  class name (module)\n" + std::string(55, '-') + "\n";
  Row total;
  size_t rank = 0;
  for (const Row& row : rows) {
    text += fmt::format("{:4}: {:13} {:14}  {}\n", ++rank, row.instances, row.bytes, row.name);
    total.instances += row.instances;
    total.bytes += row.bytes;
  }
  return text + fmt::format("Total {:13} {:14}\n", total.instances, total.bytes);
}

}  // namespace

std::string class_histogram(Objects objects) {
  if (objects == Objects::kLive) {
    runtime::the_runtime().heap().collect(heap::CollectionKind::kFull, heap::Cause::kHeapInspection);
  }
  std::vector<Row> rows;
  std::exception_ptr trouble;  // It must not leave the world stopped.
  runtime::the_runtime().threads().stop_the_world("GC_HeapInspection", [&] {
    try {
      rows = count(objects);
    } catch (const std::exception&) {
      trouble = std::current_exception();
    }
  });
  if (trouble) {
    std::rethrow_exception(trouble);
  }
  return table_of(std::move(rows));
}

}  // namespace edenvm::vm::attach
