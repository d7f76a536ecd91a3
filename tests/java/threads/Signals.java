// A Java handler receives a signal, and SIGTERM runs the shutdown hooks and ends the program with status 143.
// @status 143
package threads;

import static support.Out.attempt;
import static support.Out.show;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import sun.misc.Signal;

public class Signals {
  public static void main(String[] args) throws Exception {
    BlockingQueue<Signal> received = new ArrayBlockingQueue<>(1);
    Signal signal = new Signal("USR1");
    Signal.handle(signal, received::add);
    Signal.raise(signal);
    show("received", received.take(), signal.getNumber());
    attempt("unknown", () -> new Signal("NONE"));
    attempt("not to be had", () -> Signal.handle(new Signal("KILL"), received::add));

    Runtime.getRuntime().addShutdownHook(new Thread(() -> show("hook", "ran")));
    Signal.raise(new Signal("TERM"));
    Thread.sleep(Long.MAX_VALUE);
  }
}
