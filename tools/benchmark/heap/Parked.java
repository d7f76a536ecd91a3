import java.lang.reflect.Method;
import java.util.concurrent.CountDownLatch;

/** Has as many virtual threads parked at once as its argument says. It finds them by reflection, to compile on JDK 17. */
public class Parked {
    public static void main(String[] args) throws Exception {
        Method startVirtualThread = Thread.class.getMethod("startVirtualThread", Runnable.class);
        Thread[] threads = new Thread[Integer.parseInt(args[0])];
        CountDownLatch arrived = new CountDownLatch(threads.length);
        CountDownLatch released = new CountDownLatch(1);
        Runnable task = () -> {
            arrived.countDown();
            try {
                released.await();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        };
        for (int index = 0; index < threads.length; index++) {
            threads[index] = (Thread) startVirtualThread.invoke(null, task);
        }
        arrived.await();
        released.countDown();
        for (Thread thread : threads) {
            thread.join();
        }
        System.out.println(threads.length);
    }
}
