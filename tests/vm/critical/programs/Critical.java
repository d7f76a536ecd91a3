import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** usage: Critical LIBRARY CASE. A case that the VM gets wrong throws or never ends. */
public class Critical {
    /** Stays in a critical section until letGo. This and callInside end by storing 42 in the array. */
    static native void hold(int[] array);
    static native boolean isHeld();
    static native void letGo();
    static native void callInside(int[] array, Runnable task);
    static native void neverRelease(int[] array);

    static volatile Object sink;

    public static void main(String[] args) throws Exception {
        System.load(args[0]);
        int[] array = new int[1];
        switch (args[1]) {
            case "safepoints" -> {
                check(isIn(startHolder(array), "hold"));
                check(Thread.getAllStackTraces().size() > 1);
            }
            case "exit" -> {
                startHolder(array);
                System.exit(7);
            }
            case "gc" -> {
                startHolder(array);
                System.gc();
            }
            case "collection" -> collectionWaits(array);
            case "allocation" -> {
                callInside(array, () -> {
                    for (int count = 0; count < 8000; count++) {
                        sink = new byte[1000];
                    }
                    System.gc();
                });
                check(array[0] == 42);
            }
            case "unreleased" -> {
                WeakReference<Object> reference = new WeakReference<>(new Object());
                neverRelease(array);
                System.gc();
                check(reference.get() == null);
            }
            case "race" -> race();
            default -> throw new IllegalArgumentException(args[1]);
        }
    }

    static void collectionWaits(int[] array) throws Exception {
        WeakReference<Object> reference = new WeakReference<>(new Object());
        Thread holder = startHolder(array);
        Thread collector = start(System::gc);
        while (!isIn(collector, "gc")) {
            check(collector.isAlive());
            Thread.yield();
        }
        check(isIn(holder, "hold") && reference.get() != null);
        letGo();
        collector.join();
        check(array[0] == 42 && reference.get() == null);
    }

    /** Two threads collect without a pause while two others go from one critical section to the next. */
    static void race() throws Exception {
        for (int count = 0; count < 2; count++) {
            start(() -> {
                while (true) {
                    System.gc();
                }
            });
        }
        Thread other = start(Critical::roundTrips);
        roundTrips();
        other.join();
    }

    static void roundTrips() {
        Random random = new Random(1);
        for (int count = 0; count < 20; count++) {
            byte[] original = new byte[20_000];
            byte[] packed = new byte[30_000];
            byte[] unpacked = new byte[original.length];
            Arrays.fill(original, 0, random.nextInt(original.length), (byte) count);
            Deflater deflater = new Deflater();
            deflater.setInput(original);
            deflater.finish();
            Inflater inflater = new Inflater();
            inflater.setInput(packed, 0, deflater.deflate(packed));
            try {
                inflater.inflate(unpacked);
            } catch (java.util.zip.DataFormatException e) {
                throw new AssertionError(e);
            }
            check(Arrays.equals(original, unpacked));
        }
    }

    static Thread startHolder(int[] array) {
        Thread holder = start(() -> hold(array));
        while (!isHeld()) {
            Thread.yield();
        }
        return holder;
    }

    static Thread start(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    static boolean isIn(Thread thread, String method) {
        StackTraceElement[] stack = thread.getStackTrace();
        return stack.length > 0 && stack[0].getMethodName().equals(method);
    }

    static void check(boolean holds) {
        if (!holds) {
            throw new AssertionError();
        }
    }
}
