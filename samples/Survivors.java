/**
 * Keeps some arrays of 256 KB through three young collections; the argument says how many. One grows older in a
 * survivor space. Two fill more than half of it, which lowers the tenuring threshold.
 *
 * Run with -Xms20m -Xmx20m -Xmn10m -XX:+PrintGCDetails -XX:+PrintTenuringDistribution.
 */
public class Survivors {
    static final int KB = 1 << 10;
    static byte[][] kept;
    static byte[] garbage;

    public static void main(String[] args) {
        kept = new byte[args.length > 0 ? Integer.parseInt(args[0]) : 1][256 * KB];
        // Eden's 8 MB hold one of these, so each but the first causes a collection.
        for (int round = 0; round < 4; round++) {
            garbage = new byte[5000 * KB];
            garbage = null;
        }
    }
}
