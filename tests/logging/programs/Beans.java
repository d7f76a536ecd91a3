import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** Prints each collector's name, pools, count and time, after some full collections of many objects. */
public class Beans {
    static int[][] kept = new int[200_000][1];

    public static void main(String[] args) {
        for (int round = 0; round < 5; round++) {
            System.gc();
        }
        for (GarbageCollectorMXBean bean : ManagementFactory.getGarbageCollectorMXBeans()) {
            System.out.println(String.join(";", bean.getName(), String.join(",", bean.getMemoryPoolNames()),
                    Long.toString(bean.getCollectionCount()), Long.toString(bean.getCollectionTime())));
        }
    }
}
