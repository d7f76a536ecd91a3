import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;

/** Attaches to the process that its argument names, or else to its own, and prints what it learns. */
public class Client {
  public static void main(String[] arguments) throws Exception {
    String process = arguments.length > 0 ? arguments[0] : Long.toString(ProcessHandle.current().pid());
    VirtualMachine vm = VirtualMachine.attach(process);
    System.out.println("colour " + vm.getSystemProperties().getProperty("colour"));
    System.out.println("command " + vm.getAgentProperties().getProperty("sun.java.command"));
    try {
      vm.loadAgentLibrary("no_such_agent");
    } catch (AgentLoadException | IOException e) {
      System.out.println(e.getClass().getName());
    }
    vm.detach();
  }
}
