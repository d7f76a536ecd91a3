# The VM, the HotSpot agent and the tools all link this, so it links nothing else of ours.
# libzstd is loaded on first use; only its header is needed here.
edenvm_library(trace_format ${CMAKE_DL_LIBS})
target_include_directories(edenvm_trace_format PRIVATE ${libzstd_INCLUDE_DIRS})
