# What a JNI critical section holds back, and what it does not.
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(critical_test_classes ${classes} SOURCES programs/*.java)

add_library(critical_library MODULE critical_library.cpp)
target_link_libraries(critical_library PRIVATE edenvm_jni_headers)

edenvm_shell_tests(critical $<TARGET_FILE:edenvm> ${classes} $<TARGET_FILE:critical_library>)
