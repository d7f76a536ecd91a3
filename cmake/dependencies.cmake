# The libraries and the JDK. All come from Debian's packages.

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(libffi REQUIRED IMPORTED_TARGET libffi)
pkg_check_modules(libzstd REQUIRED libzstd)

# spdlog is compiled in from its headers. As a shared library it would slow every start.
find_package(spdlog REQUIRED)
add_library(edenvm_spdlog INTERFACE)
target_link_libraries(edenvm_spdlog INTERFACE spdlog::spdlog_header_only)
target_compile_definitions(edenvm_spdlog INTERFACE SPDLOG_PREVENT_CHILD_FD)  # Log files close on exec.

# The JDK that supplies jni.h, compiles the Java tests and serves as their oracle.
include(${CMAKE_CURRENT_LIST_DIR}/jdk.cmake)
if(NOT EDENVM_RELEASES)
  message(FATAL_ERROR "No JDK 17, 21 or 25 found. Install default-jdk-headless, or pass -DEDENVM_JDK=/path/to/jdk.")
endif()

set(EDENVM_ARCHIVES modules.archive modules-21.archive modules-25.archive)  # See Release::archive_file.

add_library(edenvm_jni_headers INTERFACE)
target_include_directories(edenvm_jni_headers SYSTEM INTERFACE ${EDENVM_JDK}/include ${EDENVM_JDK}/include/linux)

set(EDENVM_JARS /usr/share/java CACHE PATH "The folder with the jars that the tests and the benchmark use")
