import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import jdk.incubator.foreign.CLinker;
import jdk.incubator.foreign.FunctionDescriptor;
import jdk.incubator.foreign.MemoryAccess;
import jdk.incubator.foreign.MemorySegment;
import jdk.incubator.foreign.ResourceScope;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Uses the part of the incubator modules that the first argument names. */
public class Incubators {
  public static void main(String[] arguments) throws Throwable {
    switch (arguments[0]) {
      case "vector" -> {
        IntVector lanes = IntVector.zero(IntVector.SPECIES_PREFERRED).addIndex(1);
        System.out.println(lanes + " " + lanes.mul(lanes).reduceLanes(VectorOperators.ADD));
      }
      case "memory" -> {
        try (ResourceScope scope = ResourceScope.newConfinedScope()) {
          MemorySegment segment = MemorySegment.allocateNative(8, scope);
          MemoryAccess.setIntAtIndex(segment, 1, 1234);
          System.out.println(MemoryAccess.getIntAtOffset(segment, 4));
        }
      }
      case "shared" -> {
        ResourceScope scope = ResourceScope.newSharedScope();
        scope.close();
        System.out.println("alive: " + scope.isAlive());
      }
      case "downcall" -> CLinker.getInstance()
          .downcallHandle(
              CLinker.systemLookup().lookup("getpid").orElseThrow(),
              MethodType.methodType(int.class),
              FunctionDescriptor.of(CLinker.C_INT))
          .invoke();
      default -> CLinker.getInstance()
          .upcallStub(
              MethodHandles.empty(MethodType.methodType(void.class)),
              FunctionDescriptor.ofVoid(),
              ResourceScope.globalScope());
    }
  }
}
