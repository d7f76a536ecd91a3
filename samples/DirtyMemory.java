import java.util.Arrays;

/**
 * Why `new` zeroes. A collection empties eden by moving its top back, and erases nothing. So a new object's memory
 * still holds the bytes of dead ones: here, those of a password. In the stepper:
 *
 * <pre>
 *   break new Account
 *   continue
 *   phase 2    the memory is taken, and is full of 5e
 *   phase      zero: the fields are cleared, and a * marks each byte that changed
 * </pre>
 */
public class DirtyMemory {
    static class Account {
        long balance;
        long limit;
    }

    static byte[] password;

    public static void main(String[] args) throws ClassNotFoundException {
        Class.forName(Account.class.getName()); // Loading it allocates, so that must come first.
        System.gc();
        password = new byte[4096];
        Arrays.fill(password, (byte) 0x5e);
        password = null;
        System.gc();
        Account account = new Account();
        System.out.println("balance " + account.balance + ", limit " + account.limit);
    }
}
