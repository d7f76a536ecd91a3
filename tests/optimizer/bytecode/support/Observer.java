/** Folds every value that a program shows it into one hash. Nothing that it is given escapes. */
public final class Observer {
  // Reading a stack trace is slow, so only a few in each round are read.
  private static final int TRACES_IN_A_ROUND = 2;

  static final boolean IS_DISTURBED = Boolean.getBoolean("disturbed");

  static long hash;
  private static int tracesLeft;

  private Observer() {}

  static void beginRound() {
    tracesLeft = TRACES_IN_A_ROUND;
  }

  static void see(int value) {
    hash = hash * 1000003 + value;
    if (IS_DISTURBED) {
      Disturber.tick();
    }
  }

  static void see(long value) {
    hash = hash * 1000003 + value;
  }

  static void see(float value) {
    see(Float.floatToIntBits(value));
  }

  static void see(double value) {
    see(Double.doubleToLongBits(value));
  }

  static void see(Object value) {
    if (value instanceof Box box) {
      see(box.i + 3 * box.v + 5 * box.b + 7 * box.c + 11 * box.s + (box.z ? 13 : 0) + 17 * box.j);
      see(box.f + box.d);
      see(box.o instanceof Box inner ? inner.i : box.o == null ? 0 : 1);
    } else if (value instanceof int[] numbers) {
      for (int number : numbers) {
        see(number);
      }
    } else if (value instanceof String text) {
      see(text.hashCode());
    } else {
      see(value == null ? -1 : -2);
    }
  }

  /** The program's frames, some of which may be inlined, must all be there with the right lines. */
  static void seeThrown(Throwable thrown) {
    see(thrown.getClass().getName());
    // HotSpot may forget the file and the lines of a running method that has been replaced.
    if (tracesLeft-- > 0 && !IS_DISTURBED) {
      boolean usesHandles = false;
      for (StackTraceElement frame : thrown.getStackTrace()) {
        if (frame.getClassName().startsWith("Seed")) {
          see(frame.getMethodName());
          see(frame.getLineNumber());
          usesHandles |= "WithHandles".equals(frame.getFileName());
        }
      }
      // Asked about a null after an invokeExact, HotSpot may blame the wrong operand, or crash.
      if (!(usesHandles && thrown instanceof NullPointerException)) {
        see(thrown.getMessage());
      }
    }
  }

  /** Makes the VM rebuild the frames that wait for this call. */
  static void seeStack() {
    seeThrown(new Throwable());
  }
}
