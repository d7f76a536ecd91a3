package support;

import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** Lets the samples read what Java hides: an object's header and its address. */
public final class Peek {
    public static final Unsafe UNSAFE = findUnsafe();

    private static final Object[] SLOT = new Object[1];
    private static final int BYTES_PER_REFERENCE_UNIT = findReferenceUnit();

    private Peek() {}

    /** The first eight bytes of every object. */
    public static long markWord(Object object) {
        return UNSAFE.getLong(object, 0L);
    }

    /** In bytes from some fixed base, and good until the next collection. With handles, that of the handle. */
    public static long address(Object object) {
        return referenceBits(object) * BYTES_PER_REFERENCE_UNIT;
    }

    /** If so, an address counts from zero. */
    public static boolean hasWideReferences() {
        return Unsafe.ARRAY_OBJECT_INDEX_SCALE == 8;
    }

    /** Stores a reference in an array, and reads it back as a number. */
    private static synchronized long referenceBits(Object object) {
        SLOT[0] = object;
        long offset = Unsafe.ARRAY_OBJECT_BASE_OFFSET;
        return hasWideReferences() ? UNSAFE.getLong(SLOT, offset) : Integer.toUnsignedLong(UNSAFE.getInt(SLOT, offset));
    }

    /**
     * A compressed reference may count in bytes or in eights. Every address is a multiple of eight, so one
     * reference that is not gives the answer.
     */
    private static int findReferenceUnit() {
        for (int length = 0; length < 16; length++) {
            if (referenceBits(new long[length]) % 8 != 0) {
                return 8;
            }
        }
        return 1;
    }

    private static Unsafe findUnsafe() {
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return (Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JDK has no sun.misc.Unsafe.theUnsafe", e);
        }
    }
}
