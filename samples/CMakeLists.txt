# -XDignore.symbol.file quiets the warning about sun.misc.Unsafe, which no annotation can suppress. Later JDKs warn of
# each of its methods too, which the samples cannot do without.
if(EDENVM_JDK_RELEASE EQUAL 17)
  set(warnings -Xlint:all -Werror)
else()
  set(warnings -Xlint:none -nowarn)
endif()
edenvm_java_classes(samples ${PROJECT_BINARY_DIR}/samples SOURCES *.java FLAGS ${warnings} -XDignore.symbol.file)
