edenvm_library(classfile fmt::fmt PkgConfig::libzip)
