import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.lang.management.ManagementFactory;

/** Prints the value and origin of each flag that it is given the name of. */
public class Flags {
    public static void main(String[] names) {
        var bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        for (String name : names) {
            try {
                VMOption option = bean.getVMOption(name);
                System.out.println(option.getName() + "=" + option.getValue() + " " + option.getOrigin());
                bean.setVMOption(name, option.getValue());
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
