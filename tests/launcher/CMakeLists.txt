if(NOT TARGET edenvm)
  return()
endif()

set(built ${CMAKE_CURRENT_BINARY_DIR}/built)
edenvm_java_classes(launcher_test_classes ${built}/classes SOURCES programs/*.java)
edenvm_java_classes(launcher_test_module ${built}/module SOURCES module/*.java)

# launcher_test_jar(NAME JAR_OPTION...): makes NAME.jar.
function(launcher_test_jar name)
  add_custom_command(OUTPUT ${built}/${name}.jar
    COMMAND ${EDENVM_JDK}/bin/jar --create --file ${built}/${name}.jar ${ARGN}
    DEPENDS launcher_test_classes programs/com/acme/Echo.java library_user.mf
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    VERBATIM)
  add_custom_target(launcher_test_${name}_jar ALL DEPENDS ${built}/${name}.jar)
endfunction()
launcher_test_jar(app --main-class com.acme.Echo -C ${built}/classes com)
launcher_test_jar(library -C ${built}/classes com)
launcher_test_jar(bare --no-manifest -C ${built}/classes com)
launcher_test_jar(library_user --manifest library_user.mf)

edenvm_shell_tests(launcher TIMEOUT 300 $<TARGET_FILE:edenvm> ${built} ${EDENVM_JDK})
