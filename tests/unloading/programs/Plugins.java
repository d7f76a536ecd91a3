import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import support.OwnLoader;

/** Loads, runs and drops as many plugins as its argument says. Two kinds take turns, and so each other's addresses. */
public class Plugins {
    public static Object made;

    public static class Odd implements Runnable {
        @Override
        public void run() {
            made = new Odd[1];
        }
    }

    public static class Even implements Runnable {
        @Override
        public void run() {
            made = new Even[2];
        }
    }

    public static void main(String[] arguments) throws Exception {
        int count = Integer.parseInt(arguments[1]);
        int freed = 0;
        for (int index = 0; index < count; index++) {
            WeakReference<ClassLoader> loader = runPlugin(index % 2 == 0 ? Even.class : Odd.class);
            if (arguments[0].equals("collect")) {
                System.gc();
                freed += loader.refersTo(null) ? 1 : 0;
            }
        }
        if (arguments[0].equals("collect")) {
            boolean isCounted = ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount() >= count;
            System.out.println(freed + " freed, and counted: " + isCounted);
        } else {
            String status = Files.readString(Path.of("/proc/self/status"));
            System.out.println(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1"));
        }
    }

    static WeakReference<ClassLoader> runPlugin(Class<?> kind) throws Exception {
        OwnLoader loader = new OwnLoader(kind);
        ((Runnable) loader.newCopyOf(kind)).run();
        made = null;
        return new WeakReference<>(loader);
    }
}
