/**
 * An array of 4 MB would fit eden, but above a threshold it is made in the old generation, where no young
 * collection will copy it.
 *
 * Run with -Xms20m -Xmx20m -Xmn10m -XX:+PrintGCDetails, with and without -XX:PretenureSizeThreshold=3m.
 */
public class Pretenure {
    static byte[] large;

    public static void main(String[] args) {
        large = new byte[4 << 20];
    }
}
