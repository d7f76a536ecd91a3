# Someone else's project. It takes edenvm from the git repository EDENVM_URL, or else finds it installed.
cmake_minimum_required(VERSION 3.25)
project(outside CXX)

if(EDENVM_URL)
  include(FetchContent)
  FetchContent_Declare(edenvm GIT_REPOSITORY ${EDENVM_URL} GIT_TAG main)
  FetchContent_MakeAvailable(edenvm)
else()
  find_package(edenvm 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(point_test point_test.cpp)
target_link_libraries(point_test PRIVATE edenvm::stepper GTest::gtest_main)

add_executable(embedder embedder.cpp)
target_link_libraries(embedder PRIVATE edenvm::jvm)

# Names and flags of its own, which edenvm must leave alone.
add_custom_target(samples)
file(GENERATE OUTPUT command.txt CONTENT $<TARGET_FILE:edenvm::edenvm>)
