import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import support.Dice;

/**
 * Monitors, ReentrantLock, atomics and a concurrent map, used first by one thread and then by two. All the
 * updates commute, so the result does not depend on the schedule.
 */
public class Locks {
    static final int ROUNDS = 300_000;

    static class Account {
        private final Lock auditLock = new ReentrantLock();
        private long balance;
        private long turnover;

        synchronized void deposit(long amount) {
            balance += amount;
        }

        void audit(long amount) {
            auditLock.lock();
            try {
                turnover += amount;
            } finally {
                auditLock.unlock();
            }
        }
    }

    private final Account[] accounts = new Account[4096];
    private final AtomicLong transfers = new AtomicLong();
    private final ConcurrentHashMap<Integer, AtomicLong> countByAmount = new ConcurrentHashMap<>();

    void transfer(int from, int to, int amount) {
        // Locking in a fixed order rules out deadlock.
        synchronized (accounts[Math.min(from, to)]) {
            synchronized (accounts[Math.max(from, to)]) {
                accounts[from].deposit(-amount);
                accounts[to].deposit(amount);
            }
        }
        accounts[from].audit(amount);
        countByAmount.computeIfAbsent(amount, key -> new AtomicLong()).incrementAndGet();
        transfers.incrementAndGet();
    }

    void trade(long seed) {
        Dice dice = new Dice(seed);
        for (int round = 0; round < ROUNDS; round++) {
            transfer(dice.roll(accounts.length), dice.roll(accounts.length), dice.roll(500));
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Locks bank = new Locks();
        Arrays.setAll(bank.accounts, index -> new Account());
        bank.trade(10);

        Thread rival = new Thread(() -> bank.trade(11));
        rival.start();
        bank.trade(12);
        rival.join();

        long checksum = bank.transfers.get() * bank.countByAmount.get(7).get();
        for (Account account : bank.accounts) {
            checksum = checksum * 31 + account.balance + account.turnover;
        }
        System.out.println(checksum);
    }
}
