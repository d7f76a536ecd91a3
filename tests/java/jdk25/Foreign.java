// The foreign function and memory API: segments, a shared arena that is closed while in use, downcalls and upcalls.
// @flags --enable-native-access=ALL-UNNAMED
// @collect-every 5000
package jdk25;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static support.Out.attempt;
import static support.Out.show;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.CountDownLatch;

public class Foreign {
  static final Linker LINKER = Linker.nativeLinker();

  public static void main(String[] args) throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      downcalls(arena);
      upcalls(arena);
    }
    closingWhileInUse();
  }

  static MethodHandle function(String name, FunctionDescriptor type, Linker.Option... options) {
    return LINKER.downcallHandle(LINKER.defaultLookup().findOrThrow(name), type, options);
  }

  static void downcalls(Arena arena) throws Throwable {
    show("strlen", (long) function("strlen", FunctionDescriptor.of(JAVA_LONG, ADDRESS)).invokeExact(arena.allocateFrom("eden")));
    show("ldexp", (double) function("ldexp", FunctionDescriptor.of(JAVA_DOUBLE, JAVA_DOUBLE, JAVA_INT)).invokeExact(1.5, 4));
    show("htons", (short) function("htons", FunctionDescriptor.of(JAVA_SHORT, JAVA_SHORT)).invokeExact((short) 0xff01));

    MemoryLayout quotient = MemoryLayout.structLayout(JAVA_INT, JAVA_INT);
    show("div", ((MemorySegment) function("div", FunctionDescriptor.of(quotient, JAVA_INT, JAVA_INT)).invoke(arena, 17, 5)).toArray(JAVA_INT));

    MemorySegment text = arena.allocate(40);
    function("sprintf", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, JAVA_INT, JAVA_DOUBLE), Linker.Option.firstVariadicArg(2))
        .invoke(text, arena.allocateFrom("%d and %.2f"), 7, 0.125);
    show("sprintf", text.getString(0));

    MemorySegment state = arena.allocate(Linker.Option.captureStateLayout());
    int status = (int) function("close", FunctionDescriptor.of(JAVA_INT, JAVA_INT), Linker.Option.captureCallState("errno")).invoke(state, -1);
    show("errno", status, state.get(JAVA_INT, 0));

    byte[] bytes = new byte[6];
    function("memset", FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT, JAVA_LONG), Linker.Option.critical(true))
        .invoke(MemorySegment.ofArray(bytes).asSlice(2), 9, 3L);
    show("memset in the heap", bytes);
  }

  static int compare(MemorySegment left, MemorySegment right) {
    if (left.get(JAVA_INT, 0) == 5) {
      System.gc();
    }
    return Integer.compare(left.get(JAVA_INT, 0), right.get(JAVA_INT, 0));
  }

  static MemorySegment runOnThreadOfC(MemorySegment argument) {
    show("on a thread of C", argument.address(), Thread.currentThread().isDaemon());
    return argument;
  }

  static MemorySegment stub(String name, FunctionDescriptor type, Arena arena) throws Exception {
    return LINKER.upcallStub(MethodHandles.lookup().findStatic(Foreign.class, name, type.toMethodType()), type, arena);
  }

  static void upcalls(Arena arena) throws Throwable {
    MemorySegment numbers = arena.allocateFrom(JAVA_INT, 5, -2, 9, 0, 3);
    MemoryLayout element = ADDRESS.withTargetLayout(JAVA_INT);
    function("qsort", FunctionDescriptor.ofVoid(ADDRESS, JAVA_LONG, JAVA_LONG, ADDRESS))
        .invoke(numbers, 5L, 4L, stub("compare", FunctionDescriptor.of(JAVA_INT, element, element), arena));
    show("qsort", numbers.toArray(JAVA_INT));

    MemorySegment id = arena.allocate(JAVA_LONG);
    function("pthread_create", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS))
        .invoke(id, MemorySegment.NULL, stub("runOnThreadOfC", FunctionDescriptor.of(ADDRESS, ADDRESS), arena), MemorySegment.ofAddress(11));
    function("pthread_join", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, ADDRESS)).invoke(id.get(JAVA_LONG, 0), MemorySegment.NULL);
  }

  // The memory is so large that freeing it unmaps it, so a late access would crash.
  static void closingWhileInUse() throws Exception {
    for (int round = 0; round < 5; round++) {
      Arena arena = Arena.ofShared();
      MemorySegment memory = arena.allocate(40 << 20);
      CountDownLatch hasBegun = new CountDownLatch(1);
      Thread user = Thread.ofPlatform().start(() -> attempt("in use", (support.Out.Action) () -> {
        for (long turn = 0; ; turn++) {
          memory.set(JAVA_BYTE, turn % 4096, (byte) 1);
          if (turn == 2000) {
            hasBegun.countDown();
          }
        }
      }));
      hasBegun.await();
      arena.close();
      user.join();
    }
  }
}
