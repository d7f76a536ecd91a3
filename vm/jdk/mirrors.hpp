// The Java objects that stand for the VM's classes, loaders and modules. Nothing here collects.
#pragma once

#include "runtime/classes/class_loader.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

extern JdkClass class_class;
extern JdkClass class_loader_class;
extern JdkClass module_class;

extern JdkField<Klass*> mirror_klass;
extern JdkField<Object*> mirror_module;
extern JdkField<Object*> mirror_protection_domain;
extern JdkField<Object*> mirror_signers;
extern JdkField<Object*> mirror_class_data;
extern JdkField<Object*> module_name;
extern JdkField<Object*> module_loader;
// Null until the module is defined to the VM, and always in an unnamed one.
extern JdkField<runtime::Module*> module_entry;

inline Klass& klass_of_mirror(Object* mirror) {
  return *mirror_klass.get(mirror);
}

// Null gives the boot loader.
runtime::ClassLoader& loader_of(Object* loader);

// An unnamed module gives its loader's. Null for a named module that has not been defined to the VM.
runtime::Module* module_of(Object* module);

// Gives `module` its Java object, and tells the mirrors of the boot loader's classes that came before it.
void bind_boot_module(runtime::Module& module, Object* object);

// For a mirror or a class loader: the group of classes whose keeper it is, or null.
runtime::ClassGroup* group_kept_by(Object* object);

void initialize_mirror(Object* mirror, Klass& klass, Object* protection_domain);

}  // namespace edenvm::vm::jdk
