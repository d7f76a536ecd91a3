/** Makes a thousand Marks and then ends as its argument says. A shutdown hook makes one LastWord. */
public class Ending {
    static Object kept;

    static class Mark {}

    static class LastWord {}

    static class Link {
        final Object next;
        final long[] ballast = new long[100];

        Link(Object next) {
            this.next = next;
        }
    }

    static void fillHeap() {
        Object chain = new byte[3_000_000]; // Too large for a small heap's eden.
        while (true) {
            chain = new Link(chain);
        }
    }

    // Sizes that do not compress, so that the trace soon grows large.
    static void babble() {
        int state = 1;
        for (int count = 0; count < 300_000; count++) {
            state = state * 1103515245 + 12345;
            kept = new long[state >>> 26];
        }
    }

    public static void main(String[] args) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> kept = new LastWord()));
        for (int count = 0; count < 1000; count++) {
            kept = new Mark();
        }
        switch (args[0]) {
            case "exit" -> System.exit(3);
            case "halt" -> Runtime.getRuntime().halt(4);
            case "throw" -> throw new IllegalStateException();
            case "fill" -> fillHeap();
            case "babble" -> babble();
            case "wait" -> {
                System.out.println("waiting");
                System.in.read();
            }
            default -> {}
        }
    }
}
