if(NOT TARGET jvm)
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# Help and the subcommands are a module beside libjvm.so, which running a program never loads.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(edenvm_commands MODULE ${sources})
target_link_libraries(edenvm_commands PRIVATE jvm edenvm_classfile CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(edenvm_commands PRIVATE ${PROJECT_SOURCE_DIR})
# CLI11 and nlohmann-json take far longer to optimise than to run.
set_source_files_properties(arguments.cpp inspect/layout_report.cpp PROPERTIES COMPILE_OPTIONS -O0
  SKIP_PRECOMPILE_HEADERS ON)
edenvm_precompile(edenvm_commands <filesystem> <fmt/core.h>)
set_target_properties(edenvm_commands PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/edenvm
  BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN")

# For `step`.
target_link_libraries(edenvm_commands PRIVATE edenvm_stepper edenvm_stepper_wire PkgConfig::libedit)

# For `report` and `diff`. protozero is only headers.
find_path(PROTOZERO_INCLUDE_DIR protozero/pbf_writer.hpp REQUIRED)
target_include_directories(edenvm_commands SYSTEM PRIVATE ${PROTOZERO_INCLUDE_DIR})
target_link_libraries(edenvm_commands PRIVATE edenvm_trace_format ZLIB::ZLIB)
include(report/page/embed.cmake)
edenvm_embed_page()

add_executable(edenvm main.cpp)
if(NOT EDENVM_SANITIZE)  # That build only runs programs.
  add_dependencies(edenvm edenvm_agent edenvm_commands)
endif()
target_link_libraries(edenvm PRIVATE jvm ${CMAKE_DL_LIBS})
target_link_options(edenvm PRIVATE -static-libstdc++ LINKER:--gc-sections)  # As libjvm.so, for a quick start.
target_include_directories(edenvm PRIVATE ${PROJECT_SOURCE_DIR})
set_target_properties(edenvm PROPERTIES
  BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN/../lib/edenvm")

# The module graph of each JDK, for a quick start. edenvm runs without it too, so a failure does not stop the build.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET edenvm POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E chdir $<TARGET_FILE_DIR:jvm> ${CMAKE_COMMAND} -E rm -f ${EDENVM_ARCHIVES})
  foreach(release IN LISTS EDENVM_RELEASES)
    set(jdk ${EDENVM_JDK_${release}})
    # An updated JDK's files have their package's date, which may be before the last build. Their folder's is new.
    set_property(TARGET edenvm APPEND PROPERTY LINK_DEPENDS ${jdk}/lib/modules ${jdk}/lib)
    add_custom_command(TARGET edenvm POST_BUILD
      COMMAND ${CMAKE_COMMAND} -E env --unset=JAVA_TOOL_OPTIONS --unset=JDK_JAVA_OPTIONS --unset=_JAVA_OPTIONS
              $<TARGET_FILE:edenvm> --java-home=${jdk} -XX:+DumpModuleArchive
              || ${CMAKE_COMMAND} -E echo "Warning: without a module archive, edenvm starts more slowly on ${jdk}."
      VERBATIM)
  endforeach()
endif()
