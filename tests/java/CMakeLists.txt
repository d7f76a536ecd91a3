# Java programs whose output and exit status are compared with HotSpot's. See README.md.

set(EDENVM_TEST_JVM "" CACHE STRING "Another JVM's command to test in edenvm's place, such as java;-zero")
option(EDENVM_TEST_HUGE_HEAP "Also run the test that fills 4 GB of memory" OFF)

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
file(GLOB all_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.java)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${all_sources})

# Sets `result` to the sources that run on the release: those of no later jdkN folder, whose @releases allow it.
function(sources_for release result)
  set(chosen "")
  foreach(source IN LISTS all_sources)
    file(STRINGS ${source} directive REGEX "^// @releases ")
    if(NOT (source MATCHES "^jdk([0-9]+)/" AND CMAKE_MATCH_1 GREATER release) AND (NOT directive OR directive MATCHES ${release}))
      list(APPEND chosen ${source})
    endif()
  endforeach()
  set(${result} ${chosen} PARENT_SCOPE)
endfunction()

function(compile_with release folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;FLAGS;DEPENDS")
  add_custom_command(
    OUTPUT ${folder}.stamp
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
    COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C.UTF-8  # Some class files have names beyond ASCII.
      ${EDENVM_JDK_${release}}/bin/javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC
      -d ${folder} -cp ${classes}:${EDENVM_ASM} -encoding UTF-8 -g -parameters ${arg_FLAGS}
      -XDignore.symbol.file  # No warning for each use of sun.misc.Unsafe.
      ${arg_SOURCES}
    COMMAND ${CMAKE_COMMAND} -E touch ${folder}.stamp
    DEPENDS ${arg_SOURCES} ${arg_DEPENDS}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    COMMENT "Compiling Java test programs with JDK ${release}"
    VERBATIM)
endfunction()

# The oldest JDK compiles what all have in common, and each later one the folders for its own features.
list(GET EDENVM_RELEASES 0 oldest)
sources_for(${oldest} common)
list(FILTER common EXCLUDE REGEX "^jdk")
compile_with(${oldest} ${classes} SOURCES ${common}
  FLAGS $<IF:$<EQUAL:${oldest},17>,-Werror,-nowarn> $<IF:$<EQUAL:${oldest},17>,-Xlint:deprecation$<COMMA>unchecked,-Xlint:none>)
set(stamps ${classes}.stamp)
foreach(release IN LISTS EDENVM_RELEASES)
  sources_for(${release} own)
  list(FILTER own INCLUDE REGEX "^jdk")
  if(own)
    compile_with(${release} ${classes}${release} SOURCES ${own} DEPENDS ${classes}.stamp
      FLAGS --add-exports java.base/jdk.internal.vm=ALL-UNNAMED)
    list(APPEND stamps ${classes}${release}.stamp)
  endif()
endforeach()
add_custom_target(java_test_classes DEPENDS ${stamps})

add_executable(compare_with_hotspot harness/main.cpp harness/program.cpp)
add_dependencies(compare_with_hotspot java_test_classes)
target_include_directories(compare_with_hotspot PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(compare_with_hotspot PRIVATE -O0)
target_compile_definitions(compare_with_hotspot PRIVATE
  EDENVM_JDK_RELEASE="${EDENVM_JDK_RELEASE}"
  EDENVM_JDK_17="${EDENVM_JDK_17}" EDENVM_JDK_21="${EDENVM_JDK_21}" EDENVM_JDK_25="${EDENVM_JDK_25}"
  EDENVM_ASM="${EDENVM_ASM}"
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

# On the JDK of the build a program runs in all its modes. On another it runs in one, which keeps the suite short,
# unless it is about that JDK's own features.
foreach(release IN LISTS EDENVM_RELEASES)
  sources_for(${release} sources)
  list(FILTER sources EXCLUDE REGEX "^support/")
  if(NOT EDENVM_TEST_HUGE_HEAP)
    list(REMOVE_ITEM sources gc/HugeHeap.java)
  endif()
  foreach(source IN LISTS sources)
    set(suite java${release})
    set(options --jdk ${release} ${other_jvm})
    if(release EQUAL EDENVM_JDK_RELEASE)
      set(suite java)
    elseif(NOT source MATCHES "^jdk")
      list(PREPEND options --one-mode)
    endif()
    string(REGEX REPLACE "(.*)/(.*)\\.java" "${suite}.\\1.\\2" name ${source})
    add_test(NAME ${name} COMMAND compare_with_hotspot ${source} ${options})
    set_tests_properties(${name} PROPERTIES LABELS ${suite})
  endforeach()
endforeach()
