import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** usage: Generator FOLDER FIRST_SEED COUNT. Writes a program for each seed, and a Main that runs them all. */
public class Generator {
    // What the programs share. Each kind of Cell treats what it is given in its own way.
    static final String LIBRARY = """
        import java.util.function.IntBinaryOperator;

        interface Mixer {
            int mix(Cell other);
        }

        class Cell implements Mixer {
            static final Cell ORIGIN = new Counter(1, 2);
            static final int[] TABLE = {3, -1, 4, 1, -5, 9, 2, 6};
            static final IntBinaryOperator FIXED = (left, right) -> left * 3 ^ right;
            static Cell kept = new Cell(0, 0);
            static int counter;

            int small;
            long large;
            double real;
            byte tiny;
            Cell next;

            Cell(int small, long large) {
                this.small = small;
                this.large = large;
            }

            public int mix(Cell other) { return small * 31 + other.small; }
            Cell bump(int by) { small += by; return this; }
            Cell plus(Cell other) { return new Cell(small + other.small, large - other.large); }
            final long digest() { return small + large + tiny + (long) real + (next == null ? 0 : next.small); }
            synchronized int guarded() { return ++small; }
            static Cell either(boolean first, Cell left, Cell right) { return first ? left : right; }
            static int total(int... values) {
                int sum = 0;
                for (int value : values) {
                    sum = sum * 7 + value;
                }
                return sum;
            }
        }

        final class Counter extends Cell {
            Counter(int small, long large) { super(small, large); }
            @Override public int mix(Cell other) { return other.small++ - small; }
        }

        class Keeper extends Cell {
            Keeper(int small, long large) { super(small, large); }
            @Override public int mix(Cell other) { kept = other; return small; }
            @Override Cell bump(int by) { return by % 16 == 0 ? null : kept; }
        }
        """;

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        int first = Integer.parseInt(args[1]);
        StringBuilder main = new StringBuilder("public class Main { public static void main(String[] args) {\n");
        for (int seed = first; seed < first + Integer.parseInt(args[2]); seed++) {
            Files.writeString(folder.resolve("Program" + seed + ".java"), new Program(seed).source());
            main.append("System.out.println(\"seed %d: \" + Program%d.run());\n".formatted(seed, seed));
        }
        Files.writeString(folder.resolve("Main.java"), main.append("} }\n"));
        Files.writeString(folder.resolve("Cell.java"), LIBRARY);
    }
}
