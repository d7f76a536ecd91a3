import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
import support.Peek;

/**
 * What JDK 25's -XX:+UseCompactObjectHeaders saves. It moves the class pointer into the top 22 bits of the mark
 * word, so a header has 8 bytes and not 12. Objects are rounded up to eights, so each saves eight bytes or nothing.
 *
 * Run it on JDK 25, with that option and without.
 */
public class CompactHeaders {
    record Point(int x, int y) {}

    static final com.sun.management.ThreadMXBean THREADS =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    static Object kept;

    static void show(String name, Supplier<Object> maker) {
        kept = maker.get(); // The first one may load its class.
        long before = THREADS.getCurrentThreadAllocatedBytes();
        kept = maker.get();
        long size = THREADS.getCurrentThreadAllocatedBytes() - before;
        System.out.printf("%-8s %2d bytes, mark word %016x%n", name, size, Peek.markWord(kept));
    }

    public static void main(String[] args) {
        THREADS.getCurrentThreadAllocatedBytes(); // So may this.
        show("Object", Object::new);
        show("Integer", () -> 1000);
        show("Point", () -> new Point(3, 4));
        show("int[3]", () -> new int[3]);
        show("long[3]", () -> new long[3]);
    }
}
