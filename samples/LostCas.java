/**
 * A lost CAS. A new thread has no TLAB, so its first `new` must take one from eden with a compare-and-swap, while
 * a rival keeps taking memory from the same eden. The window for a loss is a few instructions wide, so the stepper
 * holds it open:
 *
 * <pre>
 *   break new Prize
 *   continue
 *   race       at the next CAS, the rival runs between the load of eden's top and the swap
 *   phase      tlab: there is none
 *   phase      eden-cas: lost
 *   phase      eden-cas: won
 * </pre>
 */
public class LostCas {
    static class Prize {}

    static volatile Object latest;
    static volatile boolean isOver;

    static class Rival extends Thread {
        @Override
        public void run() {
            while (!isOver) {
                latest = new long[100];
            }
        }
    }

    static class Latecomer extends Thread {
        Prize prize;

        Latecomer() throws ClassNotFoundException {
            // Loading the class allocates, and would give the new thread its TLAB too early.
            Class.forName(Prize.class.getName());
        }

        @Override
        public void run() {
            prize = new Prize();
        }
    }

    public static void main(String[] args) throws Exception {
        Latecomer latecomer = new Latecomer();
        new Rival().start();
        while (latest == null) {
            Thread.yield();
        }
        latecomer.start();
        latecomer.join();
        isOver = true;
        System.out.println(latecomer.prize != null ? "Win or lose a CAS, the object is made." : "No object.");
    }
}
