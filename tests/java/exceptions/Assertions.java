// -ea, -da and -esa reach the classes and packages that they name, and a loader can override them.
// @variant
// @variant -ea
// @variant -ea:exceptions... -da:exceptions.Assertions$Quiet -esa
package exceptions;

import static support.Out.attempt;
import static support.Out.show;

import java.util.List;
import support.Out;

public class Assertions {
  static class Quiet {
    static void check() {
      assert false : "quiet";
    }
  }

  static class Overridden {
    static void check() {
      assert false : 42;
    }
  }

  public static void main(String[] args) {
    attempt("own", () -> {
      assert args.length > 0 : "no arguments";
    });
    attempt("nested", () -> Quiet.check());
    for (Class<?> type : List.of(Assertions.class, Quiet.class, Out.class, String.class,
        java.sql.Date.class)) {
      show(type.getName(), type.desiredAssertionStatus());
    }
    ClassLoader loader = Assertions.class.getClassLoader();
    // A nested class goes by the status of its outermost class.
    loader.setClassAssertionStatus("exceptions.Assertions", true);
    attempt("set by the loader", () -> Overridden.check());
    show("options as the loader sees them", Quiet.class.desiredAssertionStatus(),
        Out.class.desiredAssertionStatus());
  }
}
