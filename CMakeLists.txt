cmake_minimum_required(VERSION 3.25)
project(edenvm VERSION 0.1.0 LANGUAGES CXX)

option(EDENVM_BUILD_TESTS "Build the tests and the benchmark" ${PROJECT_IS_TOP_LEVEL})

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(classfile)
add_subdirectory(heap)
add_subdirectory(runtime)
add_subdirectory(interpreter)
add_subdirectory(vm)

add_subdirectory(tools)
# The binary folder has another name, which leaves build/samples to the classes alone.
add_subdirectory(samples samples-build)

if(EDENVM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
