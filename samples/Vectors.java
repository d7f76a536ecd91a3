/**
 * Ten million vectors, none of which outlives the turn of the loop that makes it. Escape analysis gives each `new`
 * one place in the frame, so the heap never sees them.
 *
 * Run with -XX:+UseEpsilonGC -Xmx16m, which never collects, and -XX:+PrintEscapeAnalysis. Then add
 * -XX:-DoEscapeAnalysis.
 */
public class Vectors {
    static class Vector {
        final long x;
        final long y;

        Vector(long x, long y) {
            this.x = x;
            this.y = y;
        }

        long dot(Vector other) {
            return x * other.x + y * other.y;
        }
    }

    static long squaredLength(Vector vector) {
        return vector.dot(vector);
    }

    public static void main(String[] args) {
        int turns = args.length > 0 ? Integer.parseInt(args[0]) : 5_000_000;
        long sum = 0;
        for (int i = 0; i < turns; i++) {
            Vector first = new Vector(i % 10, 1);
            Vector second = new Vector(2, i % 7);
            sum += squaredLength(first) + first.dot(second);
        }
        System.out.println(sum);
    }
}
