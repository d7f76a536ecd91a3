import java.io.FileInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Shows one thing, named by the argument, that depends on how the VM has set up its process. */
public class Inherits {
    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "files" -> openFiles();
            case "heap" -> useThreadsAndPrintHeap();
            case "names" -> printNames();
            default -> awaitSignal(args[0]);
        }
    }

    static void openFiles() throws Exception {
        List<FileInputStream> open = new ArrayList<>();
        while (open.size() < 200) {
            open.add(new FileInputStream("/dev/null"));
        }
    }

    static void useThreadsAndPrintHeap() {
        for (int count = 0; count < 20; count++) {
            Thread thread = new Thread(() -> {
                while (true) {
                    java.util.concurrent.locks.LockSupport.park();
                }
            });
            thread.setDaemon(true);
            thread.start();
        }
        System.gc();
        System.out.println(Runtime.getRuntime().maxMemory() >> 20);
    }

    static void printNames() throws Exception {
        for (String name : List.of("worker-7", "a-name-of-more-than-15-bytes", "\u00e9".repeat(8))) {
            Thread thread = new Thread(Inherits::printOsName, name);
            thread.start();
            thread.join();
        }
        new Thread(() -> {
            Thread.currentThread().setName("renamed");
            printOsName();
        }).start();
    }

    static void printOsName() {
        try {
            System.out.writeBytes(Files.readAllBytes(Path.of("/proc/thread-self/comm")));
        } catch (java.io.IOException e) {
            throw new AssertionError(e);
        }
    }

    /** The sleep ends only if the signal is never delivered. */
    static void awaitSignal(String name) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        new ProcessBuilder("bash", "-c", "kill -" + name + " " + ProcessHandle.current().pid()).start();
        Thread.sleep(60_000);
    }
}
