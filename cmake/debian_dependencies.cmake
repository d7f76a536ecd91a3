# Run by CPack. dpkg-shlibdeps sees only the libraries that are linked, so this adds the packages of those that
# are loaded on first use.

if(CPACK_GENERATOR STREQUAL DEB)
  foreach(library IN LISTS CPACK_EDENVM_LOADED_LIBRARIES)
    file(REAL_PATH ${library} library)
    execute_process(COMMAND dpkg-query --search ${library} OUTPUT_VARIABLE owner COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCH "^[^:]+" package "${owner}")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${package}")
  endforeach()
endif()
