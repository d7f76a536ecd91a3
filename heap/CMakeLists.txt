edenvm_library(heap fmt::fmt Threads::Threads)
