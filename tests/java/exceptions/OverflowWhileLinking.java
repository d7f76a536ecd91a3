// A StackOverflowError in a static initialiser leaves the class erroneous for good (JVMS 5.5), even if the class is
// one of those that link lambdas. So a first lambda at the stack's limit makes all later ones fail, on HotSpot too.
package exceptions;

public class OverflowWhileLinking {
  static void dive() {
    try {
      dive();
    } catch (StackOverflowError error) {
      Runnable first = () -> {};
      first.run();
    }
  }

  public static void main(String[] arguments) {
    try {
      dive();
    } catch (LinkageError | InternalError error) {
      System.out.println("the first lambda fails");
    }
    try {
      Runnable later = () -> System.out.println("a later lambda runs");
      later.run();
    } catch (NoClassDefFoundError error) {
      System.out.println(error.getMessage().startsWith("Could not initialize class "));
    }
  }
}
