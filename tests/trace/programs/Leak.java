import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Leaks as many entries as its argument says. For a while it also holds 400 large arrays. */
public class Leak {
    record Entry(int number, String name, double weight, byte[] payload) {}

    static final Map<Integer, Entry> CACHE = new HashMap<>();
    static final List<WeakReference<Object>> WEAK = new ArrayList<>();
    static Object garbage;

    static void remember(int number) {
        CACHE.put(number, new Entry(number, "entry é€", 0.5, new byte[984]));
    }

    static void hoard() {
        List<long[]> hoard = new ArrayList<>();
        while (hoard.size() < 400) {
            hoard.add(new long[1248]);
        }
        System.gc();
        WEAK.add(new WeakReference<>(hoard));
    }

    public static void main(String[] args) {
        hoard();
        char[] local = new char[42];
        for (int number = 0; number < Integer.parseInt(args[0]); number++) {
            remember(number);
            for (int count = 0; count < 10; count++) {
                garbage = new short[492];
            }
        }
        garbage = local.length;
    }
}
