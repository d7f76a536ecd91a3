/** Has a child JVM attach to it, as ByteBuddy does. */
public class Parent {
  public static void main(String[] arguments) throws Exception {
    String java = System.getProperty("java.home") + "/bin/java";
    String process = Long.toString(ProcessHandle.current().pid());
    System.exit(new ProcessBuilder(java, "Client", process).inheritIO().start().waitFor());
  }
}
