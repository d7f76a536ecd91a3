// The command line of each workload.
#include "tools/benchmark/workloads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>
#include <stdexcept>

namespace edenvm::tools::benchmark {
namespace {

constexpr const char* kClasses = EDENVM_BENCHMARK_CLASSES;

std::string input(const std::string& name) {
  return EDENVM_BENCHMARK_SOURCES "/inputs/" + name;
}

std::string jar(const std::string& name) {
  return EDENVM_JARS "/" + name + ".jar";
}

std::string lower_case(std::string text) {
  for (char& letter : text) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return text;
}

std::set<std::string> program_classes() {
  std::set<std::string> classes;
  for (const auto& entry : std::filesystem::directory_iterator(EDENVM_BENCHMARK_SOURCES "/programs")) {
    if (entry.path().extension() == ".java") {
      classes.insert(entry.path().stem());
    }
  }
  return classes;
}

std::vector<Workload> real_programs() {
  constexpr Group kReal = Group::kRealPrograms;
  const std::string source = input("Timetable.java");
  return {
      {.name = "javac",
       .group = kReal,
       .arguments = {"com.sun.tools.javac.Main", "-proc:none", "-g", "-d", ".", source},
       .is_part_of_jdk = true},
      {"ecj",
       kReal,
       {"-cp", jar("eclipse-jdt-core"), "org.eclipse.jdt.internal.compiler.batch.Main", "-17", "-proc:none",
        "-g", "-d", ".", source}},
      {"rhino", kReal, {"-jar", jar("js"), input("spreadsheet.js")}},
      {.name = "h2",
       .group = kReal,
       .arguments = {"-cp", jar("h2"), "org.h2.tools.RunScript", "-url", "jdbc:h2:./library", "-script",
                     input("library.sql"), "-showResults"},
       .timestamped_file = "library.mv.db"},
      {"clojure", kReal, {"-cp", jar("clojure"), "clojure.main", input("warehouse.clj")}},
      {"junit", kReal, {"-cp", jar("junit4") + ":" + jar("hamcrest") + ":" + kClasses, "TimetableTest"}},
  };
}

std::vector<Workload> long_programs() {
  constexpr Group kLong = Group::kLongPrograms;
  constexpr Group kHeldOut = Group::kHeldOutPrograms;
  const std::string scripts = EDENVM_BENCHMARK_SOURCES "/long/";
  const std::string built = EDENVM_BENCHMARK_BUILD;
  const std::string xml_files = built + "/java.xml.files";
  const bool lacks_sources = !std::filesystem::exists(xml_files);
  return {
      {.name = "javac-xml",
       .group = kLong,
       .arguments = {"com.sun.tools.javac.Main", "-proc:none", "-nowarn", "--patch-module",
                     "java.xml=" + built + "/java.xml", "-d", ".", "@" + xml_files},
       .is_part_of_jdk = true,
       .needs_package = lacks_sources},
      {"h2-orders", kLong, {"-cp", jar("h2") + ":" + kClasses, "Orders", "25000"}},
      {"groovy",
       kLong,
       {"-cp", jar("groovy-all") + ":" + jar("commons-cli"), "groovy.ui.GroovyMain",
        scripts + "ledger.groovy", "1400"}},
      {.name = "lucene",
       .group = kHeldOut,
       .arguments = {"-cp", EDENVM_LUCENE ":" + built + "/search", "Search", xml_files, "1200"},
       .needs_package = lacks_sources || !std::filesystem::exists(built + "/search")},
      {"jython",
       kHeldOut,
       {"-Dpython.home=/usr", "-Dpython.cachedir.skip=true", "-jar", jar("jython"), "-B",
        scripts + "revisions.py", "400"}},
  };
}

std::vector<Workload> all_workloads() {
  std::vector<Workload> all;
  for (const std::string& name : program_classes()) {
    all.push_back({lower_case(name), Group::kPrograms, {"-cp", kClasses, name}});
  }
  for (Workload& program : real_programs()) {
    all.push_back(std::move(program));
  }
  all.push_back({"hello", Group::kStartUp, {"-cp", kClasses, "Hello"}});
  for (Workload& program : long_programs()) {
    all.push_back(std::move(program));
  }
  return all;
}

bool answers_to(const Workload& workload, const std::string& name) {
  return lower_case(name) == workload.name || (name == "programs" && workload.group == Group::kPrograms) ||
         (name == "real" && workload.group == Group::kRealPrograms) ||
         (name == "long" && is_long(workload.group));
}

}  // namespace

std::vector<Workload> select_workloads(const std::vector<std::string>& names) {
  std::vector<Workload> selected;
  std::set<std::string> unknown(names.begin(), names.end());
  std::string choices;
  for (const Workload& workload : all_workloads()) {
    const auto names_it = [&](const std::string& name) { return answers_to(workload, name); };
    if (names.empty() || std::any_of(names.begin(), names.end(), names_it)) {
      selected.push_back(workload);
    }
    std::erase_if(unknown, names_it);
    choices += workload.name + ", ";
  }
  if (!unknown.empty()) {
    throw std::runtime_error(
        fmt::format("no workload is called {}. Choose from {}or the groups programs, real and long.",
                    *unknown.begin(), choices));
  }
  return selected;
}

}  // namespace edenvm::tools::benchmark
