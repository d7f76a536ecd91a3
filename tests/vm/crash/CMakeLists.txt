# Crash reports, and the faults that become exceptions instead.
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(crash_test_classes ${classes} SOURCES programs/*.java FLAGS -XDignore.symbol.file)

add_library(crash_library MODULE crash_library.cpp)
target_link_libraries(crash_library PRIVATE edenvm_jni_headers)
target_compile_options(crash_library PRIVATE -O0)  # Or the compiler would remove the faults.
add_library(earlier_handler MODULE earlier_handler.cpp)

edenvm_shell_tests(crash $<TARGET_FILE:edenvm> $<TARGET_FILE_DIR:jvm> ${EDENVM_JDK} ${classes}
  $<TARGET_FILE:crash_library> $<TARGET_FILE:earlier_handler>)
