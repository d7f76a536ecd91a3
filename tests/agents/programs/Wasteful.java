/** Its transformer allocates, once as a class is loaded and once as it is retransformed. */
public class Wasteful {
  static class Waste {}

  static class Subject {}

  static Object kept;

  public static void main(String[] args) throws Exception {
    kept = new Waste();
    Agent.transform("Wasteful$Subject", true, file -> {
      kept = new Waste();
      return null;
    });
    Agent.instrumentation.retransformClasses(Subject.class);
  }
}
