import java.util.function.IntConsumer;

/**
 * usage: Runner FIRST_SEED COUNT [clock]
 *
 * <p>Runs each program for some rounds and prints a line with its seed and its hash. The seed comes first, so that a
 * crash names it too. "clock" adds the time, which in a repeatable run tells how much bytecode was counted.
 */
public final class Runner {
  private static final int ROUNDS = 24;

  private Runner() {}

  public static void main(String[] args) throws Exception {
    int first = Integer.parseInt(args[0]);
    for (int seed = first; seed < first + Integer.parseInt(args[1]); seed++) {
      System.out.print("seed ".concat(Integer.toString(seed)));
      StringBuilder result = new StringBuilder(": ").append(run(seed));
      System.out.println(args.length > 2 ? result.append(" at ").append(System.nanoTime()) : result);
    }
  }

  private static long run(int seed) throws Exception {
    Observer.hash = 0;
    Shared.beginProgram(seed);
    if (Observer.IS_DISTURBED) {
      Disturber.beginProgram(seed);
    }
    Class.forName("Seed".concat(Integer.toString(seed)));
    IntConsumer program = (IntConsumer) Shared.SAMPLES[0];
    for (int round = 0; round < ROUNDS; round++) {
      Shared.beginRound(round);
      Observer.beginRound();
      program.accept(round);
      seeSharedArrays();
      if (Observer.IS_DISTURBED) {
        Observer.see(Disturber.escaped);
      }
    }
    return Observer.hash;
  }

  private static void seeSharedArrays() {
    for (int index = 0; index < Shared.LENGTH; index++) {
      Observer.see(Shared.ARRAY_Z[index] ? 1 : 0);
      Observer.see(Shared.ARRAY_B[index] + 3 * Shared.ARRAY_C[index] + 5 * Shared.ARRAY_S[index]);
      Observer.see(Shared.ARRAY_I[index] + 3 * Shared.ARRAY_J[index]);
      Observer.see(Shared.ARRAY_F[index] + Shared.ARRAY_D[index]);
      Observer.see(Shared.OBJECTS[index]);
      Observer.see(Shared.BOXES[index]);
    }
    for (Box sample : Shared.SAMPLES) {
      Observer.see(sample);
    }
  }
}
