import support.Peek;

/**
 * One object's mark word through the states of its lock. Run it with -XX:+UseBiasedLocking.
 *
 * The first thread to lock the object leaves its own address there, and from then on locks it for nothing.
 * A second thread ends that for good. The fifth state, GC-marked, exists only while no Java code runs.
 */
public class MarkStates {
    static class Door {}

    static void show(String moment, Object object) {
        long mark = Peek.markWord(object);
        String meaning = switch ((int) mark & 0b111) {
            case 0b101 -> mark >>> 10 == 0 ? "101 biased, to nobody yet" : "101 biased to a thread";
            case 0b001 -> mark >>> 8 == 0 ? "001 unlocked" : "001 unlocked, with a hash";
            case 0b000 -> " 00 stack-locked";
            default -> " 10 inflated";
        };
        System.out.printf("%-24s %016x  %s%n", moment, mark, meaning);
    }

    public static void main(String[] args) throws InterruptedException {
        Door door = new Door();
        show("new", door);

        synchronized (door) {
            show("locked", door);
        }
        show("released", door);

        Thread visitor = new Thread(() -> {
            synchronized (door) {
                show("locked by another thread", door);
            }
        });
        visitor.start();
        visitor.join();
        show("released", door);

        door.hashCode();
        show("hashed", door);

        synchronized (door) {
            door.wait(1);
            show("waited on", door);
        }
    }
}
