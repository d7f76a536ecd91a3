import support.Garbage;
import support.Peek;

/**
 * An object grows old. Each young collection copies it to the other survivor space and adds one to the age in
 * bits 3 to 6 of its mark word. Four bits count to 15; the collection after that promotes it to the old
 * generation, where young collections leave it alone.
 *
 * Try -XX:MaxTenuringThreshold=3. Objects are also promoted early when they crowd the survivor space.
 */
public class Ageing {
    static long age(Object object) {
        return (Peek.markWord(object) >>> 3) & 0b1111;
    }

    public static void main(String[] args) {
        Object survivor = new Object();
        System.out.printf("new:           age %2d%n", age(survivor));
        for (int collection = 1; collection <= 18; collection++) {
            long before = Peek.address(survivor);
            Garbage.causeYoungCollection();
            String fate = Peek.address(survivor) == before ? "stayed" : "moved";
            System.out.printf("collection %2d: age %2d, %s%n", collection, age(survivor), fate);
        }
    }
}
