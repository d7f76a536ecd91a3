# find_package(edenvm) gives edenvm::stepper, edenvm::jvm and the command edenvm::edenvm.

if(NOT TARGET edenvm::jvm)
  include("${CMAKE_CURRENT_LIST_DIR}/edenvm-targets.cmake")
  # Only a program that embeds the VM needs jni.h.
  include("${CMAKE_CURRENT_LIST_DIR}/jdk.cmake")
  if(EDENVM_JDK)
    target_include_directories(edenvm::jvm INTERFACE "${EDENVM_JDK}/include" "${EDENVM_JDK}/include/linux")
  endif()
endif()
