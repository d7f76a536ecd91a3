find_package(rapidcheck REQUIRED)
edenvm_test(classfile edenvm_classfile edenvm_test_support rapidcheck PkgConfig::libzip)
