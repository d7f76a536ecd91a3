package support;

/** A xorshift generator: the same numbers on every JDK, and too cheap to be what a program measures. */
public final class Dice {
    private long state;

    public Dice(long seed) {
        state = seed * 0x9E3779B97F4A7C15L | 1;
    }

    public long nextLong() {
        state ^= state << 13;
        state ^= state >>> 7;
        state ^= state << 17;
        return state;
    }

    /** From 0 to bound - 1. */
    public int roll(int bound) {
        return (int) (nextLong() >>> 33) % bound;
    }

    /** From 0 up to, but not including, 1. */
    public double fraction() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** Something pronounceable. */
    public String word() {
        StringBuilder word = new StringBuilder();
        for (int syllables = 1 + roll(3); syllables > 0; syllables--) {
            word.append("bdklmnrst".charAt(roll(9))).append("aeiou".charAt(roll(5)));
        }
        return word.toString();
    }
}
