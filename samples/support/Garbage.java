package support;

import java.lang.ref.WeakReference;

/** Lets the samples have a young collection, for which Java has no method. */
public final class Garbage {
    private static byte[] garbage;

    private Garbage() {}

    /** Fills eden until a collection happens, which shows in that a weakly held object is gone. */
    public static void causeYoungCollection() {
        WeakReference<Object> canary = new WeakReference<>(new Object());
        while (!canary.refersTo(null)) {
            garbage = new byte[4096];
        }
    }
}
