/**
 * New objects go to eden. Three arrays of 2 MB leave it no room for one of 4 MB, so there is a young
 * collection. None of the three fits a survivor space of 1 MB, so all are promoted at once.
 *
 * Run with -Xms20m -Xmx20m -Xmn10m -XX:+PrintGCDetails.
 */
public class EdenFirst {
    static final int MB = 1 << 20;
    static byte[] first, second, third, fourth;

    public static void main(String[] args) {
        first = new byte[2 * MB];
        second = new byte[2 * MB];
        third = new byte[2 * MB];
        fourth = new byte[4 * MB];
    }
}
