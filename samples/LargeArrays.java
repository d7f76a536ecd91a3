/**
 * Keeps one array for each argument, which is its size in KB. Where a large array lands depends on the
 * collector and on the size of its eden.
 *
 * Run with -XX:+UseParallelGC -Xms256m -Xmx4g -XX:+PrintGCDetails and the arguments 60000 8000.
 */
public class LargeArrays {
    public static void main(String[] args) {
        byte[][] kept = new byte[args.length][];
        for (int index = 0; index < args.length; index++) {
            kept[index] = new byte[Integer.parseInt(args[index]) * 1024];
        }
    }
}
