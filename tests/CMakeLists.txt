find_package(GTest REQUIRED)
include(GoogleTest)

# Each folder with a CMakeLists.txt is a suite.
edenvm_add_subfolders()
