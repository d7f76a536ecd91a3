/** Recursive calls, static and not, with few arguments and with many. */
public class Recursion {
    static final int ROUNDS = 24;

    static int fibonacci(int n) {
        return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    static long partitions(int sum, int largest) {
        if (sum == 0) {
            return 1;
        }
        if (sum < 0 || largest == 0) {
            return 0;
        }
        return partitions(sum - largest, largest) + partitions(sum, largest - 1);
    }

    static int hanoi(int discs, int from, int to, int spare) {
        if (discs == 0) {
            return 0;
        }
        return hanoi(discs - 1, from, spare, to) + from * to + hanoi(discs - 1, spare, to, from);
    }

    static class Queens {
        private final int[] columns;

        Queens(int size) {
            columns = new int[size];
        }

        int solutions(int row) {
            if (row == columns.length) {
                return 1;
            }
            int count = 0;
            for (int column = 0; column < columns.length; column++) {
                if (isSafe(row, column, row - 1)) {
                    columns[row] = column;
                    count += solutions(row + 1);
                }
            }
            return count;
        }

        private boolean isSafe(int row, int column, int otherRow) {
            if (otherRow < 0) {
                return true;
            }
            int distance = Math.abs(columns[otherRow] - column);
            return distance != 0 && distance != row - otherRow && isSafe(row, column, otherRow - 1);
        }
    }

    public static void main(String[] args) {
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            checksum = checksum * 31 + fibonacci(27 + round % 2);
            checksum = checksum * 31 + partitions(40 + round % 4, 30);
            checksum = checksum * 31 + hanoi(18, 1, 2, 3);
            checksum = checksum * 31 + new Queens(8 + round % 2).solutions(0);
        }
        System.out.println(checksum);
    }
}
