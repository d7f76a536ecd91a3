/** Fills some TLABs with small objects, sleeps, and fills some more. */
public class Idle {
    static Object latest;

    static void allocate() {
        for (int index = 0; index < 5000; index++) {
            latest = new Object();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        allocate();
        Thread.sleep(50);
        allocate();
        Runtime.getRuntime().halt(0); // An orderly end has a thread of its own, which takes a TLAB.
    }
}
