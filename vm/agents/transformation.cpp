#include "vm/agents/transformation.hpp"

#include <cstdlib>

#include "runtime/runtime.hpp"
#include "vm/agents/environment.hpp"
#include "vm/jdk/mirrors.hpp"

namespace edenvm::vm::agents {
namespace {

using runtime::ClassDefinition;
using runtime::ClassLoader;

constinit jdk::JdkClass modules_class("jdk/internal/module/Modules");
EDENVM_JDK_MEMBER jdk::JdkMethod transformed_by_agent(modules_class, "transformedByAgent",
                                                      "(Ljava/lang/Module;)V");

class Transformation {
 public:
  // `redefined` is null for a class that is being loaded.
  Transformation(Thread& thread, ClassLoader& loader, Klass* redefined, ClassDefinition& definition)
      : thread_(thread), loader_(loader), redefined_(redefined), definition_(definition) {}

  void run(bool is_retransformation) {
    for (const bool of_retransformers : {false, true}) {
      for (Environment* environment : environments()) {
        const bool can_retransform = environment->capabilities.can_retransform_classes != 0;
        if (can_retransform == of_retransformers && (can_retransform || !is_retransformation) &&
            environment->wants_class_files && environment->callbacks.ClassFileLoadHook != nullptr) {
          offer_to(*environment, can_retransform);
        }
      }
    }
    if (has_changed_) {
      let_module_read_agents();
    }
  }

 private:
  void offer_to(Environment& environment, bool can_retransform) {
    const NativeCall call(thread_);
    const Root* domain = definition_.protection_domain;
    auto* redefined = jni::to_handle<jclass>(thread_, redefined_ != nullptr ? redefined_->mirror() : nullptr);
    jobject loader = jni::new_local_handle(thread_, loader_.object());
    jobject domain_handle = jni::new_local_handle(thread_, domain != nullptr ? domain->get() : nullptr);
    const std::string name(definition_.name);
    const classfile::Bytes bytes = definition_.bytes;
    jint new_length = 0;
    unsigned char* new_bytes = nullptr;
    call.run([&] {
      environment.callbacks.ClassFileLoadHook(
          &environment, call.env(), redefined, loader, name.empty() ? nullptr : name.c_str(), domain_handle,
          static_cast<jint>(bytes.size()), bytes.data(), &new_length, &new_bytes);
    });
    if (new_bytes == nullptr) {
      return;
    }
    if (can_retransform && definition_.untransformed.empty()) {
      definition_.untransformed.assign(bytes.begin(), bytes.end());
    }
    definition_.storage = std::vector<uint8_t>(new_bytes, new_bytes + new_length);
    definition_.bytes = definition_.storage;
    definition_.is_from_agent = true;
    has_changed_ = true;
    std::free(new_bytes);
  }

  // What an agent puts into a class calls the agent's own classes, which are in an unnamed module.
  void let_module_read_agents() {
    const runtime::Package* package = loader_.find_package(runtime::package_name_of(definition_.name));
    runtime::Module& boot_unnamed = runtime::the_runtime().boot_loader().unnamed_module();
    if (package != nullptr && !package->module->reads(boot_unnamed)) {
      // This comes first, since the classes that the call loads may be transformed in their turn.
      package->module->add_reads(&boot_unnamed);
      const jni::ExceptionSetAside earlier(thread_);
      transformed_by_agent.call(thread_, Root(thread_, *package->module->object));
    }
  }

  Thread& thread_;
  ClassLoader& loader_;
  Klass* redefined_;
  ClassDefinition& definition_;
  bool has_changed_ = false;
};

class AtLoading final : public runtime::ClassTransformer {
  void transform(Thread& thread, ClassLoader& loader, ClassDefinition& definition) override {
    if (is_live) {
      Transformation(thread, loader, nullptr, definition).run(/*is_retransformation=*/false);
    }
  }
};

}  // namespace

void transform_classes_as_they_load() {
  static constinit AtLoading transformer;
  runtime::the_runtime().transformer = &transformer;
}

void transform_again(Thread& thread, Klass& klass, ClassDefinition& definition, bool is_retransformation) {
  Transformation(thread, *klass.loader, &klass, definition).run(is_retransformation);
}

}  // namespace edenvm::vm::agents
