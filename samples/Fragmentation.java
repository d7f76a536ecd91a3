import java.util.Arrays;
import support.Peek;

/**
 * The old generation as a row of megabytes. Serial slides the survivors together, so that free memory is one
 * range and allocating is bumping a pointer. CMS leaves them where they are and allocates from a list of the
 * holes, until an object fits none of them. Only then does it compact.
 *
 * Run it with -Xms20m -Xmx20m -Xmn10m -XX:-UseTLAB -XX:PretenureSizeThreshold=512k, which sends the arrays
 * straight to an old generation of 10 MB; then add -XX:+UseConcMarkSweepGC.
 */
public class Fragmentation {
    static final int MEGABYTE = 1 << 20;
    static final byte[][] blocks = new byte[26][];

    static void allocate(char name, int megabytes) {
        blocks[name - 'A'] = new byte[megabytes * MEGABYTE - Peek.UNSAFE.arrayBaseOffset(byte[].class)];
    }

    static int inMegabytes(long bytes) {
        return (int) Math.round((double) bytes / MEGABYTE);
    }

    /** Block A never moves, so the others are drawn by their distance from it. */
    static void draw(String step) {
        char[] row = "..........".toCharArray();
        for (int index = 0; index < blocks.length; index++) {
            if (blocks[index] != null) {
                int start = inMegabytes(Peek.address(blocks[index]) - Peek.address(blocks[0]));
                int end = start + inMegabytes(blocks[index].length);
                if (start < 0 || end > row.length) {
                    System.err.println("The arrays are not where this sample draws. Give it the flags in its comment.");
                    System.exit(1);
                }
                Arrays.fill(row, start, end, (char) ('A' + index));
            }
        }
        System.out.println(String.valueOf(row).concat("  ").concat(step));
    }

    public static void main(String[] args) {
        for (char name = 'A'; name <= 'H'; name++) {
            allocate(name, 1);
        }
        draw("eight arrays of 1 MB");

        for (char name : "BDF".toCharArray()) {
            blocks[name - 'A'] = null;
        }
        System.gc();
        draw("B, D and F collected");

        allocate('X', 1);
        draw("X, of 1 MB");
        allocate('Y', 3);
        draw("Y, of 3 MB");
    }
}
