// Finds and parses classes where a VM with the same options would: in the JDK, then on the class path.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "classfile/class_file.hpp"
#include "classfile/source/jdk_image.hpp"
#include "vm/options/vm_options.hpp"

namespace edenvm::tools {

struct ParsedClass {
  classfile::FoundClass contents;
  classfile::ClassFile file;
  bool is_privileged = false;  // The JDK's own loaders would define it.
};

// Every function throws std::runtime_error, with a message for the user.
class ClassFinder {
 public:
  explicit ClassFinder(const vm::VmOptions& options);

  // A class as people name it: java.util.Map$Entry, java.util.Map.Entry, java/util/Map$Entry, String, or a
  // file such as out/com/acme/Point.class, which also puts `out` at the front of the class path.
  const ParsedClass& find(const std::string& word);

  // By its internal name. Null if there is none.
  const ParsedClass* find_exactly(const std::string& name);

  // These put a folder or jar at the front of the class path: `path` itself, or the one above the package of
  // the class in that file.
  void search_first(const std::string& path);
  void search_first_beside(const std::string& path, std::string_view class_name);

  // Null for java.lang.Object.
  const ParsedClass* superclass_of(const ParsedClass& klass);

 private:
  struct PathEntry {
    std::string path;
    std::unique_ptr<classfile::ClassSource> source{};  // Opened at first use.
  };
  using Path = std::vector<PathEntry>;

  const ParsedClass& read_file(const std::string& path);
  const ParsedClass* find_in_jdk(const std::string& name);
  const ParsedClass* find_on_path(Path& path, const std::string& name, bool is_privileged);
  void open_class_path_entry(size_t index);
  const ParsedClass& parse(classfile::FoundClass contents, const std::string& origin, bool is_privileged);
  std::string where_it_looked() const;

  classfile::JdkImage image_;
  std::vector<std::string> modules_;
  int release_;  // Which classes of a multi-release jar count.
  int java_release_;
  Path patches_;
  Path boot_path_;
  Path class_path_;
  std::vector<std::unique_ptr<ParsedClass>> classes_;
  std::map<std::string, const ParsedClass*> by_name_;
};

}  // namespace edenvm::tools
