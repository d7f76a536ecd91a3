import java.nio.file.Files;
import java.nio.file.Path;

/** Prints the megabytes of memory that the process takes, after a collection if it has an argument. */
public class Resident {
    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0) {
            System.gc();
        }
        for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
            if (line.startsWith("VmRSS:")) {
                System.out.println(Long.parseLong(line.replaceAll("\\D", "")) / 1024);
            }
        }
    }
}
