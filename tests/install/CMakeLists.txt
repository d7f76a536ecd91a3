if(NOT EDENVM_INSTALL)
  return()
endif()

edenvm_shell_tests(install ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER} ${EDENVM_JDK})
# It compiles the whole VM, unless ccache has it from this build.
set_tests_properties(install.an_outside_project_fetches_it_from_git PROPERTIES TIMEOUT 3600)

# Never built here. It gives tools/lint the flags for the outside project's sources.
add_library(outside_sources OBJECT EXCLUDE_FROM_ALL outside/point_test.cpp outside/embedder.cpp)
target_link_libraries(outside_sources PRIVATE edenvm::stepper edenvm::jvm)
