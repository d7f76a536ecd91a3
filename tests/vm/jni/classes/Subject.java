package jni;

/** What the JNI tests call, read and implement. */
public class Subject {
    boolean z;
    byte b;
    char c;
    short s;
    int i;
    long j;
    float f;
    double d;
    Object l;

    static boolean staticZ;
    static byte staticB;
    static char staticC;
    static short staticS;
    static int staticI;
    static long staticJ;
    static float staticF;
    static double staticD;
    static Object staticL;

    Subject() {}

    Subject(boolean z, byte b, char c, short s, int i, long j, float f, double d, Object l) {
        this.z = z;
        this.b = b;
        this.c = c;
        this.s = s;
        this.i = i;
        this.j = j;
        this.f = f;
        this.d = d;
        this.l = l;
    }

    @Override
    public String toString() {
        return describe(z, b, c, s, i, j, f, d, l);
    }

    static String statics() {
        return describe(staticZ, staticB, staticC, staticS, staticI, staticJ, staticF, staticD, staticL);
    }

    static String describe(boolean z, byte b, char c, short s, int i, long j, float f, double d, Object l) {
        return java.util.Arrays.asList(z, b, (int) c, s, i, j, f, d, l).toString();
    }

    static int parseOrZero(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    // Bound with RegisterNatives.

    native String relay(boolean z, byte b, char c, short s, int i, long j, float f, double d, Object l);

    static native void run();

    static native boolean dirtyZ();

    static native byte dirtyB();

    static native char dirtyC();

    static native short dirtyS();

    static native long halfJ(long value);

    static native float halfF(float value);

    static native double halfD(double value);

    static String results() {
        return describe(dirtyZ(), dirtyB(), dirtyC(), dirtyS(), dirtyB(), halfJ(1L << 40), halfF(3), halfD(5), null);
    }

    // Found by name.

    static int callLibrary() {
        System.loadLibrary("jnitest");
        return under_scoreé() + overloaded(new int[0][0], "") + overloaded();
    }

    static native int under_scoreé();

    static native int overloaded();

    static native int overloaded(int[][] numbers, String text);

    static native int missing(long number, String[] texts);

    static class Lazy {
        static {
            System.setProperty("jni.lazy", "initialised");
        }
    }

    static class Defined {}

    static class Hook extends Thread {
        @Override
        public void run() {
            System.err.println("hook ran");
        }
    }
}
