import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.util.Random;
import java.util.function.Supplier;
import sun.misc.Unsafe;

/** Prints the sizes of some objects, and counts those that lie off the given alignment while others come and go. */
public class Aligned {
    static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    static final Object[] KEPT = new Object[2000];

    public static void main(String[] arguments) throws Exception {
        printSize(Object::new);
        printSize(() -> new int[4]);
        printSize(() -> new int[5]);
        printSize(() -> new long[40]);

        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        Unsafe unsafe = (Unsafe) field.get(null);
        int alignment = Integer.parseInt(arguments[0]);
        int misplaced = 0;
        Random random = new Random(1);
        for (int turn = 0; turn < 100_000; turn++) {
            int index = random.nextInt(KEPT.length);
            if (unsafe.getLong(KEPT, Unsafe.ARRAY_OBJECT_BASE_OFFSET + 8L * index) % alignment != 0) {
                misplaced++;
            }
            KEPT[index] = turn % 3 == 0 ? new StringBuilder() : new byte[random.nextInt(200)];
            if (turn % 40_000 == 0) {
                System.gc();
            }
        }
        System.out.println(misplaced + " are misplaced");
    }

    static void printSize(Supplier<Object> maker) {
        long size = 0;
        for (int attempt = 0; attempt < 2; attempt++) { // The first one links.
            long before = THREADS.getCurrentThreadAllocatedBytes();
            KEPT[0] = maker.get();
            size = THREADS.getCurrentThreadAllocatedBytes() - before;
        }
        System.out.println(size);
    }
}
