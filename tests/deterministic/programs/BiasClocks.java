import support.Marks;

/**
 * Looks just before and just after the end of the two periods of biased locking: a delay at start of one second, and
 * two seconds for a class's count of revocations to decay. The third revocation rebiases and the fifth ends biasing.
 */
public class BiasClocks {
    static class Item {}

    static void revokeAfter(int milliseconds, int times) throws InterruptedException {
        Thread.sleep(milliseconds);
        for (int i = 0; i < times; i++) {
            Item item = new Item();
            synchronized (item) {
                item.notify();
            }
        }
        System.out.println(Marks.state(new Item()));
    }

    public static void main(String[] args) throws InterruptedException {
        revokeAfter(800, 0);
        revokeAfter(400, 0);
        // Each pause restarts the count, so the fifth revocation never comes and the epoch wraps around.
        for (int round = 0; round < 4; round++) {
            revokeAfter(2100, 3);
        }
        revokeAfter(1900, 2);
    }
}
