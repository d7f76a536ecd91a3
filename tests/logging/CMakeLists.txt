if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(logging_programs ${classes} SOURCES programs/*.java)
foreach(suite logging placement)
  edenvm_shell_tests(${suite} $<TARGET_FILE:edenvm> ${EDENVM_JDK}/bin/java ${classes}:${PROJECT_BINARY_DIR}/samples)
endforeach()
