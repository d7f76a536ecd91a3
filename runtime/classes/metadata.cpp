#include "runtime/classes/metadata.hpp"

#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

struct RemoveRoot {
  void operator()(Object** root) const { the_runtime().global_roots().remove(root); }
};

}  // namespace

MetadataArena::~MetadataArena() {
  for (Link* link = newest_; link != nullptr;) {
    delete std::exchange(link, link->older);
  }
}

Object** MetadataArena::add_root(Object* object) {
  return make<std::unique_ptr<Object*, RemoveRoot>>(the_runtime().global_roots().add(object)).get();
}

}  // namespace edenvm::runtime
