import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.CharBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Prints the virtual time, which is the count of bytecode, after code that the fast tier reshapes or leaves. */
public class Counting {
  static int sink;

  static boolean contains(int[] values, int wanted) {
    for (int value : values) {
      if (value == wanted) {
        return true;
      }
    }
    return false;
  }

  static int fibonacci(int n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  }

  static synchronized int sumUnderLock(int count) {
    int sum = 0;
    do {
      sum += count;
    } while (--count > 0);
    return sum;
  }

  static int loops(int round) {
    int sum = 0;
    long wide = round;
    outer:
    while (wide-- > round - 6) {
      switch ((int) wide & 3) {
        case 0: continue;
        case 1: continue outer;
        default:
      }
      double real = 0;
      do {
        real += 0.5;
      } while (real < 2);
      do {
        sum++;
      } while (contains(new int[] {1, 2, 5}, sum));
    }
    return sum;
  }

  static int throwing(int round) {
    try {
      return 100 / (round % 3) + new int[2][round % 4].length;
    } catch (ArithmeticException | ArrayIndexOutOfBoundsException expected) {
      return -1;
    }
  }

  static int characterOf(CharSequence text, int index) {
    try {
      return text.charAt(index);
    } catch (IndexOutOfBoundsException expected) {
      return -1;
    }
  }

  static void descend() {
    sink++;
    descendFurther(1, 2, 3);
  }

  static void descendFurther(long first, long second, long third) {
    sink++;
    descend();
  }

  static void overflow(int head) {
    if (head > 0) {
      overflow(head - 1);
      return;
    }
    try {
      sink = 0;
      descend();
    } catch (StackOverflowError expected) {
      System.out.println("overflow at depth " + sink);
    }
  }

  static void measure(String name, Callable<Object> work) throws Exception {
    for (int round = 0; round < 1500; round++) {
      sink = round;
      work.call();
    }
    System.out.println(name + " " + System.nanoTime());
  }

  public static void main(String[] arguments) throws Throwable {
    measure("loops", () -> loops(sink));
    measure("recursion", () -> fibonacci(sink % 9));
    measure("locks", () -> sumUnderLock(sink % 5));
    measure("exceptions", () -> throwing(sink));

    // The receiver's class changes once the site is translated, and some receivers have intrinsics.
    List<Object> keys = List.of("text", 7, 2.5, List.of("\u20ac"), new Object(), "\u20acuro");
    Map<Object, Object> map = new HashMap<>();
    measure("receivers", () -> map.put(keys.get(sink < 700 ? 0 : sink % keys.size()), ""));
    // String.charAt is translated, since its intrinsic declines a bad index. A call through the table then enters it.
    List<CharSequence> texts = List.of("text", new StringBuilder("ab"), new StringBuffer("cd"), CharBuffer.wrap("ef"));
    measure("tables", () -> characterOf(texts.get(sink % texts.size()), sink % 3 == 0 ? -1 : 1));
    measure("strings", () -> map.get(new StringBuilder("\u20ac").append(sink).toString().substring(sink % 2)));
    measure("streams", () -> IntStream.range(0, 5).mapToObj(n -> "n" + n).filter(s -> s.contains("3")).count());
    measure("reflection", () -> Counting.class.getDeclaredMethod("loops", int.class).invoke(null, sink));

    for (int head = 0; head < 4; head++) {
      overflow(head);
    }

    var handle = MethodHandles.lookup()
        .findStatic(Counting.class, "fibonacci", MethodType.methodType(int.class, int.class));
    for (int round = 0; round < 1500; round++) {
      sink += (int) handle.invokeExact(round % 4);
    }
    System.out.println("handles " + System.nanoTime());
  }
}
