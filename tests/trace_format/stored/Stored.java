/** The program behind the stored traces: a little of every kind of event. */
public class Stored implements Cloneable {
    static Object kept;

    static class Point {
        int x, y, z;
    }

    static void fill(int count) {
        for (int i = 0; i < count; i++) {
            kept = new Point();
        }
    }

    public static void main(String[] arguments) throws Exception {
        fill(50_000);
        kept = new byte[300_000];
        kept = new Stored().clone();
        kept = Stored.class.getDeclaredConstructor().newInstance();
        Thread worker = new Thread(() -> {
            fill(2);
            Thread.currentThread().setName("renamed é😀");
            fill(3);
        }, "worker");
        worker.start();
        worker.join();
        System.gc();
    }
}
