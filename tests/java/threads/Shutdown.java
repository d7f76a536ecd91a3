// The ways a program ends. Each variant chooses one; hooks run in all but halt, and daemon threads delay
// none.
// @status 7
// @variant -Dending=exit
// @variant -Dending=halt
// @variant -Dending=exit-elsewhere
// @variant -Dending=last-thread
package threads;

import static support.Out.attempt;
import static support.Out.show;
import static support.Out.thrownBy;

import support.Out;
import support.Threads;

public class Shutdown {
  static final int STATUS = 7;

  static void startDaemon(Out.Action action) {
    Thread daemon = new Thread(() -> thrownBy(action));
    daemon.setDaemon(true);
    daemon.start();
  }

  public static void main(String[] args) throws InterruptedException {
    Runtime runtime = Runtime.getRuntime();
    String ending = System.getProperty("ending");
    show("ending", ending);
    Thread removed = new Thread(() -> show("removed hook", "ran"));
    runtime.addShutdownHook(removed);
    runtime.removeShutdownHook(removed);
    runtime.addShutdownHook(new Thread(() -> {
      System.gc();
      attempt("adding a hook in a hook", () -> runtime.addShutdownHook(new Thread()));
      if (ending.equals("last-thread")) {
        runtime.halt(STATUS);
      }
    }));
    startDaemon(() -> Thread.sleep(Long.MAX_VALUE));

    Thread main = Thread.currentThread();
    try {
      switch (ending) {
        case "exit" -> System.exit(256 + STATUS);
        case "halt" -> runtime.halt(STATUS);
        case "exit-elsewhere" -> Threads.start("exiting", () -> System.exit(STATUS)).join();
        default -> Threads.start("last", () -> {
          main.join();
          show("outlived main", main.getState());
        });
      }
    } finally {
      show("finally", "ran");
    }
  }
}
