add_subdirectory(stepper/client)
add_subdirectory(trace/format)

edenvm_library(vm edenvm_interpreter edenvm_trace_format edenvm_jni_headers PkgConfig::libffi ${CMAKE_DL_LIBS})
target_compile_definitions(edenvm_vm PRIVATE EDENVM_VERSION="${PROJECT_VERSION}")
target_compile_options(edenvm_vm PRIVATE -fno-math-errno)
set_source_files_properties(fmt_functions.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

# GCC's libbacktrace names the functions in a crash report. Its header lies among GCC's own, which Clang must not see.
execute_process(COMMAND gcc -print-file-name=include/backtrace.h
  OUTPUT_VARIABLE backtrace_header OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
string(REPLACE include/backtrace.h libbacktrace.a backtrace_library "${backtrace_header}")
if(IS_ABSOLUTE "${backtrace_header}" AND EXISTS "${backtrace_library}")
  set_source_files_properties(crash/native_frames.cpp PROPERTIES
    COMPILE_DEFINITIONS EDENVM_BACKTRACE_HEADER="${backtrace_header}")
  target_link_libraries(edenvm_vm PUBLIC ${backtrace_library})
endif()

# The JDK's native libraries ask for "libjvm.so" by name, and bind to this one because it is already loaded.
add_library(jvm SHARED $<TARGET_OBJECTS:edenvm_vm>)
target_link_libraries(jvm PRIVATE edenvm_vm INTERFACE $<BUILD_INTERFACE:edenvm_jni_headers>)
target_link_options(jvm PRIVATE LINKER:--no-undefined LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/libjvm.map)
# Each shared library costs every start its mappings and relocations, so this one has its own libstdc++, as
# HotSpot has. The unwinder stays shared: exceptions pass from here to the tools.
target_link_options(jvm PRIVATE -static-libstdc++ LINKER:--as-needed LINKER:--gc-sections)
set_target_properties(jvm PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/edenvm
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/libjvm.map)
