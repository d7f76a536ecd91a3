#include "vm/jdk/metadata_references.hpp"

#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/throwables.hpp"

namespace edenvm::vm::jdk {

void visit_metadata_of(Object* object, heap::RootVisitor& visitor) {
  if (throwable_class.has_instance(object)) {
    visit_classes_in_backtrace(object, visitor);
  } else if (runtime::ClassGroup* group = group_kept_by(object)) {
    group->visit_roots(visitor);
  }
}

}  // namespace edenvm::vm::jdk
