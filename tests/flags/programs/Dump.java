import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;

/** Dumps the heap to each file that it is given, while it holds a text that is in no class file. */
public class Dump {
    static String held = "eden".repeat(3);

    public static void main(String[] files) {
        for (String file : files) {
            try {
                ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(file, true);
                System.out.println("dumped");
            } catch (IOException | IllegalArgumentException e) {
                System.out.println(e);
            }
        }
    }
}
