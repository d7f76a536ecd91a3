edenvm_test(heap edenvm_heap)

# The fast tier inlines the TLAB-only allocator into handlers that have no frame, so it may call nothing.
add_library(heap_tlab_only OBJECT tlab_only.cpp)
set_target_properties(heap_tlab_only PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(heap_tlab_only PRIVATE edenvm_heap)
target_compile_options(heap_tlab_only PRIVATE -O2)
add_test(NAME TlabOnlyAllocatorCallsNothing COMMAND ${CMAKE_NM} --undefined-only $<TARGET_OBJECTS:heap_tlab_only>)
set_tests_properties(TlabOnlyAllocatorCallsNothing PROPERTIES FAIL_REGULAR_EXPRESSION "memset|edenvm" LABELS heap)
