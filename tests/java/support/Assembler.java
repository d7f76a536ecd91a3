// Turns text into class files, with ASM.
//
// Statements end at a comma or the end of the line, and # starts a comment:
//
//   class|interface [MODIFIER...] NAME [extends NAME] [implements NAME]... [version MAJOR]
//   nesthost NAME | nestmember NAME | permits NAME
//   field [MODIFIER...] NAME DESCRIPTOR [CONSTANT]
//   method [MODIFIER...] NAME DESCRIPTOR       followed by instructions: see CodeAssembler
//   pad COUNT                                  adds unused entries to the constant pool
//
// Everything is public by default, and a class that declares no constructor gets one without arguments.
package support;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

public final class Assembler {
  private static final String OBJECT = "java/lang/Object";

  private final Map<String, byte[]> classes = new LinkedHashMap<>();
  private ClassWriter writer;
  private String className;
  private String superName;
  private boolean needsConstructor;
  private CodeAssembler code;

  private Assembler() {}

  /** The class files, by binary name. */
  public static Map<String, byte[]> assemble(String text) {
    Assembler assembler = new Assembler();
    for (String line : text.split("\n")) {
      int comment = line.indexOf('#');
      StringTokenizer statements = new StringTokenizer(comment < 0 ? line : line.substring(0, comment), ",");
      while (statements.hasMoreTokens()) {
        assembler.add(new Statement(statements.nextToken()));
      }
    }
    assembler.endClass();
    return assembler.classes;
  }

  /** The class file of a text that has one class. */
  public static byte[] assembleOne(String text) {
    return assemble(text).values().iterator().next();
  }

  @SuppressWarnings("deprecation")  // This copy of ASM is older than sealed classes.
  private void add(Statement statement) {
    if (!statement.hasNext()) {
      return;
    }
    String keyword = statement.next();
    switch (keyword) {
      case "class" -> beginClass(Opcodes.ACC_SUPER, statement);
      case "interface" -> beginClass(Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT, statement);
      case "nesthost" -> writer.visitNestHost(statement.next());
      case "nestmember" -> writer.visitNestMember(statement.next());
      case "permits" -> writer.visitPermittedSubclass(statement.next());
      case "field" -> writer.visitField(statement.modifiers(), statement.next(), statement.next(), null,
          statement.hasNext() ? Constants.parse(statement) : null);
      case "method" -> beginMethod(statement.modifiers(), statement.next(), statement.next());
      case "pad" -> {
        for (int i = statement.nextInt(); i > 0; i--) {
          writer.newConst(Integer.MIN_VALUE + i);
        }
      }
      default -> code.add(keyword, statement);
    }
    if (statement.hasNext()) {
      throw statement.error("it has too many words");
    }
  }

  private void beginClass(int kind, Statement header) {
    endClass();
    int flags = kind | header.modifiers();
    className = header.next();
    superName = header.accept("extends") ? header.next() : OBJECT;
    List<String> interfaces = new ArrayList<>();
    while (header.accept("implements")) {
      interfaces.add(header.next());
    }
    int version = header.accept("version") ? header.nextInt() : Opcodes.V17;
    needsConstructor = kind == Opcodes.ACC_SUPER;
    writer = new ClassWriter(version > Opcodes.V1_6 ? ClassWriter.COMPUTE_FRAMES : ClassWriter.COMPUTE_MAXS);
    writer.visit(version == 45 ? Opcodes.V1_1 : version, flags, className, null, superName,
        interfaces.toArray(new String[0]));
    writer.visitSource("Assembly", null);
  }

  private MethodVisitor beginMethod(int flags, String name, String descriptor) {
    endMethod();
    needsConstructor &= !name.equals("<init>");
    MethodVisitor method = writer.visitMethod(flags, name, descriptor, null, null);
    code = (flags & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0 ? new CodeAssembler(method) : null;
    return method;
  }

  private void endMethod() {
    if (code != null) {
      code.end();
      code = null;
    }
  }

  private void endClass() {
    if (writer == null) {
      return;
    }
    if (needsConstructor) {
      MethodVisitor constructor = beginMethod(Opcodes.ACC_PUBLIC, "<init>", "()V");
      constructor.visitVarInsn(Opcodes.ALOAD, 0);
      constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, superName, "<init>", "()V", false);
      constructor.visitInsn(Opcodes.RETURN);
    }
    endMethod();
    classes.put(className.replace('/', '.'), writer.toByteArray());
  }
}
