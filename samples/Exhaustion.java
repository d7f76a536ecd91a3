/**
 * Keeps arrays of 4 MB until there is no room, which shows all that a collector tries before it gives up.
 *
 * Run with -Xms20m -Xmx20m -Xmn10m -XX:+PrintGCDetails.
 */
public class Exhaustion {
    public static void main(String[] args) {
        byte[][] kept = new byte[5][];
        for (int index = 0; index < kept.length; index++) {
            kept[index] = new byte[4 << 20];
        }
    }
}
