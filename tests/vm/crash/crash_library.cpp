// The native methods of programs/Crash.java: each has one of the faults that JNI libraries have.
#include <jni.h>
#include <pthread.h>

#include <cstdlib>
#include <thread>

namespace {

int* volatile nowhere = nullptr;
void (*volatile no_function)() = nullptr;
volatile int zero = 0;

int descend(int depth) {
  return depth == zero ? 0 : descend(depth + 1) + 1;
}

void write_nowhere() {
  *nowhere = 1;
}

}  // namespace

extern "C" {

JNIEXPORT void Java_Crash_writeNowhere(JNIEnv* /*env*/, jclass /*owner*/) {
  write_nowhere();
}

JNIEXPORT void Java_Crash_callNowhere(JNIEnv* /*env*/, jclass /*owner*/) {
  no_function();
}

JNIEXPORT void Java_Crash_recurse(JNIEnv* /*env*/, jclass /*owner*/) {
  descend(1);
}

// The C library notices while it holds the lock of its arena.
JNIEXPORT void Java_Crash_freeTwice(JNIEnv* /*env*/, jclass /*owner*/) {
  constexpr size_t kTooLargeForACache = 5000;
  void* volatile block = std::malloc(kTooLargeForACache);
  void (*volatile release)(void*) = std::free;
  release(block);
  release(block);
}

JNIEXPORT void Java_Crash_crashOwnThread(JNIEnv* /*env*/, jclass /*owner*/) {
  std::thread([] {
    pthread_setname_np(pthread_self(), "helper");
    write_nowhere();
  }).join();
}

// From here on malloc fails, as long as the address space has a limit.
JNIEXPORT void Java_Crash_takeAllMemory(JNIEnv* /*env*/, jclass /*owner*/) {
  for (size_t bytes = size_t{1} << 30; bytes > 0; bytes /= 2) {
    while (std::malloc(bytes) != nullptr) {
    }
  }
}
}
