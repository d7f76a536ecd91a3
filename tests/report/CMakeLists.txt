if(NOT TARGET edenvm)
  return()
endif()

find_package(nlohmann_json REQUIRED)
edenvm_test(report edenvm_trace_format nlohmann_json::nlohmann_json)
target_compile_definitions(report_test PRIVATE
  EDENVM_COMMAND="$<TARGET_FILE:edenvm>"
  EDENVM_GENERATOR="$<TARGET_FILE:edenvm-generate-trace>")
add_dependencies(report_test edenvm edenvm-generate-trace)
