# Java programs whose output and exit status are compared with HotSpot's. See README.md.

set(EDENVM_TEST_JVM "" CACHE STRING "Another JVM's command to test in edenvm's place, such as java;-zero")
option(EDENVM_TEST_HUGE_HEAP "Also run the test that fills 4 GB of memory" OFF)

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
file(GLOB java_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.java)
add_custom_command(
  OUTPUT ${classes}.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${classes}
  COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C.UTF-8  # Some class files have names beyond ASCII.
    ${EDENVM_JDK}/bin/javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC
    -d ${classes} -encoding UTF-8 -g -parameters -Werror -Xlint:deprecation,unchecked
    -XDignore.symbol.file  # No warning for each use of sun.misc.Unsafe.
    --add-exports java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED
    ${java_sources}
  COMMAND ${CMAKE_COMMAND} -E touch ${classes}.stamp
  DEPENDS ${java_sources}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Compiling the Java test programs"
  VERBATIM)
add_custom_target(java_test_classes DEPENDS ${classes}.stamp)

add_executable(compare_with_hotspot harness/main.cpp harness/program.cpp)
add_dependencies(compare_with_hotspot java_test_classes)
target_include_directories(compare_with_hotspot PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(compare_with_hotspot PRIVATE -O0)
target_compile_definitions(compare_with_hotspot PRIVATE
  EDENVM_JDK="${EDENVM_JDK}"
  EDENVM_COMMAND="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/edenvm"
  EDENVM_JAVA_SOURCES="${CMAKE_CURRENT_SOURCE_DIR}"
  EDENVM_JAVA_CLASSES="${classes}")
target_link_libraries(compare_with_hotspot PRIVATE edenvm_benchmark)

# The harness must notice each way in which a JVM can go wrong. A shell command plays that JVM.
function(harness_test name script expected_report)
  add_test(NAME java.harness.${name}
    COMMAND compare_with_hotspot --mode default ${ARGN} -- sh -c "${script}" sh)
  set_tests_properties(java.harness.${name} PROPERTIES LABELS java PASS_REGULAR_EXPRESSION ${expected_report})
endfunction()
set(java "'${EDENVM_JDK}/bin/java' \"$@\"")
harness_test(ReportsOtherOutput "${java} | sed 2d" "standard output differs at line 2" opcodes/Switches)
harness_test(ReportsOtherStatus "${java} && exit 3" "exited with status 3, but should exit with status 0" opcodes/Switches)
harness_test(ReportsSignal "kill -KILL $$" "signal 9" opcodes/Switches)
harness_test(ReportsTimeout "exec sleep 60" "did not finish in 1 s" --timeout 1 opcodes/Switches)

if(EDENVM_TEST_JVM)
  set(other_jvm --mode default -- ${EDENVM_TEST_JVM})  # The other modes are edenvm's own options.
elseif(NOT TARGET edenvm)
  return()
endif()

list(FILTER java_sources EXCLUDE REGEX "^support/")
if(NOT EDENVM_TEST_HUGE_HEAP)
  list(REMOVE_ITEM java_sources gc/HugeHeap.java)
endif()
foreach(source IN LISTS java_sources)
  string(REGEX REPLACE "(.*)/(.*)\\.java" "java.\\1.\\2" name ${source})
  add_test(NAME ${name} COMMAND compare_with_hotspot ${source} ${other_jvm})
  set_tests_properties(${name} PROPERTIES LABELS java)
endforeach()
