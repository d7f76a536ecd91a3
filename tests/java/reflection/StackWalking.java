// StackWalker: frames and their details, the frames that it hides, and stacks that take several batches.
package reflection;

import static support.Out.attempt;
import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

public class StackWalking {
  static final StackWalker WITH_CLASSES = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  static class Callee {
    static Class<?> caller() {
      return WITH_CLASSES.getCallerClass();
    }
  }

  public static void walk(long unused) {
    WITH_CLASSES.forEach(frame -> show("frame", frame, frame.getDeclaringClass(), frame.getMethodType(),
        frame.getByteCodeIndex(), frame.getLineNumber()));
    StackWalker.getInstance(StackWalker.Option.SHOW_REFLECT_FRAMES)
        .forEach(frame -> show("with reflection", frame.getMethodName(), frame.isNativeMethod()));
    boolean seesLambda = StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().contains("$$Lambda")));
    show("hidden frames on request", seesLambda);
  }

  static Object atDepth(int depth, Function<Stream<StackWalker.StackFrame>, Object> walk) {
    return depth == 0 ? WITH_CLASSES.walk(walk) : atDepth(depth - 1, walk);
  }

  public static void main(String[] args) throws Throwable {
    attempt("walked", () -> StackWalking.class.getMethod("walk", long.class).invoke(null, 0));
    show("deep", atDepth(1500, Stream::count), atDepth(300, frames -> frames.skip(301).findFirst()));
    show("collecting and walking inside a walk", atDepth(40, frames -> frames.filter(frame -> {
      if (frame.getMethodName().equals("main")) {
        System.gc();
      }
      return (long) atDepth(0, Stream::count) > 40;
    }).count()));
    attempt("stream after the walk", () -> ((Stream<?>) atDepth(0, frames -> frames)).count());
    attempt("class not retained",
        () -> StackWalker.getInstance().walk(Stream::findFirst).get().getDeclaringClass());

    Method caller = Callee.class.getDeclaredMethod("caller");
    Supplier<Class<?>> reference = Callee::caller;
    show("caller", Callee.caller(), caller.invoke(null), reference.get(),
        MethodHandles.lookup().unreflect(caller).invoke());
  }
}
