import static java.lang.invoke.MethodType.methodType;
import static org.objectweb.asm.Opcodes.*;
import static support.Out.attempt;
import static support.Out.show;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import support.Assembler;
import support.GeneratedLoader;
import support.Out;
import support.OwnLoader;

@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER, ElementType.TYPE_USE})
@interface Note {
  String value();

  long number() default 0;
}

@Note("first class")
class Thing1 implements IntSupplier {
  @Note("first field")
  static int state = 10;

  @Note(value = "first method", number = 1)
  static int plain(@Note("first parameter") int value) {
    return value + 1;
  }

  @Override
  public int getAsInt() {
    return 1;
  }

  static Supplier<String> lambda() {
    return () -> "first lambda";
  }

  static String around(Out.Action action) throws Throwable {
    action.run();
    System.gc();
    return "old code, " + plain(0) + " from a new call, line " + new Throwable().getStackTrace()[0].getLineNumber();
  }

  static Throwable failure(int[] none) {
    try {
      return new Error(Integer.toString(none.length));
    } catch (NullPointerException thrown) {
      return thrown;
    }
  }

  static void look(StringBuilder text, int[] numbers) {}
}

/** Its methods come in another order, and so do its constants. */
@Note("second class")
class Thing2 implements IntSupplier {
  @Note("second field")
  static int state = 20;

  static void look(StringBuilder text, int[] numbers) {
    Redefining.escaped = numbers;
  }

  static Throwable failure(int[] none) {
    return null;
  }

  static String around(Out.Action action) throws Throwable {
    return "new code";
  }

  @Override
  public int getAsInt() {
    return 2;
  }

  static Supplier<String> lambda() {
    return () -> "second lambda";
  }

  @Note(value = "second method", number = 1L << 40)
  static int plain(@Note("second parameter") int value) {
    long wide = value;
    double wider = wide + 2.0;
    return (int) wider;
  }
}

class Heir extends Thing1 {}

/** A loaded class gets a new file. */
public class Redefining {
  static final MethodHandle PLAIN;
  static volatile int[] escaped;

  static {
    try {
      PLAIN = MethodHandles.lookup().findStatic(Thing1.class, "plain", methodType(int.class, int.class));
    } catch (ReflectiveOperationException exception) {
      throw new AssertionError(exception);
    }
  }

  static void toSecond() throws Exception {
    Agent.redefine(Thing1.class, Thing2.class);
  }

  static void toFirst() throws Exception {
    Agent.redefine(Thing1.class, Thing1.class);
  }

  static int everyCall(Thing1 thing, IntSupplier heir) throws Throwable {
    return Thing1.plain(0) + 10 * thing.getAsInt() + 100 * heir.getAsInt() + 1000 * (int) PLAIN.invokeExact(0);
  }

  /** The frame of this loop lives through the changes. */
  static void hotCalls() throws Throwable {
    Thing1 thing = new Thing1();
    Heir heir = new Heir();
    int last = 0;
    for (int turn = 0; turn < 8000; turn++) {
      if (turn % 2000 == 1999) {
        Agent.redefine(Thing1.class, turn % 4000 == 1999 ? Thing2.class : Thing1.class);
      }
      int result = everyCall(thing, heir);
      if (result != last) {
        show("turn", turn, last = result);
      }
    }
  }

  static void whatWasMadeBefore() throws Throwable {
    Method method = Thing1.class.getDeclaredMethod("plain", int.class);
    Supplier<String> lambda = Thing1.lambda();
    Throwable failure = Thing1.failure(null);
    Thing1.state = 11;
    show("running", Thing1.around(Redefining::toSecond), Thing1.around(null));
    show("kept", Thing1.state, method.invoke(null, 0), lambda.get(), Thing1.lambda().get());
    show("old trace", failure.getStackTrace()[0].getMethodName());
    show("old annotations", method.getAnnotations(), method.getParameterAnnotations());
    method = Thing1.class.getDeclaredMethod("plain", int.class);
    show("new annotations", Thing1.class.getAnnotations(), Thing1.class.getDeclaredField("state").getAnnotations(),
        method.getAnnotations(), method.getParameterAnnotations(), method.getAnnotatedReturnType(),
        method.getParameters()[0].getName());
    toFirst();
  }

  /** Until the change, escape analysis can keep the array in this frame. */
  static int lend(int turn) throws Exception {
    int[] numbers = {turn, turn + 1};
    if (turn == 5000) {
      toSecond();
    }
    Thing1.look(null, numbers);
    return numbers[0];
  }

