/** Asks for a long[] of the given length, and survives a refusal. */
public class Exhaust {
    public static void main(String[] args) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        try {
            System.out.println(new long[Integer.parseInt(args[0])].length);
        } catch (OutOfMemoryError e) {
            System.out.println("caught");
        }
    }
}
