# Finds the JDKs of the supported releases that have jni.h. The installed package uses this too.
#
#   EDENVM_JDK_17, EDENVM_JDK_21, EDENVM_JDK_25   the home of each, if there is one
#   EDENVM_RELEASES                               the numbers of those that were found
#   EDENVM_JDK, EDENVM_JDK_RELEASE                the one to build with: the oldest, unless it is given

function(edenvm_find_jdks)
  file(GLOB provided CONFIGURE_DEPENDS ${PROJECT_BINARY_DIR}/jdks/*/lib/jvm)
  file(GLOB installed /usr/lib/jvm/*)
  find_program(javac_on_path javac NO_CACHE)
  if(javac_on_path)
    file(REAL_PATH ${javac_on_path} javac_on_path)
    string(REGEX REPLACE "/bin/javac$" "" home_on_path ${javac_on_path})
  endif()

  set(releases "")
  foreach(jdk IN ITEMS ${EDENVM_JDK} ${provided} $ENV{JAVA_HOME} ${installed} ${home_on_path})
    if(EXISTS ${jdk}/release AND EXISTS ${jdk}/include/jni.h)
      file(STRINGS ${jdk}/release version REGEX "^JAVA_VERSION=")
      if(version MATCHES "\"(17|21|25)[.\"]" AND NOT CMAKE_MATCH_1 IN_LIST releases)
        list(APPEND releases ${CMAKE_MATCH_1})
        file(REAL_PATH ${jdk} home_of_${CMAKE_MATCH_1})
        set(EDENVM_JDK_${CMAKE_MATCH_1} ${home_of_${CMAKE_MATCH_1}} PARENT_SCOPE)
      endif()
    endif()
  endforeach()
  if(NOT releases)
    return()
  endif()

  if(NOT EDENVM_JDK)
    list(SORT releases)
  endif()
  list(GET releases 0 chosen)
  list(SORT releases)
  set(EDENVM_JDK ${home_of_${chosen}} CACHE PATH "Home of the JDK to build with" FORCE)
  set(EDENVM_JDK_RELEASE ${chosen} PARENT_SCOPE)
  set(EDENVM_RELEASES ${releases} PARENT_SCOPE)
endfunction()

edenvm_find_jdks()
