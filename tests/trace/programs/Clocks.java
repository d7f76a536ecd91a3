import java.time.Instant;

/** Prints the time, or waits for a file that a process outside makes, or blocks on its input. */
public class Clocks {
    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "time" -> System.out.println(Instant.now());
            case "poll" -> {
                System.out.println("polling");
                int polls = 0;
                while (!new java.io.File("ready").exists() && ++polls < 1000) {
                    Thread.sleep(100);
                }
                System.out.println(polls < 1000 ? "found" : "timed out");
            }
            default -> System.out.println(new ProcessBuilder("sleep", "1").start().waitFor());
        }
    }
}
