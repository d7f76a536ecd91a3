add_subdirectory(stepper/client)
add_subdirectory(trace/format)

edenvm_library(vm edenvm_interpreter edenvm_trace_format edenvm_jni_headers PkgConfig::libffi ${CMAKE_DL_LIBS})
target_compile_definitions(edenvm_vm PRIVATE EDENVM_VERSION="${PROJECT_VERSION}")
target_compile_options(edenvm_vm PRIVATE -fno-math-errno)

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
