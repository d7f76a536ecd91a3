if(NOT EDENVM_BUILD_TESTS)
  return()
endif()

if(NOT EXISTS ${EDENVM_JARS}/junit4.jar)
  message(FATAL_ERROR "${EDENVM_JARS} has no junit4.jar. Run tools/test, which installs what the tests need, "
                      "or pass -DEDENVM_JARS=/path/to/jars or -DEDENVM_BUILD_TESTS=OFF.")
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(benchmark_classes ${classes}
  SOURCES heap/*.java inputs/*.java programs/*.java long/Orders.java
  FLAGS -Xlint:all,-path $<IF:$<EQUAL:${EDENVM_JDK_RELEASE},17>,-Werror,-nowarn> -cp ${EDENVM_JARS}/junit4.jar:${EDENVM_JARS}/hamcrest.jar)

# Two long programs need packages that tools/bench installs and the tests do without.
file(GLOB jdk_sources CONFIGURE_DEPENDS ${EDENVM_JDK}/lib/src.zip /usr/lib/jvm/openjdk-${EDENVM_JDK_RELEASE}/src.zip)
file(GLOB lucene CONFIGURE_DEPENDS ${EDENVM_JARS}/lucene-core-8.*.jar)
add_custom_target(benchmark_long_inputs)
foreach(archive IN LISTS jdk_sources)
  if(EXISTS ${archive})  # Without the package, the JDK has a link that leads nowhere.
    add_custom_command(OUTPUT java.xml.files
      COMMAND ${CMAKE_COMMAND} -E rm -rf java.xml
      COMMAND ${EDENVM_JDK}/bin/jar xf ${archive} java.xml/
      COMMAND find ${CMAKE_CURRENT_BINARY_DIR}/java.xml -name *.java -fprintf unsorted.files "\"%p\"\\n"
      COMMAND sort -o java.xml.files unsorted.files
      DEPENDS ${archive}
      VERBATIM)
    target_sources(benchmark_long_inputs PRIVATE java.xml.files)
    break()
  endif()
endforeach()
list(POP_FRONT lucene lucene_core)
if(lucene_core)
  edenvm_java_classes(benchmark_search ${CMAKE_CURRENT_BINARY_DIR}/search SOURCES long/Search.java FLAGS -cp ${lucene_core})
  add_dependencies(benchmark_long_inputs benchmark_search)
endif()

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
  EDENVM_LUCENE="${lucene_core}"
  EDENVM_BENCHMARK_BUILD="${CMAKE_CURRENT_BINARY_DIR}"
  EDENVM_BENCHMARK_CLASSES="${classes}")

find_package(CLI11 REQUIRED)
add_executable(edenvm-bench main.cpp)
target_link_libraries(edenvm-bench PRIVATE edenvm_benchmark CLI11::CLI11)
target_compile_definitions(edenvm-bench PRIVATE EDENVM_COMMAND="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/edenvm")
add_dependencies(edenvm-bench benchmark_classes samples)

add_executable(edenvm-generate-trace generate_trace.cpp)
target_link_libraries(edenvm-generate-trace PRIVATE edenvm_trace_format)
target_compile_options(edenvm-generate-trace PRIVATE -O2)
