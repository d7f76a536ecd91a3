import java.lang.ref.WeakReference;

/** One allocation site for each verdict, in a method that is named after it. */
public class Verdicts {
    static class Box {
        Object content;
        int number;

        Box with(int value) {
            number = value;
            return this;
        }

        void publish() {
            shared = this;
        }

        synchronized int guarded() {
            return number;
        }
    }

    static class Leaky {
        Leaky() {
            shared = this;
        }
    }

    static class Finalizable {
        @Override
        protected void finalize() {
            total++;
        }
    }

    static class Bare extends RuntimeException {}

    static class Reader {
        int read(Box box) {
            return box.number;
        }
    }

    static class Late {
        static int read(Box box) {
            return box.number;
        }
    }

    static Object shared;
    static int total;
    static Reader anyReader = new Reader();
    static final Object[] shelf = new Object[1];

    static void local() { total += new Box().number; }
    static void chained() { total += new Box().with(1).with(2).number; }
    static void holding() { new Box().content = shelf; }
    static void knownReceiver(Box unused) { total += new Reader().read(new Box()); }
    static void lateCallee() { total += Late.read(new Box()); }
    static void smallArray() { System.arraycopy(new int[64], 0, new int[total & 7], 0, 0); }
    static Box returned() { return new Box().with(1); }
    static void inField() { new Box().publish(); }
    static void byConstructor() { new Leaky(); }
    static void inArray() { shelf[0] = new Box(); }
    static void anyReceiver() { total += anyReader.read(new Box()); }
    static void hashed() { total += new Box().hashCode() & 0; }
    static void captured() { Box box = new Box(); ((Runnable) () -> box.with(1)).run(); }
    static void locked() { total += new Box().guarded(); }
    static void lockedByBlock() { synchronized (new Box()) { total++; } }
    static void finalizable() { new Finalizable(); }
    static void reference() { new WeakReference<>(shelf); }
    static void largeArray() { total += new int[65].length; }
    static void recursive() { total += depth(new Box(), 2); }
    static int depth(Box box, int left) { return left == 0 ? box.number : depth(box, left - 1); }

    static void thrown() {
        try {
            throw new Bare();
        } catch (Bare e) {
            total++;
        }
    }

    static void onlyInHandler(int divisor) {
        Box box = new Box();
        try {
            total += 1 / divisor;
        } catch (ArithmeticException e) {
            shared = box;
        }
    }

    static void carriedOver() {
        Box previous = null;
        for (int i = 0; i < 3; i++) {
            Box box = new Box();
            total += previous == null ? 0 : previous.number;
            previous = box;
        }
    }

    static void crowded() {
        total += new long[64].length + new double[64].length;
    }

    public static void main(String[] args) {
        for (int turn = 0; turn < 400; turn++) {
            local();
            chained();
            holding();
            knownReceiver(null);
            lateCallee();
            smallArray();
            returned();
            inField();
            byConstructor();
            inArray();
            anyReceiver();
            hashed();
            captured();
            locked();
            lockedByBlock();
            finalizable();
            reference();
            largeArray();
            recursive();
            thrown();
            onlyInHandler(1);
            carriedOver();
            crowded();
        }
    }
}
