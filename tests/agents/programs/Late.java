import com.sun.tools.attach.VirtualMachine;

/** Loads the jars that it is given into its own VM as agents, and uses the last to change a method that is hot. */
public class Late {
  static class A {
    static int answer() {
      return 1;
    }
  }

  static class B {
    static int answer() {
      return 2;
    }
  }

  static int sum() {
    int sum = 0;
    for (int turn = 0; turn < 10_000; turn++) {
      sum += A.answer();
    }
    return sum;
  }

  public static void main(String[] jars) throws Exception {
    System.out.println(sum());
    VirtualMachine vm = VirtualMachine.attach(Long.toString(ProcessHandle.current().pid()));
    for (String jar : jars) {
      try {
        vm.loadAgent(jar, "late");
      } catch (Exception failure) {
        System.out.println(failure);
      }
    }
    vm.detach();
    Agent.redefine(A.class, B.class);
    System.out.println(sum());
  }
}
