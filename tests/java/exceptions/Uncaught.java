// An exception that leaves main is printed with its causes, other threads finish, and the exit status is 1.
// @status 1
// @compare-stderr
package exceptions;

import static support.Out.attempt;

public class Uncaught {
  static void fail() {
    try {
      Integer.parseInt("zwölf");
    } catch (NumberFormatException cause) {
      IllegalStateException e = new IllegalStateException("outer", cause);
      e.addSuppressed(new ArithmeticException("suppressed"));
      throw e;
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Thread worker = new Thread(Uncaught::fail, "worker");
    worker.start();
    worker.join();
    Thread main = Thread.currentThread();
    new Thread(() -> attempt("joined main", () -> main.join())).start();
    fail();
  }
}
