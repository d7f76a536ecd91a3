// Prints values and exceptions in a form that is the same on every run. It uses no invokedynamic, so that a
// fault there does not hide what a simple program has to say.
package support;

import java.lang.reflect.Array;

public final class Out {
  public interface Task {
    Object call() throws Throwable;
  }

  public interface Action {
    void run() throws Throwable;
  }

  private Out() {}

  /** Prints one line: the label, then the values. Arrays show their elements. */
  public static void show(String label, Object... values) {
    StringBuilder line = new StringBuilder(label).append(':');
    for (Object value : values) {
      append(line.append(' '), value);
    }
    System.out.println(line);
  }

  /** Prints the task's result, or what it throws. */
  public static void attempt(String label, Task task) {
    Object outcome;
    try {
      outcome = task.call();
    } catch (Throwable thrown) {
      outcome = thrown;
    }
    show(label, outcome);
  }

  /** Prints "done", or what the action throws. */
  public static void attempt(String label, Action action) {
    Throwable thrown = thrownBy(action);
    show(label, thrown == null ? "done" : thrown);
  }

  /** Prints only the class of what the action throws, where the wording is each JVM's own. */
  public static void attemptTersely(String label, Action action) {
    Throwable thrown = thrownBy(action);
    show(label, thrown == null ? "done" : thrown.getClass().getName());
  }

  /** Null if the action ends normally. */
  public static Throwable thrownBy(Action action) {
    try {
      action.run();
      return null;
    } catch (Throwable thrown) {
      return thrown;
    }
  }

  /** Prints the exception and its whole stack trace. */
  public static void showTrace(String label, Throwable thrown) {
    show(label, thrown);
    for (StackTraceElement frame : thrown.getStackTrace()) {
      show("  at", withoutAddresses(frame.toString()));
    }
  }

  /** Blanks the identity hashes of loaders and modules, and the addresses in the names of hidden classes. */
  public static String withoutAddresses(String text) {
    if (text.indexOf('@') < 0 && !text.contains("/0x")) {
      return text;
    }
    return text.replaceAll("(@0x|@|/0x)[0-9a-f]+\\b", "$1...");
  }

  private static void append(StringBuilder line, Object value) {
    if (value instanceof Throwable thrown) {
      appendThrowable(line, thrown);
    } else if (value != null && value.getClass().isArray()) {
      line.append('[');
      for (int i = 0; i < Array.getLength(value); i++) {
        append(line.append(i == 0 ? "" : ", "), Array.get(value, i));
      }
      line.append(']');
    } else {
      line.append(value);
    }
  }

  private static void appendThrowable(StringBuilder line, Throwable thrown) {
    line.append(thrown.getClass().getName());
    if (thrown.getMessage() != null) {
      line.append(": ").append(withoutAddresses(thrown.getMessage()));
    }
    if (thrown.getCause() != null) {
      appendThrowable(line.append(" <- "), thrown.getCause());
    }
  }
}
