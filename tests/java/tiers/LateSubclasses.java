// Hot code has taken a call's target for certain, and then a class that overrides it is loaded: from inside that very
// code, on another thread, or as a hidden class. Only the loading by name keeps each from being verified early.
// @collect-every 2000
package tiers;

import static support.Out.show;

import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.CountDownLatch;

public class LateSubclasses {
  static final int TURNS = 20_000;

  static class Meter {
    int reading = 1;

    int read() {
      return reading;
    }
  }

  static class SameMeter extends Meter {}

  static class DoubleMeter extends SameMeter {
    @Override
    int read() {
      return 2 * reading;
    }
  }

  abstract static class Door {
    abstract boolean isOpen();
  }

  static class ClosedDoor extends Door {
    @Override
    boolean isOpen() {
      return false;
    }
  }

  static class OpenDoor extends Door {
    @Override
    boolean isOpen() {
      return true;
    }
  }

  interface Named {
    default int letters() {
      return 3;
    }
  }

  interface Renamed extends Named {
    @Override
    default int letters() {
      return 7;
    }
  }

  static class Label implements Named {}

  static class OtherLabel extends Label implements Renamed {}

  static volatile Door door;

  public static void main(String[] args) throws Exception {
    fromInside();
    onAnotherThread();
    hiddenWithAnotherDefault();
  }

  static Object make(String name) throws Exception {
    return Class.forName("tiers.LateSubclasses$".concat(name)).getDeclaredConstructor().newInstance();
  }

  static Meter next(Meter meter, int turn) throws Exception {
    return turn % TURNS != 0 ? meter : turn == 4 * TURNS ? null
        : (Meter) make(turn == 2 * TURNS ? "DoubleMeter" : "SameMeter");
  }

  static void fromInside() throws Exception {
    Meter meter = new Meter();
    long sum = 0;
    try {
      for (int turn = 1;; turn++) {
        meter = next(meter, turn);
        sum += meter.read();
      }
    } catch (NullPointerException thrown) {
      show("from inside", sum, thrown.getMessage(), thrown.getStackTrace()[0]);
    }
  }

  /** The other thread would never end if it kept its code. */
  static void onAnotherThread() throws Exception {
    door = new ClosedDoor();
    CountDownLatch isHot = new CountDownLatch(1);
    Thread waiter = new Thread(() -> {
      for (long turn = 0; !door.isOpen(); turn++) {
        if (turn % TURNS == TURNS - 1) {
          isHot.countDown();
        }
      }
    });
    waiter.start();
    isHot.await();
    door = (Door) make("OpenDoor");
    waiter.join();
    show("on another thread", door.isOpen());
  }

  static int count(Label label) {
    int sum = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      sum += label.letters();
    }
    return sum;
  }

  static void hiddenWithAnotherDefault() throws Exception {
    show("before", count(new Label()));
    try (InputStream in = LateSubclasses.class.getResourceAsStream("LateSubclasses$OtherLabel.class")) {
      Class<?> hidden = MethodHandles.lookup().defineHiddenClass(in.readAllBytes(), true).lookupClass();
      show("hidden", count((Label) hidden.getDeclaredConstructor().newInstance()), count(new Label()));
    }
  }
}
