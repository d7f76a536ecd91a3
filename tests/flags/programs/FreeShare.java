import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;

/** Prints how much of the old generation is free, in tenths, once it has grown and once it has shrunk. */
public class FreeShare {
    static byte[][] kept = new byte[4][];

    public static void main(String[] arguments) {
        for (int index = 0; index < kept.length; index++) {
            kept[index] = new byte[10 << 20];
        }
        printAfterCollections();
        kept[0] = kept[1] = kept[2] = null;
        printAfterCollections();
    }

    static void printAfterCollections() {
        for (int count = 0; count < 12; count++) {
            System.gc();
        }
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getName().equals("Tenured Gen")) {
                MemoryUsage usage = pool.getUsage();
                System.out.println(Math.round(10 - 10.0 * usage.getUsed() / usage.getCommitted()));
            }
        }
    }
}
