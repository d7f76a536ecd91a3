import java.io.File;
import java.io.IOException;
import java.nio.file.Files;

/** Prints the names that the system has for this process's threads. */
public class OsThreads {
    public static void main(String[] args) throws IOException {
        for (File task : new File("/proc/self/task").listFiles()) {
            System.out.print(Files.readString(task.toPath().resolve("comm")));
        }
    }
}
