// A shared library that is loaded when it is first needed, and stays loaded. Linking to one that few runs use
// would slow every start.
#pragma once

#include <string_view>

namespace edenvm::classfile {

// Both functions throw SourceError.
class SharedLibrary {
 public:
  // `purpose` is what cannot be read without the library, such as "jars". It must outlive this object.
  SharedLibrary(const char* file_name, std::string_view purpose);

  template <class Function>
  void bind(Function*& function, const char* name) const {
    function = reinterpret_cast<Function*>(find(name));
  }

 private:
  void* find(const char* name) const;
  void* or_throw(void* found) const;

  std::string_view purpose_;
  void* handle_;
};

}  // namespace edenvm::classfile
