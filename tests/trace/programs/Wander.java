import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Random;
import java.util.function.IntConsumer;

/**
 * Wanders through random calls, returns and exceptions on three threads. The length of each array of Probes is twice a
 * hash of the digits of the step methods that are on the stack.
 */
public class Wander implements Runnable {
    static class Probe {}

    static final RuntimeException UNWIND = new RuntimeException();

    final Random random;
    final Method reflected;
    Object kept;
    int depth;

    Wander(int seed) throws NoSuchMethodException {
        random = new Random(seed);
        reflected = Wander.class.getDeclaredMethod("step3", int.class);
    }

    static int mix(int hash, char digit) {
        return (hash * 7 + digit) % 101;
    }

    // These two are small enough to be inlined.
    void step0(int hash) {
        kept = new Probe[2 * mix(hash, '0')];
    }

    void step1(int hash) {
        step0(mix(hash, '1'));
        choose(mix(hash, '1'));
    }

    void step2(int hash) {
        int level = depth;
        try {
            choose(mix(hash, '2'));
        } catch (RuntimeException unwound) {
            depth = level;
            kept = new Probe[2 * mix(hash, '2')].clone();
        }
    }

    synchronized void step3(int hash) {
        choose(mix(hash, '3'));
        kept = new Probe[2 * mix(hash, '3')];
    }

    void choose(int hash) {
        for (depth++; depth < 25 && random.nextInt(3) != 0; ) {
            switch (random.nextInt(8)) {
                case 0 -> step1(hash);
                case 1 -> step2(hash);
                case 2 -> ((IntConsumer) this::step3).accept(hash);
                case 3 -> reflect(hash);
                case 4 -> throw UNWIND;
                default -> step0(hash);
            }
        }
        depth--;
    }

    void reflect(int hash) {
        try {
            reflected.invoke(this, hash);
        } catch (IllegalAccessException | InvocationTargetException thrown) {
            throw UNWIND;
        }
    }

    @Override
    public void run() {
        for (int count = 0; count < 4000; count++) {
            step2(0);
        }
    }

    public static void main(String[] args) throws Exception {
        for (int seed = 0; seed < 3; seed++) {
            new Thread(new Wander(seed)).start();
        }
    }
}
