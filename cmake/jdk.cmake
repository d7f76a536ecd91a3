# Sets EDENVM_JDK to the home of a JDK 17 that has jni.h, if there is one. The installed package uses this too.

function(edenvm_find_jdk)
  file(GLOB installed_jdks /usr/lib/jvm/*)
  foreach(jdk IN ITEMS $ENV{JAVA_HOME} ${installed_jdks})
    if(EXISTS ${jdk}/release AND EXISTS ${jdk}/include/jni.h)
      file(STRINGS ${jdk}/release is_17 REGEX "^JAVA_VERSION=\"17[.\"]")
      if(is_17)
        file(REAL_PATH ${jdk} jdk)
        set(EDENVM_JDK ${jdk} CACHE PATH "Home of a JDK 17" FORCE)
        return()
      endif()
    endif()
  endforeach()
endfunction()

if(NOT EDENVM_JDK)
  edenvm_find_jdk()
endif()
