import java.util.ArrayList;
import java.util.List;

/** Threads whose allocations depend on the schedule, the clock and identity hashes. */
public class Workers {
    static final int THREADS = 4;
    static final int ITEMS = 50_000;
    static final List<Object> shared = new ArrayList<>();
    static Object kept;

    static class Item {}

    static class Farewell {}

    static void work() {
        for (int count = 0; count < ITEMS; count++) {
            Item item = new Item();
            if (count % 1000 == 0) {
                synchronized (shared) {
                    shared.add(new byte[(int) (System.nanoTime() / 1000 & 63) + (item.hashCode() & 63) + shared.size()]);
                }
            }
        }
        Thread.currentThread().setName("retired");
        kept = new Farewell();
    }

    public static void main(String[] args) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (int number = 0; number < THREADS; number++) {
            threads.add(new Thread(Workers::work, "worker " + number));
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        System.gc();
    }
}
