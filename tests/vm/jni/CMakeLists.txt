edenvm_java_classes(jni_test_classes ${CMAKE_CURRENT_BINARY_DIR}/classes SOURCES classes/*.java)

edenvm_test(jni jvm)
add_dependencies(jni_test jni_test_classes)
target_compile_definitions(jni_test PRIVATE EDENVM_JNI_CLASSES="${CMAKE_CURRENT_BINARY_DIR}/classes")
# The VM looks up natives in the test program itself.
set_target_properties(jni_test PROPERTIES ENABLE_EXPORTS ON)
