/** The tests make other editions of this class by replacing the letters AAAA in its class file. */
public class Edition {
  int fieldAAAA;

  public static void main(String[] arguments) {
    System.out.println(Edition.class.getDeclaredFields()[0].getName());
  }
}
