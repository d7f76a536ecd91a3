import support.Peek;

/**
 * Each thread allocates from a piece of eden of its own, a thread-local allocation buffer (TLAB). Here two
 * threads take strict turns to make a 24-byte object, and still each thread's objects lie side by side.
 *
 * Try -XX:-UseTLAB: both then bump eden's own pointer, and their objects alternate, 48 bytes apart.
 */
public class Neighbours {
    static final int THREADS = 2;

    static volatile int turn;

    static class Brick {
        long weight;
    }

    static class Mason extends Thread {
        final Brick[] bricks = new Brick[5];
        final int number;

        Mason(int number) {
            this.number = number;
        }

        @Override
        public void run() {
            for (int i = 0; i < bricks.length; i++) {
                while (turn % THREADS != number) {
                    Thread.yield(); // Unlike a lock or a queue, this allocates nothing.
                }
                bricks[i] = new Brick();
                turn++; // Safe, since only the thread whose turn it is gets here.
            }
        }
    }

    static Mason[] takeTurns() throws InterruptedException {
        Mason[] masons = new Mason[THREADS];
        for (int number = 0; number < THREADS; number++) {
            masons[number] = new Mason(number);
        }
        for (Mason mason : masons) {
            mason.start();
        }
        for (Mason mason : masons) {
            mason.join();
        }
        return masons;
    }

    public static void main(String[] args) throws InterruptedException {
        // A rehearsal: the first run loads classes, and the objects made for that would come between ours.
        Peek.address(takeTurns());

        Mason[] masons = takeTurns();
        for (Mason mason : masons) {
            System.out.printf("thread %d, bytes from one object to the next:", mason.number);
            for (int i = 1; i < mason.bricks.length; i++) {
                System.out.printf(" %d", Peek.address(mason.bricks[i]) - Peek.address(mason.bricks[i - 1]));
            }
            System.out.println();
        }
        long apart = Math.abs(Peek.address(masons[1].bricks[0]) - Peek.address(masons[0].bricks[0]));
        System.out.printf("bytes between the two threads' first objects: %d%n", apart);
    }
}
