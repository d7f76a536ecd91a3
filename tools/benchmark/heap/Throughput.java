/**
 * usage: Throughput THREADS OBJECTS
 *
 * Each thread makes that many objects of 24 bytes. Prints a checksum, and on standard error the nanoseconds taken.
 */
public class Throughput {
    static final class Cell {
        final long value;

        Cell(long value) {
            this.value = value;
        }
    }

    /**
     * Any cell might be stored here, so all escape. Few are, or the threads would contend for this field's card
     * and not for eden.
     */
    static volatile Cell kept;

    static long allocate(int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            Cell cell = new Cell(i);
            sum += cell.value;
            if ((i & 0xFFFF) == 0) {
                kept = cell;
            }
        }
        return sum;
    }

    static long run(int threadCount, int count) throws InterruptedException {
        long[] sums = new long[threadCount];
        Thread[] threads = new Thread[threadCount];
        for (int i = 0; i < threadCount; i++) {
            int index = i;
            threads[i] = new Thread(() -> sums[index] = allocate(count));
            threads[i].start();
        }
        long total = 0;
        for (int i = 0; i < threadCount; i++) {
            threads[i].join();
            total += sums[i];
        }
        return total;
    }

    public static void main(String[] args) throws InterruptedException {
        int threads = Integer.parseInt(args[0]);
        int count = Integer.parseInt(args[1]);
        run(1, count / 4); // Touches all of eden.
        long start = System.nanoTime();
        long checksum = run(threads, count);
        System.err.println(System.nanoTime() - start);
        System.out.println(checksum);
    }
}
