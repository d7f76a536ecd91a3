import support.Dice;

/**
 * Throwing and unwinding: imports records of which many are bad. Exceptions come from the program, the library
 * and the VM, with and without stack traces, and pass through finally blocks and resources.
 */
public class Exceptions {
    static final int ROUNDS = 250_000;
    static final String[] QUANTITIES = {"12", "7", "0", "many", "3", null, "250", "41"};
    static final Object[] PRICES = {199, 250, "free", 1200, 75, 310};

    static class RejectedException extends Exception {
        private static final long serialVersionUID = 1;

        RejectedException(String reason, Throwable cause) {
            super(reason, cause);
        }
    }

    /** Control flow alone, so it records no stack trace. */
    static class Skip extends RuntimeException {
        private static final long serialVersionUID = 1;

        Skip() {
            super(null, null, false, false);
        }
    }

    class Transaction implements AutoCloseable {
        private boolean committed;

        @Override
        public void close() {
            rollbacks += committed ? 0 : 1;
        }
    }

    private final Dice dice = new Dice(13);
    private long rollbacks;
    private long sectionsLeft;

    int readUnitPrice() {
        int quantity = Integer.parseInt(QUANTITIES[dice.roll(QUANTITIES.length)]);
        if (quantity > 100) {
            throw new Skip();
        }
        return (Integer) PRICES[dice.roll(PRICES.length + 1)] / quantity;
    }

    int readSection(int depth) {
        try {
            return depth == 0 ? readUnitPrice() : readSection(depth - 1) + 1;
        } finally {
            sectionsLeft++;
        }
    }

    int importRecord() throws RejectedException {
        try (Transaction transaction = new Transaction()) {
            int price = readSection(dice.roll(8));
            transaction.committed = true;
            return price;
        } catch (NumberFormatException | ClassCastException e) {
            throw new RejectedException("malformed", e);
        } catch (ArithmeticException | ArrayIndexOutOfBoundsException e) {
            return -1;
        }
    }

    public static void main(String[] args) {
        Exceptions importer = new Exceptions();
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            try {
                checksum = checksum * 31 + importer.importRecord();
            } catch (RejectedException e) {
                checksum += e.getCause().getClass().getName().length();
            } catch (Skip e) {
                checksum ^= round;
            }
        }
        System.out.println(checksum + importer.rollbacks * importer.sectionsLeft);
    }
}
