package support;

import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** Reads mark words, and says what they hold in words that are the same on every run. */
public final class Marks {
    private static final Unsafe UNSAFE = findUnsafe();

    private static final class Probe {}

    private Marks() {}

    public static long of(Object object) {
        return UNSAFE.getLong(object, 0L);
    }

    public static long age(Object object) {
        return (of(object) >>> 3) & 15;
    }

    /** Leaves out the age, which depends on when collections happen. */
    public static String state(Object object) {
        long mark = of(object);
        return switch ((int) mark & 0b111) {
            case 0b001 -> mark >>> 8 == 0 ? "unlocked" : "unlocked, with a hash";
            case 0b101 -> "biased to " + owner(mark >>> 10) + ", epoch " + ((mark >>> 8) & 3);
            case 0b000 -> "stack-locked";
            case 0b010 -> "inflated";
            default -> "unknown: " + Long.toHexString(mark);
        };
    }

    private static String owner(long thread) {
        if (thread == 0) {
            return "nobody";
        }
        Probe probe = new Probe();
        synchronized (probe) {
            return of(probe) >>> 10 == thread ? "this thread" : "another thread";
        }
    }

    private static Unsafe findUnsafe() {
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return (Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
