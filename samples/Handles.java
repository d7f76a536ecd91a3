import support.Garbage;
import support.Peek;

/**
 * Two ways for a reference to find its object. A direct pointer is the object's address, so a collection that
 * moves the object must rewrite every reference to it. A handle is the address of an entry in a pool, which holds
 * the addresses of the object and of its class: the collection rewrites that one entry, and every access pays for
 * one more load.
 *
 * Run it with and without -XX:+UseHandles, which HotSpot does not have.
 */
public class Handles {
    /** Any object begins with its mark word, and a handle does not. */
    static boolean isHandle(long reference, Object object) {
        return Peek.hasWideReferences() && Peek.UNSAFE.getLong(reference) != Peek.markWord(object);
    }

    public static void main(String[] args) {
        Object object = new Object();
        long[] references = new long[3];
        long[] addresses = new long[3];
        for (int collections = 0; collections < references.length; collections++) {
            long reference = Peek.address(object);
            references[collections] = reference;
            addresses[collections] = isHandle(reference, object) ? Peek.UNSAFE.getLong(reference) : reference;
            Garbage.causeYoungCollection();
        }

        System.out.printf("new:           reference %012x, object at %012x%n", references[0], addresses[0]);
        for (int n = 1; n < references.length; n++) {
            System.out.printf("collection %d:  reference %012x, object at %012x: %s%n", n, references[n], addresses[n],
                    references[n] == references[n - 1] ? "the same reference" : "rewritten");
        }
    }
}
