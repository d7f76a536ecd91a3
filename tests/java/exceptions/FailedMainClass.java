// When the main class's initialiser throws, main never runs and the exit status is 1.
// @status 1
// @compare-stderr
package exceptions;

import static support.Out.show;

public class FailedMainClass {
  static {
    show("initialising on", Thread.currentThread().getName());
    Integer.parseInt("not a number");
  }

  public static void main(String[] args) {
    show("main", "ran");
  }
}
