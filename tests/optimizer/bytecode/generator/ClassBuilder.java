import static jdk.internal.org.objectweb.asm.Opcodes.*;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.org.objectweb.asm.ClassWriter;
import jdk.internal.org.objectweb.asm.Label;

/**
 * The classes of one program. Most of its methods are small enough to inline and call each other in chains. Its
 * `accept` calls each of them once.
 */
final class ClassBuilder {
  private static final int METHODS = 14;
  private static final int CLASSES = 5;
  private static final int LATECOMER = 4; // Shared loads it from deep inside the running program.

  private final Program program;
  private final List<ClassWriter> classes = new ArrayList<>();
  private final ClassWriter face;
  private final int latecomersSuper;

  ClassBuilder(Program program) {
    this.program = program;
    latecomersSuper = program.below(3);
    face = begin(ACC_INTERFACE | ACC_ABSTRACT, program.interfaceName(), "java/lang/Object");
    for (int index = 0; index < CLASSES; index++) {
      classes.add(index == 0
          ? begin(ACC_SUPER, program.name, "Box", program.interfaceName(), "java/util/function/IntConsumer")
          : begin(ACC_SUPER, program.className(index), superName(index)));
    }
  }

  /** The class files, by name. */
  Map<String, byte[]> build() {
    for (int index = 0; index < CLASSES; index++) {
      addConstructor(index);
    }
    addStatics();
    addLateStatic();
    addLatecomersInitializer();
    for (int index = 0; index < METHODS; index++) {
      addMethod("m" + index);
    }
    addDriver();

    Map<String, byte[]> files = new LinkedHashMap<>(Map.of(program.interfaceName(), face.toByteArray()));
    for (int index = 0; index < CLASSES; index++) {
      files.put(program.className(index), classes.get(index).toByteArray());
    }
    return files;
  }

  private String superName(int index) {
    return index == 0 ? "Box" : program.className(index == 3 ? 1 : index == LATECOMER ? latecomersSuper : 0);
  }

  private ClassWriter begin(int flags, String name, String superName, String... interfaces) {
    ClassWriter writer = new ClassWriter(program.isOld ? ClassWriter.COMPUTE_MAXS : ClassWriter.COMPUTE_FRAMES) {
      @Override
      protected String getCommonSuperClass(String first, String second) {
        return first.startsWith(program.name) && second.startsWith(program.name) ? program.name : "java/lang/Object";
      }
    };
    writer.visit(program.isOld ? V1_5 : V17, ACC_PUBLIC | flags, name, null, superName, interfaces);
    writer.visitSource(program.usesHandles ? "WithHandles" : "Plain", null); // The observer reads this.
    return writer;
  }

  private Code beginMethod(int classIndex, int flags, Callee method, int spareSlots) {
    flags |= ACC_PUBLIC | (method.isStatic() ? ACC_STATIC : 0);
    Code code = new Code(program,
        classes.get(classIndex).visitMethod(flags, method.name(), method.descriptor(), null, null), method, spareSlots);
    code.isInMainClass = classIndex == 0;
    code.out.visitCode();
    return code;
  }

  private Code beginVoid(int classIndex, String name, boolean isStatic) {
    List<Kind> parameters = isStatic ? List.of() : List.of(Kind.INT);
    return beginMethod(classIndex, 0, new Callee(name, isStatic ? "()V" : "(I)V", isStatic, parameters, null, 0, 0), 0);
  }

  private static void endVoid(Code code) {
    code.out.visitInsn(RETURN);
    code.out.visitMaxs(0, 0);
  }

  private void addConstructor(int index) {
    Code code = beginVoid(index, "<init>", false);
    code.load(0, Kind.BOX);
    code.load(1, Kind.INT);
    code.invoke(INVOKESPECIAL, superName(index) + ".<init>(I)V", 2, null);
    if (index == 2 && program.chance(30)) { // Only the constructor lets this object escape.
      code.load(0, Kind.BOX);
      code.memory.putStatic();
    }
    endVoid(code);
  }

  private void addStatics() {
    Code code = beginVoid(0, "<clinit>", true);
    for (int index = 0; index < 3; index++) {
      code.getStatic("Shared", "SAMPLES", "[LBox;", Kind.OTHER);
      code.push(index);
      newBox(code, index);
      code.op(AASTORE, 3, null);
    }
    for (int index = 0; index < 2; index++) {
      newBox(code, index);
      defineStatic(code, ACC_FINAL, "FINAL" + index);
    }
    for (Kind kind : Kind.VALUES) {
      code.expressions.constant(kind);
      code.effect(1, kind);
      defineStatic(code, 0, "static" + kind);
    }
    endVoid(code);
  }

