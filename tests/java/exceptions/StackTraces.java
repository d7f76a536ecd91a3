// What a stack trace holds and leaves out: constructors, initialisers, natives, reflection, lambdas and
// handles.
package exceptions;

import static support.Out.show;
import static support.Out.showTrace;
import static support.Out.thrownBy;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import support.GeneratedLoader;

public class StackTraces {
  static class Custom extends RuntimeException {
    Custom() {
      this("custom");
    }

    Custom(String message) {
      super(message);
    }

    @Override
    public Throwable fillInStackTrace() {
      return super.fillInStackTrace();
    }
  }

  static class Bare extends RuntimeException {
    Bare() {
      super("bare", null, false, false);
    }
  }

  static class Constructed {
    Constructed() {
      fail();
    }
  }

  static class Initialised {
    static final Throwable WHERE = new Throwable("in an initialiser");
  }

  public static void fail() {
    throw new Custom();
  }

  static Throwable deep(int depth) {
    return depth == 0 ? new Throwable() : deep(depth - 1);
  }

  public static void main(String[] args) throws Throwable {
    showTrace("constructor", thrownBy(Constructed::new));
    showTrace("initialiser", Initialised.WHERE);
    showTrace("not writable", new Bare());
    showTrace("native", thrownBy(() -> new Object().notify()));
    showTrace("arraycopy", thrownBy(() -> System.arraycopy(args, 0, args, 0, 1)));
    showTrace("library", thrownBy(() -> List.of("x").forEach(Integer::parseInt)));
    showTrace("reflection", thrownBy(() -> StackTraces.class.getMethod("fail").invoke(null)).getCause());
    MethodHandle handle =
        MethodHandles.lookup().findStatic(StackTraces.class, "fail", MethodType.methodType(void.class));
    showTrace("method handle", thrownBy(() -> handle.invoke()));
    showTrace("last of several lines", thrownBy(() -> "text"
        .trim()
        .substring(9)));
    showTrace("filled in again", deep(3).fillInStackTrace());
    show("depth", deep(100).getStackTrace().length, deep(3000).getStackTrace().length);
    show("current thread", (Object) Thread.currentThread().getStackTrace());

    GeneratedLoader loader = new GeneratedLoader("""
        class Lines
        method static numbered ()V, line 65535, nop, line 7, invokestatic Lines.bare ()V, line 8, return
        method static bare ()V, aconst_null, athrow
        """);
    showTrace("named loader", thrownBy(() -> loader.call("Lines.numbered")));
    StackTraceElement top = thrownBy(() -> Integer.parseInt("")).getStackTrace()[0];
    show("parts", top.getClassLoaderName(), top.getModuleName(), top.getFileName(), top.isNativeMethod());
  }
}
