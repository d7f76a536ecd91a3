// The search for a handler: order, ranges, finally, suppression, and the locks released on the way out.
package exceptions;

import static support.Out.attempt;
import static support.Out.show;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import support.GeneratedLoader;
import support.Log;

public class Handlers {
  record Resource(String name) implements AutoCloseable {
    @Override
    public void close() {
      throw new IllegalStateException(name);
    }
  }

  static String select(Throwable thrown) {
    try {
      try {
        throw thrown;
      } catch (FileNotFoundException | ArithmeticException e) {
        return "inner";
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        Log.note("finally");
      }
    } catch (RuntimeException e) {
      return e == thrown ? "outer" : "outer, wrapped";
    } catch (Throwable e) {
      return "last";
    }
  }

  static int finallyWins(int n) {
    try {
      return 10 / n;
    } finally {
      if (n++ == 0) {
        return -n;
      }
    }
  }

  static void unwind(Object[] locks, int depth) {
    synchronized (locks[depth]) {  // Out of bounds in the end.
      unwind(locks, depth + 1);
    }
  }

  static synchronized void staticThrower(Handlers instance) {
    instance.instanceThrower();
  }

  synchronized void instanceThrower() {
    show("held", Thread.holdsLock(this), Thread.holdsLock(Handlers.class));
    throw new IllegalStateException("locked");
  }

  public static void main(String[] args) {
    show("selected", select(new FileNotFoundException()), select(new EOFException()),
        select(new ArithmeticException()), select(new SecurityException()), select(new Error()),
        select(null));
    Log.flush("on the way");
    show("finally", finallyWins(5), finallyWins(0));

    Object[] locks = {new Object(), new Object(), new int[0]};
    attempt("unwind", () -> unwind(locks, 0));
    Handlers instance = new Handlers();
    attempt("synchronized methods", () -> staticThrower(instance));
    show("held", Thread.holdsLock(locks[0]), Thread.holdsLock(locks[2]), Thread.holdsLock(instance),
        Thread.holdsLock(Handlers.class));

    try (Resource first = new Resource("first"); Resource second = new Resource("second")) {
      throw new Error(first.name() + " and " + second.name());
    } catch (Error e) {
      show("suppressed", e, e.getSuppressed());
    }

    GeneratedLoader loader = new GeneratedLoader("""
        class Ranges
        method static endIsExcluded (I)I
          catch from to handler any
          from: iconst_1, iload 0
          to: idiv, ireturn
          handler: iconst_m1, ireturn
        method static stackIsCleared (I)I
          catch from to handler any
          lconst_1, iconst_1, iload 0
          from: idiv
          to: ireturn
          handler: instanceof java/lang/ArithmeticException, ireturn
        method static loopsThroughHandler (I)I
          catch handler done handler any
          aconst_null
          handler: iinc 0 1, iload 0, sipush 20000, if_icmpge done, athrow
          done: iload 0, ireturn
        """);
    loader.attempt("Ranges.endIsExcluded", 0);
    loader.attempt("Ranges.stackIsCleared", 0);
    loader.attempt("Ranges.loopsThroughHandler", 0);
  }
}
