#include "vm/jdk/archive/module_table.hpp"

#include <algorithm>

#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/named_modules.hpp"

namespace edenvm::vm::jdk::archive {
namespace {

using runtime::Module;
using runtime::Package;

void write_list(Output& output, const std::vector<const Module*>& list, std::span<Module* const> modules) {
  output.number(list.size());
  for (const Module* module : list) {
    const auto found = std::ranges::find(modules, module);
    if (found == modules.end()) {
      throw ArchiveError("a module reads or exports to an unnamed one");
    }
    output.number(found - modules.begin());
  }
}

std::vector<const Module*> read_list(Input& input, std::span<Module* const> modules) {
  std::vector<const Module*> list(input.count());
  for (const Module*& module : list) {
    module = modules[input.number_below(modules.size())];
  }
  return list;
}

std::vector<Package*> packages_of(const Module& module) {
  std::vector<Package*> packages = module.loader->packages();
  std::erase_if(packages, [&](const Package* package) { return package->module != &module; });
  std::ranges::sort(packages, {}, &Package::name);
  return packages;
}

}  // namespace

void write_modules(Output& output, std::span<Module* const> modules) {
  output.number(modules.size());
  for (const Module* module : modules) {
    output.text(module->name);
    output.text(module->version);
    output.text(module->location);
    output.number(module->is_open ? 1 : 0);
  }
  for (const Module* module : modules) {
    write_list(output, module->read_modules, modules);
    const std::vector<Package*> packages = packages_of(*module);
    output.number(packages.size());
    for (const Package* package : packages) {
      output.text(package->name);
      output.number(package->exported_to_all ? 1 : 0);
      write_list(output, package->exported_to, modules);
    }
  }
}

// No other thread resolves a class yet, so the lists need no lock.
void read_modules(Input& input, Object* objects, size_t first) {
  std::vector<Module*> modules(input.number_below(runtime::array_length(objects) - first + 1));
  for (size_t index = 0; index < modules.size(); ++index) {
    Object* object = runtime::load_element(objects, first + index);
    Module described;
    described.name = input.text();
    described.version = input.text();
    described.location = input.text();
    described.is_open = input.number() != 0;
    described.loader = &loader_of(module_loader.get(object));
    modules[index] = &add_named_module(std::move(described), object);
  }
  for (Module* module : modules) {
    module->read_modules = read_list(input, modules);
    for (uint32_t left = input.count(); left > 0; --left) {
      Package& package = module->loader->package(input.text(), *module);
      package.exported_to_all = input.number() != 0;
      package.exported_to = read_list(input, modules);
    }
  }
}

}  // namespace edenvm::vm::jdk::archive
