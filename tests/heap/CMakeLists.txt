edenvm_test(heap edenvm_heap)

# The fast tier inlines the TLAB-only allocator into handlers that have no frame, so it may call nothing.
add_library(heap_tlab_only OBJECT tlab_only.cpp)
set_target_properties(heap_tlab_only PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(heap_tlab_only PRIVATE edenvm_heap)
target_compile_options(heap_tlab_only PRIVATE -O2)
add_test(NAME TlabOnlyAllocatorCallsNothing COMMAND ${CMAKE_NM} --undefined-only $<TARGET_OBJECTS:heap_tlab_only>)
set_tests_properties(TlabOnlyAllocatorCallsNothing PROPERTIES FAIL_REGULAR_EXPRESSION "memset|edenvm" LABELS heap)

# The racing tests again, with the whole heap under ThreadSanitizer, which excludes the other sanitizers.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  get_target_property(heap_sources edenvm_heap SOURCES)
  add_executable(heap_tsan_test race_test.cpp test_heap.cpp ${heap_sources})
  set_target_properties(heap_tsan_test PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
    EXPORT_COMPILE_COMMANDS OFF)  # Or clang-tidy would check each of its sources twice.
  target_include_directories(heap_tsan_test PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(heap_tsan_test PRIVATE -O1 -fsanitize=thread)
  target_link_options(heap_tsan_test PRIVATE -fsanitize=thread)
  target_link_libraries(heap_tsan_test PRIVATE GTest::gtest_main fmt::fmt Threads::Threads)

  # GCC 12's ThreadSanitizer cannot start where the kernel randomises more than 28 address bits. Containers may
  # forbid turning that off.
  execute_process(COMMAND setarch -R true RESULT_VARIABLE setarch_status OUTPUT_QUIET ERROR_QUIET)
  if(setarch_status EQUAL 0)
    set(fixed_addresses setarch -R)
  endif()
  add_test(NAME HeapRacesUnderThreadSanitizer COMMAND ${fixed_addresses} $<TARGET_FILE:heap_tsan_test>)
  set_tests_properties(HeapRacesUnderThreadSanitizer PROPERTIES LABELS heap TIMEOUT 300)
endif()
