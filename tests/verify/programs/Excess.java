// Makes too much of one thing, and prints what that throws.
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Semaphore;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import support.GeneratedLoader;
import support.Out;

public class Excess extends ClassLoader {
  // Loads them from the top down, so that no loader recurses.
  static void chain(String first, String next, int count) throws ClassNotFoundException {
    GeneratedLoader loader = new GeneratedLoader(first);
    for (int index = 1; index < count; index++) {
      loader.add(next.replace("$0", "T" + (index - 1)).replace("$1", "T" + index));
      loader.loadClass("T" + index);
    }
    loader.add("class Last " + (first.startsWith("class") ? "extends" : "implements") + " T" + (count - 1));
    Class.forName("Last", true, loader);
  }

  // There are 2^100 paths from the class to T0.
  static void diamonds() throws Throwable {
    StringBuilder text = new StringBuilder("interface T0\n");
    for (int level = 1; level <= 100; level++) {
      text.append("interface L% implements $, interface R% implements $, interface T% implements L% implements R%\n"
          .replace("%", "" + level).replace("$", "T" + (level - 1)));
    }
    new GeneratedLoader(text + "class C implements T100, method static run ()V, getstatic C.absent I, return")
        .call("C.run");
  }

  static Class<?> nested(int depth) {
    ClassWriter writer = new ClassWriter(0);
    String signature = "LN<".repeat(depth / 10) + "LN;" + ">;".repeat(depth / 10);
    writer.visit(Opcodes.V17, 0, "N", signature, "java/lang/Object", null);
    Deque<AnnotationVisitor> open = new ArrayDeque<>();
    open.push(writer.visitAnnotation("LAbsent;", true));
    while (open.size() < depth) {
      open.push(open.peek().visitArray("value"));
    }
    open.forEach(AnnotationVisitor::visitEnd);
    byte[] bytes = writer.toByteArray();
    return new Excess().defineClass("N", bytes, 0, bytes.length);
  }

  static void threads() throws InterruptedException {
    Semaphore go = new Semaphore(0);
    Deque<Thread> started = new ArrayDeque<>();
    Out.attempt("threads", () -> {
      while (started.size() < 1000) {
        Thread thread = new Thread(null, go::acquireUninterruptibly, "waiter", 64 << 20);
        thread.start();
        started.add(thread);
      }
    });
    go.release(started.size());
    for (Thread thread : started) {
      thread.join();
    }
    Thread later = new Thread(() -> System.out.println("a later thread runs"));
    later.start();
  }

  public static void main(String[] arguments) throws InterruptedException {
    String what = arguments[0];
    int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 0;
    switch (what) {
      case "superclasses" -> Out.attempt(what, () -> chain("class T0", "class $1 extends $0", count - 1));
      case "superinterfaces" -> Out.attempt(what, () -> chain("interface T0", "interface $1 implements $0", count));
      case "diamonds" -> Out.attempt(what, Excess::diamonds);
      case "bytes" -> Out.attempt(what, () -> new Excess().defineClass("Big", new byte[count], 0, count));
      case "annotations" -> Out.attempt(what, () -> nested(count).getAnnotations());
      case "signature" -> Out.attempt(what, () -> nested(count).getGenericSuperclass());
      default -> threads();
    }
  }
}
