#include "runtime/classes/metadata.hpp"

namespace edenvm::runtime {

MetadataArena::~MetadataArena() {
  for (Link* link = newest_; link != nullptr;) {
    delete std::exchange(link, link->older);
  }
}

}  // namespace edenvm::runtime
