add_library(edenvm_bare_vm STATIC bare_vm.cpp)
target_compile_definitions(edenvm_bare_vm PRIVATE EDENVM_JDK="${EDENVM_JDK}" EDENVM_JDK_RELEASE=${EDENVM_JDK_RELEASE})
target_compile_options(edenvm_bare_vm PRIVATE -O0)
target_link_libraries(edenvm_bare_vm PUBLIC edenvm_interpreter edenvm_test_support)
