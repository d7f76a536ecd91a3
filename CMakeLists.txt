cmake_minimum_required(VERSION 3.25)
project(edenvm VERSION 0.1.0 LANGUAGES CXX)

option(EDENVM_BUILD_TESTS "Build the tests and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(EDENVM_INSTALL "Install edenvm with this build" ${PROJECT_IS_TOP_LEVEL})
option(EDENVM_WARNINGS_AS_ERRORS "Stop at a compiler's warning" ${PROJECT_IS_TOP_LEVEL})

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(classfile)
add_subdirectory(heap)
add_subdirectory(runtime)
add_subdirectory(interpreter)
add_subdirectory(vm)
foreach(library classfile heap runtime interpreter vm)
  edenvm_precompile(edenvm_${library} <fmt/core.h>)
endforeach()

add_subdirectory(tools)
if(PROJECT_IS_TOP_LEVEL OR EDENVM_BUILD_TESTS)
  # The binary folder has another name, which leaves build/samples to the classes alone.
  add_subdirectory(samples samples-build)
endif()

# What other projects use, under the names that the installed package gives.
add_executable(edenvm::edenvm ALIAS edenvm)
add_library(edenvm::jvm ALIAS jvm)
add_library(edenvm::stepper ALIAS edenvm_stepper)
set_target_properties(edenvm_stepper PROPERTIES EXPORT_NAME stepper)
if(EDENVM_INSTALL)
  include(cmake/install.cmake)
endif()

if(EDENVM_SANITIZE)
  include(cmake/sanitizers.cmake)
endif()

if(EDENVM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
