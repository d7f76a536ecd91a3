import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** usage: Crash LIBRARY CASE. The tests look for the lines that end in a comment. */
public class Crash {
    static native void writeNowhere();
    static native void callNowhere();
    static native void recurse();
    static native void freeTwice();
    static native void crashOwnThread();
    static native void takeAllMemory();

    static Unsafe unsafe;

    static class Box {
        int[] numbers = new int[1];
    }

    public static void main(String[] args) throws Exception {
        System.load(args[0]);
        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        unsafe = (Unsafe) field.get(null);
        switch (args[1]) {
            case "unsafe" -> readUntilZero(); // main
            case "damage" -> damageObject();
            case "write" -> new Thread(Crash::writeNowhere, "a thread with a long name").start();
            case "call" -> callNowhere();
            case "recurse" -> recurse();
            case "free" -> freeTwice();
            case "thread" -> crashOwnThread();
            case "lazy" -> System.out.println(read(1L << 44));
            case "allocate" -> allocateUntilError();
            case "exhaust" -> {
                // Or one of the JDK's threads, which are still starting, might be the first to find no memory.
                for (Thread other : Thread.getAllStackTraces().keySet()) {
                    while (other.getName().matches("Common-Cleaner|Finalizer") && other.getState() == Thread.State.RUNNABLE) {
                        Thread.yield();
                    }
                }
                for (int round = 0; round < 2; round++) {
                    takeAllMemory();
                    Class.forName(round == 0 ? "java.util.BitSet" : "java.math.BigDecimal");
                }
            }
            default -> throw new IllegalArgumentException(args[1]);
        }
    }

    static int read(long address) {
        return unsafe.getInt(address); // read
    }

    static void readUntilZero() {
        long address = unsafe.allocateMemory(4);
        for (int left = 20_000; ; left--) {
            read(left > 0 ? address : 0); // readUntilZero
        }
    }

    /** The fault is then in the interpreter itself, as after a bug in the VM. */
    static void damageObject() throws Exception {
        Box box = new Box();
        count(box, 20_000);
        unsafe.putLong(box, unsafe.objectFieldOffset(Box.class.getDeclaredField("numbers")), 1);
        count(box, 1); // damageObject
    }

    static void count(Box box, int times) {
        for (int turn = 0; turn < times; turn++) {
            box.numbers[0]++;
        }
    }

    static void allocateUntilError() {
        for (long bytes = 1 << 30; bytes >= 1 << 10; bytes >>= 5) {
            try {
                while (true) {
                    unsafe.allocateMemory(bytes);
                }
            } catch (OutOfMemoryError e) {
                System.out.println(e);
            }
        }
    }
}
