/** Ends in the way that its argument names. */
public class Ending {
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
    switch (arguments[0]) {
      case "exit" -> System.exit(42);
      case "throw" -> throw new IllegalStateException("thrown");
      case "outlive" -> outlive(Thread.currentThread());
      case "assert" -> {
        assert false : "asserted";
      }
      case "reflect" -> String.class.getDeclaredField("value").setAccessible(true);
      default -> System.out.println("returned");
    }
  }

  private static void outlive(Thread main) {
    new Thread(() -> {
      try {
        main.join();
        System.out.println("main is " + main.getState());
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }).start();
  }
}

class InheritsMain extends com.acme.Echo {
  static {
    System.out.println("initialised");
  }
}

class FailsToInitialise extends com.acme.Echo {
  static int value = Integer.parseInt("no number");
}

class HasNoMain {}

class HasInstanceMain {
  public void main(String[] arguments) {}
}
