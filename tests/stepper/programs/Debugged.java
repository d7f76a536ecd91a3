// The programs of the other tests in this folder.

import java.io.IOException;
import java.util.function.IntSupplier;

class Calls {
    public static void main(String[] args) {
        int sum = add(1, 2);
        IntSupplier supplier = () -> 7;
        countDown(3);
        try {
            divide(0);
        } catch (ArithmeticException error) {
            sum += Integer.bitCount(7);
        }
        System.out.println("sum " + (sum + supplier.getAsInt()));
        System.exit(args.length);
    }

    static int add(int left, int right) {
        return left + right;
    }

    /** Its loop begins at offset 0. */
    static void countDown(int count) {
        while (count > 0) {
            count--;
        }
    }

    static int divide(int divisor) {
        return 1 / divisor;
    }
}

class Values {
    Object next;

    public static void main(String[] args) {
        long big = 1L << 40;
        double half = 0.5;
        char letter = 'x';
        boolean yes = true;
        String text = "bell\u0007";
        Values list = new Values();
        list.next = new Object[] {null, new int[] {5, 6}};
        Point kept = new Point(1, 2);
        Point dropped = new Point(3, 4);
        Values holder = new Values();
        holder.next = dropped.x > 0 ? kept : null;
        synchronized (list) {
            before(big, 2.5f);
        }
        System.gc();
        after(holder, text);
    }

    static void before(long first, float second) {}

    static void after(Object first, Object second) {}
}

class Formats {
    public static void main(String[] args) {
        String.format("%s %d %.2f", java.util.List.of("a", 'b'), 1L << 40, 0.5);
    }
}

class Spins {
    public static void main(String[] args) {
        System.out.println("spinning");
        while (true) {}
    }
}

/** Prints a number that depends on how its threads took turns. */
class LostUpdates {
    static int[] count = {0};

    public static void main(String[] args) throws InterruptedException {
        Thread other = new Thread(LostUpdates::count);
        other.start();
        count();
        other.join();
        System.out.println("count " + count[0]);
    }

    static void count() {
        for (int turn = 0; turn < 100_000; turn++) {
            count = new int[] {count[0] + Integer.bitCount(turn) + pause()};
        }
    }

    static int pause() {
        for (int turn = 0; turn < 2; turn++) {}
        return 1;
    }
}

class Reads {
    public static void main(String[] args) throws IOException {
        System.out.println("reading");
        System.out.println("read " + System.in.read());
    }
}

class Crowd {
    public static void main(String[] args) throws InterruptedException {
        Thread[] workers = new Thread[3];
        for (int index = 0; index < workers.length; index++) {
            workers[index] = new Thread(Crowd::work, "worker\033[" + index);
            workers[index].start();
        }
        for (Thread worker : workers) {
            worker.join();
        }
    }

    static void work() {
        for (int turn = 0; turn < 10; turn++) {
            new Point(turn, turn);
            byte[] garbage = new byte[200_000];
        }
    }
}
