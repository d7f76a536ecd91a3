# -XDignore.symbol.file quiets the warning about sun.misc.Unsafe, which no annotation can suppress.
edenvm_java_classes(samples ${PROJECT_BINARY_DIR}/samples
  SOURCES *.java
  FLAGS -Xlint:all -Werror -XDignore.symbol.file)
