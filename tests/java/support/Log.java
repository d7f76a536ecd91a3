// Records the order in which things happen.
package support;

import java.util.ArrayList;
import java.util.List;

public final class Log {
  private static final List<Object> EVENTS = new ArrayList<>();

  private Log() {}

  /** Returns the event, so that a call can stand in an expression. */
  public static synchronized <T> T note(T event) {
    EVENTS.add(event);
    return event;
  }

  /** Prints the events since the last call. */
  public static synchronized void flush(String label) {
    Out.show(label, EVENTS.toArray());
    EVENTS.clear();
  }
}
