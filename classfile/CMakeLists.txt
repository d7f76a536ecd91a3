edenvm_library(classfile fmt::fmt ${CMAKE_DL_LIBS})

# zlib and libzip are loaded on first use, the latter by the name that the linker would have recorded.
target_include_directories(edenvm_classfile PRIVATE ${libzip_INCLUDE_DIRS} ${ZLIB_INCLUDE_DIRS})
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${pkgcfg_lib_libzip_zip} OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "SONAME +([^\n]+)" soname_line "${headers}")
set_source_files_properties(source/libzip.cpp PROPERTIES COMPILE_DEFINITIONS EDENVM_LIBZIP_SONAME="${CMAKE_MATCH_1}")
