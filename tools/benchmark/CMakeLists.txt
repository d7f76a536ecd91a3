if(NOT EDENVM_BUILD_TESTS)
  return()
endif()

if(NOT EXISTS ${EDENVM_JARS}/junit4.jar)
  message(FATAL_ERROR "${EDENVM_JARS} has no junit4.jar. Run tools/test, which installs what the tests need, "
                      "or pass -DEDENVM_JARS=/path/to/jars or -DEDENVM_BUILD_TESTS=OFF.")
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(benchmark_classes ${classes}
  SOURCES *.java
  FLAGS -Xlint:all,-path $<IF:$<EQUAL:${EDENVM_JDK_RELEASE},17>,-Werror,-nowarn> -cp ${EDENVM_JARS}/junit4.jar:${EDENVM_JARS}/hamcrest.jar)

# The driver only waits for other processes, so it is compiled quickly rather than well.
add_compile_options(-O0)

add_library(edenvm_benchmark STATIC heap.cpp process.cpp releases.cpp report.cpp runner.cpp stepping.cpp tracing.cpp
  vms.cpp workloads.cpp)
target_include_directories(edenvm_benchmark PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(edenvm_benchmark PUBLIC edenvm_trace_format fmt::fmt)
target_compile_definitions(edenvm_benchmark PRIVATE
  EDENVM_JDK="${EDENVM_JDK}"
  EDENVM_JDK_17="${EDENVM_JDK_17}" EDENVM_JDK_21="${EDENVM_JDK_21}" EDENVM_JDK_25="${EDENVM_JDK_25}"
  EDENVM_SAMPLES="${PROJECT_BINARY_DIR}/samples"
  EDENVM_JARS="${EDENVM_JARS}"
  EDENVM_BENCHMARK_SOURCES="${CMAKE_CURRENT_SOURCE_DIR}"
  EDENVM_BENCHMARK_CLASSES="${classes}")

find_package(CLI11 REQUIRED)
add_executable(edenvm-bench main.cpp)
target_link_libraries(edenvm-bench PRIVATE edenvm_benchmark CLI11::CLI11)
target_compile_definitions(edenvm-bench PRIVATE EDENVM_COMMAND="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/edenvm")
add_dependencies(edenvm-bench benchmark_classes samples)

add_executable(edenvm-generate-trace generate_trace.cpp)
target_link_libraries(edenvm-generate-trace PRIVATE edenvm_trace_format)
target_compile_options(edenvm-generate-trace PRIVATE -O2)
