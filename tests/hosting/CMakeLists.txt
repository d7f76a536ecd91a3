# The VM among other programs: under the JDK's `java`, with a user's JNI library, and under SIGQUIT.
set(junit ${EDENVM_JARS}/junit4.jar:${EDENVM_JARS}/hamcrest.jar)
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(hosting_test_classes ${classes} SOURCES programs/*.java FLAGS -cp ${junit})

add_library(native_library MODULE native_library.cpp)
target_link_libraries(native_library PRIVATE edenvm_jni_headers)

add_executable(hooked_host hooked_host.cpp)
target_link_libraries(hooked_host PRIVATE edenvm_jni_headers ${CMAKE_DL_LIBS})

edenvm_shell_tests(hosting
  $<TARGET_FILE:edenvm> $<TARGET_FILE_DIR:jvm> ${EDENVM_JDK} ${classes}:${junit} $<TARGET_FILE_DIR:native_library>
  $<TARGET_FILE:hooked_host>)
