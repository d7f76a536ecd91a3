/** Prints on both streams. Its status is 3 if standard output took nothing. */
public class Greeting {
  public static void main(String[] arguments) {
    System.out.println("printed on output");
    System.err.println("printed on error");
    System.exit(System.out.checkError() ? 3 : 0);
  }
}
