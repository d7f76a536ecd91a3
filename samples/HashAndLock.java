import support.Peek;

/**
 * One mark word, put to several uses. Its two lowest bits say what the rest holds.
 *
 * A new object has no identity hash: the first call of hashCode picks one and stores it in bits 8 to 38.
 * A lock needs the whole word for a pointer, so the hash moves out of the way and comes back afterwards.
 * On JDK 25 the hash begins at bit 11, and a lock only clears the lowest bit.
 */
public class HashAndLock {
    static final boolean HAS_FAST_LOCKS = Runtime.version().feature() >= 25;

    static void show(String moment, Object object) {
        long mark = Peek.markWord(object);
        long hash = (mark >>> (HAS_FAST_LOCKS ? 11 : 8)) & 0x7fffffff;
        String meaning = switch ((int) mark & 0b11) {
            case 0b01 -> hash == 0 ? "01 unlocked, no hash" : String.format("01 unlocked, hash %08x", hash);
            case 0b00 -> HAS_FAST_LOCKS ? "00 locked, and the rest stays" : "00 points to a lock record on the owner's stack";
            case 0b10 -> "10 points to a monitor";
            default -> "11 marked, which only the collector sees";
        };
        System.out.printf("%-15s %016x  %s%n", moment, mark, meaning);
    }

    public static void main(String[] args) throws InterruptedException {
        Object object = new Object();
        show("new", object);

        int hash = object.hashCode();
        show("hashed", object);

        synchronized (object) {
            show("locked", object);
        }
        show("unlocked again", object);

        synchronized (object) {
            object.wait(1); // Waiting needs a queue, and only a monitor has one.
            show("waited on", object);
        }
        System.out.println("The hash is " + (object.hashCode() == hash ? "still the same." : "lost!"));
    }
}
