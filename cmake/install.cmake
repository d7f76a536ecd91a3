# What `cmake --install` copies. The parts find each other by relative paths, as in the build folder, so the
# folders' names are fixed and the whole may be moved.

include(CMakePackageConfigHelpers)

install(TARGETS edenvm EXPORT edenvm RUNTIME DESTINATION bin)
install(TARGETS jvm edenvm_stepper EXPORT edenvm DESTINATION lib/edenvm)
install(TARGETS edenvm_agent edenvm_commands edenvm-stepped DESTINATION lib/edenvm)
install(FILES $<TARGET_FILE_DIR:jvm>/modules.archive DESTINATION lib/edenvm OPTIONAL)
install(FILES vm/stepper/stepper.hpp vm/stepper/snapshots.hpp DESTINATION include/edenvm/vm/stepper)

set(version_file ${PROJECT_BINARY_DIR}/edenvm-config-version.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY SameMinorVersion)
install(EXPORT edenvm NAMESPACE edenvm:: FILE edenvm-targets.cmake DESTINATION lib/cmake/edenvm)
install(FILES cmake/edenvm-config.cmake cmake/jdk.cmake ${version_file} DESTINATION lib/cmake/edenvm)

set(packaging ${PROJECT_SOURCE_DIR}/tools/packaging)
add_custom_command(OUTPUT edenvm.1 edenvm.1.gz
  COMMAND ${packaging}/make-manual $<TARGET_FILE:edenvm> ${PROJECT_VERSION} edenvm.1
  COMMAND gzip --best --no-name --keep --force edenvm.1
  DEPENDS edenvm edenvm_commands jvm ${packaging}/make-manual ${packaging}/edenvm.1.in
  VERBATIM)
add_custom_target(edenvm_manual ALL DEPENDS edenvm.1.gz)
install(FILES ${PROJECT_BINARY_DIR}/edenvm.1.gz DESTINATION share/man/man1)
install(FILES ${packaging}/completion.sh RENAME edenvm DESTINATION share/bash-completion/completions)
install(DIRECTORY docs samples DESTINATION share/doc/edenvm PATTERN CMakeLists.txt EXCLUDE)

# The README, and whatever it leads to by relative links, each at its place in the checkout.
set(pending README.md)
set(linked_files "")
while(pending)
  list(POP_FRONT pending file)
  if(file IN_LIST linked_files)
    continue()
  endif()
  list(APPEND linked_files ${file})
  cmake_path(GET file PARENT_PATH folder)
  if(IS_DIRECTORY ${PROJECT_SOURCE_DIR}/${file})
    install(DIRECTORY ${file} DESTINATION share/doc/edenvm/${folder})
  else()
    install(FILES ${file} DESTINATION share/doc/edenvm/${folder})
  endif()
  if(file MATCHES "\\.md$")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    string(REPLACE "](" "<link>" text "${text}")  # A list cannot hold half a pair of brackets.
    string(REGEX MATCHALL "<link>[^):# ]+[)#]" links "${text}")
    foreach(link IN LISTS links)
      string(REGEX REPLACE "^<link>(.*).$" "\\1" link ${link})
      cmake_path(APPEND folder ${link} OUTPUT_VARIABLE target)
      cmake_path(NORMAL_PATH target)
      list(APPEND pending ${target})
    endforeach()
  endif()
endwhile()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The edenvm project")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Java virtual machine that shows how each object is made")
  set(CPACK_PACKAGE_DESCRIPTION "It runs Java 17 programs on the installed OpenJDK class library, steps through\neach phase of `new`, and records and compares exact allocation traces.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION java)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS openjdk-17-jre-headless)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS openjdk-17-jdk-headless)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_EDENVM_LOADED_LIBRARIES ${libzip_LINK_LIBRARIES} ${libzstd_LINK_LIBRARIES})
  set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/debian_dependencies.cmake)
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
