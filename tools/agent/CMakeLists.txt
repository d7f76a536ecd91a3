if(NOT TARGET jvm)
  return()
endif()

# It runs inside HotSpot, so it must not link edenvm's libjvm.so.
add_library(edenvm_agent MODULE agent.cpp jvmti_names.cpp recorder.cpp ${PROJECT_SOURCE_DIR}/vm/trace/live_file.cpp)
target_link_libraries(edenvm_agent PRIVATE edenvm_trace_format edenvm_jni_headers Threads::Threads)
target_link_options(edenvm_agent PRIVATE LINKER:--no-undefined)
set_target_properties(edenvm_agent PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/edenvm)
