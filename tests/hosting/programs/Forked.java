import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.Test;

/** A JUnit suite, as a build tool would run it in a forked JVM. One of its tests fails. */
public class Forked {
  record Brick(int number) {}

  @Test
  public void runsOnEdenvm() {
    assertEquals("edenvm", System.getProperty("java.vm.name"));
  }

  @Test(timeout = 100_000)
  public void makesSevenBricks() {
    List<Brick> bricks = new ArrayList<>();
    for (int number = 0; number < 7; number++) {
      bricks.add(new Brick(number));
    }
    assertEquals(6, bricks.get(6).number());
  }

  @Test
  public void fails() {
    assertEquals(1, 2);
  }
}
