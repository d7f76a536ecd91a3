/** Between full collections, which empty eden, allocates a fixed series of arrays that often miss the TLAB. */
public class TlabPattern {
    static byte[] latest;

    public static void main(String[] args) {
        // What a TLAB holds at one collection counts towards the next, so start-up takes two to be forgotten.
        System.gc();
        System.gc();
        for (int index = 0; index < 1500; index++) {
            latest = new byte[index * 7919 % 6000];
        }
        System.gc();
    }
}
