find_package(GTest REQUIRED)
include(GoogleTest)

set(EDENVM_ASM ${EDENVM_JARS}/asm.jar)

set(absent "")
foreach(release IN ITEMS 17 21 25)
  if(NOT release IN_LIST EDENVM_RELEASES)
    string(APPEND absent "No JDK ${release} was found, so the tests on that release are left out.\n")
  endif()
endforeach()

# Each folder with a CMakeLists.txt is a suite. Many expect the very objects and messages of JDK 17.
if(EDENVM_JDK_RELEASE EQUAL 17)
  edenvm_add_subfolders()
else()
  set(suites support bare_vm heap runtime interpreter trace_format java releases)
  list(JOIN suites ", " names)
  string(APPEND absent "The build uses JDK ${EDENVM_JDK_RELEASE} and not 17, so only these suites run: ${names}.\n")
  foreach(suite IN LISTS suites)
    add_subdirectory(${suite})
  endforeach()
endif()
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/absent-jdks.txt "${absent}")
