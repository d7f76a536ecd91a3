package greeter;

/** Prints its module and what the launcher says the main module is. */
public class Main {
  public static void main(String[] arguments) {
    System.out.println(Main.class.getModule() + " " + System.getProperty("jdk.module.main") + " " + arguments[0]);
  }
}
