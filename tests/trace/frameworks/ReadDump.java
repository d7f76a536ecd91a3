import java.io.File;
import org.graalvm.visualvm.lib.jfluid.heap.GCRoot;
import org.graalvm.visualvm.lib.jfluid.heap.Heap;
import org.graalvm.visualvm.lib.jfluid.heap.HeapFactory;
import org.graalvm.visualvm.lib.jfluid.heap.Instance;
import org.graalvm.visualvm.lib.jfluid.heap.JavaFrameGCRoot;
import org.graalvm.visualvm.lib.jfluid.heap.PrimitiveArrayInstance;

/** Prints what VisualVM's library finds in a heap dump of Leak. */
public class ReadDump {
    public static void main(String[] args) throws Exception {
        Heap heap = HeapFactory.createHeap(new File(args[0]));
        Instance cache = (Instance) heap.getJavaClassByName("Leak").getValueOfStaticField("CACHE");
        int size = (Integer) cache.getValueOfField("size");
        int entries = heap.getJavaClassByName("Leak$Entry").getInstancesCount();
        System.out.println("every entry: " + (size > 1000 && (entries == size || entries == size + 1)));
        System.out.println("retained: " + (cache.getRetainedSize() > 1000L * size));
        for (Instance entry : heap.getJavaClassByName("Leak$Entry").getInstances()) {
            if (entry.getValueOfField("number").equals(500)) {
                var payload = (PrimitiveArrayInstance) entry.getValueOfField("payload");
                var name = (PrimitiveArrayInstance) ((Instance) entry.getValueOfField("name")).getValueOfField("value");
                System.out.println(entry.getValueOfField("weight") + " " + payload.getLength() + " " + name.getValues());
                System.out.println(entry.getNearestGCRootPointer().getJavaClass().getName());
            }
        }
        for (GCRoot root : heap.getGCRoots()) {
            if (root instanceof JavaFrameGCRoot local && root.getInstance() instanceof PrimitiveArrayInstance array
                    && array.getLength() == 42) {
                StackTraceElement frame = local.getThreadGCRoot().getStackTrace()[local.getFrameNumber()];
                System.out.println(array.getJavaClass().getName() + " in " + frame);
            }
        }
        System.out.println(heap.getSystemProperties().get("sun.java.command"));
    }
}