  private void newBox(Code code, int classIndex) {
    code.out.visitTypeInsn(NEW, program.className(classIndex));
    code.out.visitInsn(DUP);
    code.push(program.below(100));
    code.invoke(INVOKESPECIAL, program.className(classIndex) + ".<init>(I)V", 1, Kind.BOX);
  }

  private void defineStatic(Code code, int flags, String name) {
    String descriptor = program.descriptor(code.top());
    classes.get(0).visitField(ACC_STATIC | flags, name, descriptor, null, null);
    code.out.visitFieldInsn(PUTSTATIC, program.name, name, descriptor);
    code.effect(1, null);
  }

  /** The hash shows when this class is initialised. */
  private void addLateStatic() {
    classes.get(3).visitField(ACC_STATIC | ACC_FINAL, "late", "I", null, null);
    Code code = beginVoid(3, "<clinit>", true);
    code.invoke(INVOKESTATIC, "Shared.nextInt()I", 0, Kind.INT);
    code.out.visitFieldInsn(PUTSTATIC, program.className(3), "late", "I");
    endVoid(code);
  }

  private void addLatecomersInitializer() {
    Code code = beginVoid(LATECOMER, "<clinit>", true);
    newBox(code, LATECOMER);
    code.out.visitFieldInsn(PUTSTATIC, "Shared", "latecomer", "LBox;");
    endVoid(code);
  }

  private void addMethod(String name) {
    List<Kind> parameters = new ArrayList<>();
    StringBuilder descriptor = new StringBuilder("(");
    for (int count = program.below(4); count > 0; count--) {
      parameters.add(program.kind());
      descriptor.append(program.descriptor(parameters.get(parameters.size() - 1)));
    }
    Kind result = program.chance(8) ? null : program.kind();
    boolean isNarrow = result == Kind.INT && program.chance(25);
    descriptor.append(')')
        .append(result == null ? "V" : isNarrow ? program.pick("Z", "Z", "B", "C", "S") : program.descriptor(result));

    Callee method = new Callee(name, descriptor.toString(), program.chance(70), parameters, result, 0, 0);
    if (!method.isStatic()) {
      face.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, name, method.descriptor(), null, null);
    }
    for (int index = 0; index < (method.isStatic() ? 1 : CLASSES); index++) {
      if (index == 0 || program.chance(index == LATECOMER ? 45 : program.overriding)) {
        Code code = beginMethod(index, program.chance(5) ? ACC_SYNCHRONIZED : 0, method, program.below(4));
        writeBody(code);
        method = method.measured(code.cost, code.depth);
      }
    }
    program.callees.add(method);
  }

  private void writeBody(Code code) {
    boolean isLarge = program.chance(15);
    code.mayLeave = true;
    code.mayBranch = isLarge || program.chance(45);
    code.fuel = isLarge ? 12 + program.below(25) : program.below(7);
    if (!code.mayBranch && program.chance(4)) {
      writeEndlessLoop(code);
    } else {
      while (code.fuel > 1) {
        code.statements.statement();
      }
      code.statements.readBack(program.pick(0, 60, 100, 100));
      code.statements.returnValue();
    }
    code.out.visitMaxs(0, 0);
  }

  /** One block that jumps to itself until a callee throws. */
  private void writeEndlessLoop(Code code) {
    Label start = code.here();
    code.locals = code.locals.fixed();
    code.repeats = 4;
    code.statements.readBack(100);
    code.statements.block();
    code.invoke(INVOKESTATIC, "Shared.burnFuel()V", 0, null);
    code.jump(GOTO, 0, start);
  }

  private void addDriver() {
    Code code = beginVoid(0, "accept", false);
    code.locals = code.locals.fixed();
    for (Callee callee : program.callees) {
      code.control.guard(() -> {
        code.calls.call(callee);
        if (callee.result() != null) {
          code.see();
        }
      }, () -> {});
    }
    for (Kind kind : Kind.VALUES) {
      code.getStatic(program.name, "static" + kind, program.descriptor(kind), kind);
      code.see();
    }
    endVoid(code);
  }
}