  static void objectInFrame() throws Exception {
    int[] first = null;
    for (int turn = 0; turn < 10000; turn++) {
      lend(turn);
      first = first == null ? escaped : first;
    }
    System.gc();
    show("escaped", first, escaped);
    toFirst();
  }

  static void otherThreads() throws Exception {
    Thread[] threads = new Thread[3];
    for (int index = 0; index < threads.length; index++) {
      threads[index] = new Thread(() -> {
        Thing1 thing = new Thing1();
        while (thing.getAsInt() == 1) {
          Thing1.look(new StringBuilder(), new int[1]);
        }
      });
      threads[index].start();
    }
    for (int turn = 0; turn < 10; turn++) {
      Thread.sleep(2);
      toFirst();
    }
    toSecond();
    for (Thread thread : threads) {
      thread.join();
    }
    show("other threads", "saw the change");
  }

  static void library() throws Exception {
    Probe.watched = Thread.currentThread();
    ClassFileTransformer min = Agent.transform("java/lang/Math", true,
        Agent.prologue("min(JJ)J", code -> code.visitMethodInsn(INVOKESTATIC, "Probe", "hit", "()V", false)));
    ClassFileTransformer init = Agent.transform("java/lang/Object", true, Agent.prologue("<init>()V", code -> {
      code.visitVarInsn(ALOAD, 0);
      code.visitMethodInsn(INVOKESTATIC, "Probe", "keep", "(Ljava/lang/Object;)V", false);
    }));
    for (int round = 0; round < 3; round++) {
      Probe.hits = 0;
      Probe.last = null;
      for (long turn = 0; turn < 3000; turn++) {
        Math.min(turn, new Heir().getAsInt());
      }
      Object last = Probe.last;
      int hits = Probe.hits;
      System.gc();
      show("library", hits, last == null ? null : last.getClass());
      Agent.instrumentation.retransformClasses(Math.class, Object.class);
      Agent.instrumentation.removeTransformer(min);
      Agent.instrumentation.removeTransformer(init);
    }
  }

  static void refusals() throws Throwable {
    String members = "field a I, field b I, method static f ()I, iconst_1, ireturn";
    GeneratedLoader loader = new GeneratedLoader("class A, " + members);
    Class<?> target = loader.loadClass("A");
    for (String text : new String[] {
        "class B, " + members,
        "class A extends java/lang/Thread, " + members,
        "class A implements java/lang/Runnable, " + members,
        "class final A, " + members,
        "class A, nesthost B, " + members,
        "class A, field b I, field a I, method static f ()I, iconst_2, ireturn",
        "class A, field c I, " + members,
        "class A, " + members + ", method private g ()V, return",
        "class A, field a I, field b I",
        "class A, field a I, field b I, method static synchronized f ()I, iconst_2, ireturn",
        "class A, field a I, field b I, method static f ()I, aconst_null, ireturn",
        "class A version 99, " + members,
        "class A, field a I, field b I, method static native f ()I",
        "class A, field a I, field b I, method static f ()I, iconst_3, ireturn"}) {
      byte[] file = Assembler.assemble(text).values().iterator().next();
      attempt(text, () -> Agent.instrumentation.redefineClasses(new ClassDefinition(target, file)));
      loader.attempt("A.f");
    }
    attempt("no class", () -> Agent.instrumentation.redefineClasses(new ClassDefinition(target, new byte[9])));
    Runnable lambda = () -> {};
    for (Class<?> fixed : new Class<?>[] {int.class, int[].class, lambda.getClass()}) {
      attempt("unmodifiable", () -> Agent.instrumentation.retransformClasses(fixed));
    }
    attempt("all or none", () -> Agent.instrumentation.redefineClasses(
        new ClassDefinition(Thing1.class, OwnLoader.bytesOf("Thing1")), new ClassDefinition(target, new byte[9])));
    show("still", new Thing1().getAsInt());
  }

  static WeakReference<?> redefineInOwnLoader() throws Throwable {
    GeneratedLoader loader = new GeneratedLoader("class A, method static f ()I, iconst_1, ireturn");
    loader.attempt("A.f");
    Agent.instrumentation.retransformClasses(loader.loadClass("A"));
    loader.attempt("A.f");
    return new WeakReference<>(loader);
  }

  public static void main(String[] args) throws Throwable {
    hotCalls();
    whatWasMadeBefore();
    objectInFrame();
    otherThreads();
    refusals();
    library();
    WeakReference<?> loader = redefineInOwnLoader();
    System.gc();
    System.gc();
    show("unloaded after a redefinition", loader.refersTo(null));
  }
}
