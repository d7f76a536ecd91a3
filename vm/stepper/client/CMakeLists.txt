# None of this is part of libjvm.so.

add_library(edenvm_stepper_wire STATIC wire.cpp)
target_include_directories(edenvm_stepper_wire PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(edenvm_stepper_wire PRIVATE nlohmann_json::nlohmann_json)
# The JSON library takes far longer to optimise than to run.
target_compile_options(edenvm_stepper_wire PRIVATE -O0)

# The public API, and beside it the program in which each Stepper runs its VM.
add_library(edenvm_stepper SHARED stepper.cpp child.cpp printing.cpp streams.cpp timeline.cpp)
target_include_directories(edenvm_stepper PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/edenvm>)
target_compile_features(edenvm_stepper PUBLIC cxx_std_20)
target_link_libraries(edenvm_stepper PRIVATE edenvm_stepper_wire fmt::fmt ${CMAKE_DL_LIBS})
set_target_properties(edenvm_stepper PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/edenvm)

add_executable(edenvm-stepped stepped_main.cpp)
target_link_libraries(edenvm-stepped PRIVATE jvm edenvm_stepper_wire)
set_target_properties(edenvm-stepped PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/edenvm
  BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN")
add_dependencies(edenvm_stepper edenvm-stepped)
