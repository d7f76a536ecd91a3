// StackOverflowError can be caught again and again, wherever the recursion runs, and leaves no lock held.
// @variant
// @variant -Xss256k
// @collect-every 5000
package exceptions;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;
import static support.Out.thrownBy;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

public class StackOverflow {
  static final Object LOCK = new Object();
  static int depth;

  static class Nested {
    final Nested inner = new Nested();
  }

  static class Endless {
    static long value = plain(0, 0);
  }

  static long plain(long a, double b) {
    depth++;
    return plain(a + 1, b) + 1;
  }

  static void noLocals() {
    noLocals();
  }

  static synchronized void locking() {
    synchronized (LOCK) {
      locking();
    }
  }

  public static void reflective(Method self) throws Throwable {
    try {
      self.invoke(null, self);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  static void throughHandle(MethodHandle self) throws Throwable {
    self.invokeExact(self);
  }

  /** Every frame that was entered runs its finally block. */
  static void unwinding() {
    depth++;
    try {
      unwinding();
    } finally {
      depth--;
    }
  }

  /** Catches the error at the very end of the stack, and tries to call again from there. */
  static int catchingAtTheLimit() {
    try {
      return catchingAtTheLimit();
    } catch (StackOverflowError e) {
      return Integer.parseInt("42");
    }
  }

  public static void main(String[] args) throws Throwable {
    Method method = StackOverflow.class.getMethod("reflective", Method.class);
    MethodHandle handle = MethodHandles.lookup()
        .findStatic(StackOverflow.class, "throughHandle",
            MethodType.methodType(void.class, MethodHandle.class));
    List<Object> cycle = new ArrayList<>();
    cycle.add(List.of(cycle));
    // No class is to be initialised for the first time at the end of the stack.
    show("loaded", new InvocationTargetException(null), Integer.parseInt("1"));
    for (int round = 0; round < 3; round++) {
      depth = 0;
      Throwable error = thrownBy(() -> plain(0, 0));
      show("plain", error, depth > 300, error.getStackTrace().length > 300, error.getStackTrace()[1]);
      attempt("no locals", () -> noLocals());
      attempt("constructor", () -> new Nested());
      attempt("locking", () -> locking());
      show("held", Thread.holdsLock(LOCK), Thread.holdsLock(StackOverflow.class));
      attempt("reflection", () -> reflective(method));
      attempt("method handle", () -> throughHandle(handle));
      attempt("library", () -> cycle.hashCode());
      attemptTersely("initialiser", () -> Endless.value++);
      depth = 0;
      show("finally", thrownBy(() -> unwinding()), depth, catchingAtTheLimit());
    }
    for (long size : new long[] {0, 1, 200_000, 4_000_000}) {
      Thread thread = new Thread(null, () -> attempt("in a thread", () -> plain(0, 0)), "sized", size);
      thread.start();
      thread.join();
    }
  }
}
