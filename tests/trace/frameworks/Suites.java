/** The same tests for each framework. The test of each class that is called `idle` allocates nothing. */
public class Suites {
    static volatile Object kept;

    static class Table {
        static final long[] ROWS = new long[1000];
    }

    static void work() {
        kept = new byte[984];
        kept = Table.ROWS;
    }

    static void workOnThreads() throws InterruptedException {
        Thread thread = new Thread(() -> new Thread(Suites::work).start());
        thread.start();
        thread.join();
        Thread.sleep(1000);
    }

    public static class Four {
        @org.junit.Before
        public void prepare() {
            work();
        }

        @org.junit.Test
        public void direct() {
            work();
        }

        @org.junit.Test(timeout = 1_000_000)
        public void threads() throws InterruptedException {
            workOnThreads();
        }

        @org.junit.Test
        public void idle() {}
    }

    @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
    @org.junit.jupiter.api.Test
    @interface Check {}

    static class Five {
        @org.junit.jupiter.api.BeforeEach
        void prepare() {
            work();
        }

        @org.junit.jupiter.api.RepeatedTest(1)
        void direct() {
            work();
        }

        @Check
        void threads() throws InterruptedException {
            workOnThreads();
        }

        @org.junit.jupiter.api.Test
        void idle() {}
    }

    @org.testng.annotations.Test
    public static class Next {
        @org.testng.annotations.BeforeMethod
        public void prepare() {
            work();
        }

        public void direct() {
            work();
        }

        @org.testng.annotations.Test
        public void threads() throws InterruptedException {
            workOnThreads();
        }

        public void idle() {}
    }
}
