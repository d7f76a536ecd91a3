// An initialiser that throws runs once, and leaves its class and the subclasses unusable (JVMS 5.5).
package linking;

import static support.Out.attempt;
import static support.Out.show;
import static support.Out.showTrace;
import static support.Out.thrownBy;

import support.Log;
import support.Out;

public class FailedInitialisation {
  static class Throwing {
    static final Object LEAKED = Log.note(leaked = new Throwing());
    static int value = Integer.parseInt("bad");

    static void method() {}

    @Override
    public String toString() {
      return "an instance";
    }
  }

  static class Heir extends Throwing {}

  static class Erring {
    static int value = fail();
  }

  interface Faulty {
    int VALUE = fail();

    default void method() {}
  }

  static class Implementer implements Faulty {}

  static Object leaked;

  static int fail() {
    throw new AssertionError("errors are not wrapped");
  }

  // Later updates of JDK 17 give the NoClassDefFoundError a cause, so only its own message is compared.
  static void again(String label, Out.Action use) {
    Throwable thrown = thrownBy(use);
    show(label, thrown.getClass(), thrown.getMessage());
  }

  public static void main(String[] args) {
    showTrace("first use", thrownBy(() -> Throwing.value++));
    again("getstatic", () -> show("value", Throwing.value));
    again("putstatic", () -> Throwing.value = 1);
    again("invokestatic", () -> Throwing.method());
    again("new", () -> new Throwing());
    again("subclass", () -> new Heir());
    again("subclass again", () -> new Heir());
    again("forName", () -> Class.forName(Throwing.class.getName()));
    again("reflection", () -> Throwing.class.getDeclaredMethod("method").invoke(null));
    show("what needs no initialisation", leaked, leaked instanceof Throwing, new Throwing[1]);
    Log.flush("runs of the initialiser");
    attempt("error", () -> Erring.value);
    again("error again", () -> Erring.value++);
    attempt("interface", () -> new Implementer());
    again("interface again", () -> new Implementer());
  }
}
