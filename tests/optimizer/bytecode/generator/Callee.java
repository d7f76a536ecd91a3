import java.util.List;

/**
 * A generated method. `result` is null for void. `cost` estimates the work of one call, and `depth` is that of the
 * longest chain of calls from it.
 */
record Callee(String name, String descriptor, boolean isStatic, List<Kind> parameters, Kind result,
    int cost, int depth) {
  Callee measured(int newCost, int newDepth) {
    return new Callee(name, descriptor, isStatic, parameters, result, Math.max(cost, newCost),
        Math.max(depth, newDepth));
  }
}
