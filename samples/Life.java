/**
 * One object from its first byte to its death. docs/object-life.md follows it in the stepper.
 *
 * Run it with -Xmn1m -XX:MaxTenuringThreshold=2, so that it soon grows old.
 */
public class Life {
    static class Hero {
        int strength = 7;
    }

    static Hero hero;
    static byte[] garbage;

    /** Makes 1 MB of garbage, which is a little more than eden holds. */
    static void passTime() {
        for (int count = 0; count < 1000; count++) {
            garbage = new byte[1024];
        }
    }

    public static void main(String[] args) {
        hero = new Hero();
        hero.hashCode();
        synchronized (hero) {
            hero.strength++;
        }
        for (int year = 1; year <= 3; year++) {
            passTime();
        }
        System.out.println("The hero has lived long.");
        hero = null;
        System.gc();
        System.out.println("The hero is gone.");
    }
}
