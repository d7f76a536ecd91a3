import support.Dice;

/** Long and bit arithmetic: the game of Life on 64 cells at a time, a hash, and modular powers. */
public class Bits {
    static final int ROUNDS = 100;

    /** One generation on a torus. The neighbours are counted in parallel, one long for each binary digit. */
    static long[] nextGeneration(long[] rows) {
        long[] next = new long[rows.length];
        for (int y = 0; y < rows.length; y++) {
            long ones = 0;
            long twos = 0;
            long crowded = 0;
            for (int dy = -1; dy <= 1; dy++) {
                long row = rows[(y + dy + rows.length) % rows.length];
                for (int dx = -1; dx <= 1; dx++) {
                    long neighbours = dx == 0 && dy == 0 ? 0 : row << dx | row >>> -dx;
                    long carry = ones & neighbours;
                    ones ^= neighbours;
                    crowded |= twos & carry;
                    twos ^= carry;
                }
            }
            next[y] = twos & ~crowded & (ones | rows[y]);
        }
        return next;
    }

    static long hash(long[] words, long seed) {
        long hash = seed;
        for (long word : words) {
            hash = Long.rotateLeft(hash ^ word * 0xC2B2AE3D27D4EB4FL, 31) * 0x9E3779B185EBCA87L;
            hash += Long.bitCount(word) + Long.numberOfTrailingZeros(word);
        }
        return hash ^ hash >>> 29;
    }

    static long power(long base, long exponent, long modulus) {
        long result = 1;
        for (; exponent > 0; exponent >>= 1) {
            if ((exponent & 1) != 0) {
                result = result * base % modulus;
            }
            base = base * base % modulus;
        }
        return result;
    }

    public static void main(String[] args) {
        Dice dice = new Dice(6);
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long[] rows = new long[64];
            for (int y = 0; y < rows.length; y++) {
                rows[y] = dice.nextLong() & dice.nextLong();
            }
            for (int generation = 0; generation < 200; generation++) {
                rows = nextGeneration(rows);
                checksum = hash(rows, checksum);
            }
            for (int i = 0; i < 4000; i++) {
                long candidate = 3 + dice.roll(1 << 30) | 1;
                checksum += power(2, candidate - 1, candidate) == 1 ? candidate : 0;
            }
        }
        System.out.println(checksum);
    }
}
