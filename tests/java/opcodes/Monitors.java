// monitorenter and monitorexit: recursion, null, release in another order, and methods that leave them
// unbalanced (JVMS 2.11.10).
package opcodes;

import static support.Out.attemptTersely;
import static support.Out.show;

import support.GeneratedLoader;

public class Monitors {
  static String assembly() {
    return """
        class Locks
        method static crossed (Ljava/lang/Object;Ljava/lang/Object;)Z
          aload 0, monitorenter, aload 1, monitorenter, aload 0, monitorexit
          aload 0, invokestatic java/lang/Thread.holdsLock (Ljava/lang/Object;)Z
          aload 1, monitorexit, ireturn
        method static many (Ljava/lang/Object;Ljava/lang/Object;)I
          iconst_0, istore 2
          enter: aload 0, monitorenter, aload 1, monitorenter, iinc 2 1, iload 2, bipush 40, if_icmplt enter
          invokestatic java/lang/System.gc ()V, iload 2
          exit: aload 0, monitorexit, aload 1, monitorexit, iinc 2 -1, iload 2, ifgt exit
          ireturn
        method static exitOnly (Ljava/lang/Object;Ljava/lang/Object;)V
          aload 0, monitorexit, return
        method static exitTwice (Ljava/lang/Object;Ljava/lang/Object;)V
          aload 0, monitorenter, aload 0, monitorexit, aload 0, monitorexit, return
        method static returnHolding (Ljava/lang/Object;Ljava/lang/Object;)V
          aload 0, monitorenter, return
        method static throwHolding (Ljava/lang/Object;Ljava/lang/Object;)V
          aload 0, monitorenter, new java/lang/Error, dup, invokespecial java/lang/Error.<init> ()V, athrow
        method static synchronized releaseOwn (Ljava/lang/Object;Ljava/lang/Object;)V
          ldc class Locks, monitorexit, return
        method static catchAndReturnHolding (Ljava/lang/Object;Ljava/lang/Object;)I
          catch start handler handler java/lang/IllegalMonitorStateException
          start: aload 0, monitorenter, iconst_1, ireturn
          handler: iconst_2, ireturn
        method static catchAndRelease (Ljava/lang/Object;Ljava/lang/Object;)Z
          catch start handler handler java/lang/IllegalMonitorStateException
          start: aload 0, monitorenter, iconst_0, ireturn
          handler: aload 0, invokestatic java/lang/Thread.holdsLock (Ljava/lang/Object;)Z
          aload 0, monitorexit, ireturn
        method static synchronized catchAfterOwnIsGone (Ljava/lang/Object;Ljava/lang/Object;)I
          catch start handler handler java/lang/IllegalMonitorStateException
          start: aload 0, monitorenter, iconst_1, ireturn
          handler: aload 0, monitorexit, iconst_2, ireturn
        method static synchronized swapOwn (Ljava/lang/Object;Ljava/lang/Object;)V
          aload 0, monitorenter, ldc class Locks, monitorexit, return
        method static synchronized swapOwnAndThrow (Ljava/lang/Object;Ljava/lang/Object;)V
          aload 0, monitorenter, ldc class Locks, monitorexit
          new java/lang/Error, dup, invokespecial java/lang/Error.<init> ()V, athrow
        method static enterNull (Ljava/lang/Object;Ljava/lang/Object;)V
          aconst_null, monitorenter, return
        method static exitNull (Ljava/lang/Object;Ljava/lang/Object;)V
          aconst_null, monitorexit, return
        """;
  }

  public static void main(String[] args) {
    GeneratedLoader loader = new GeneratedLoader(assembly());
    loader.attempt("Locks.crossed", new StringBuilder("a"), new StringBuilder("b"));
    loader.attempt("Locks.many", new StringBuilder("a"), new StringBuilder("b"));
    String[] faulty = {
      "exitOnly", "exitTwice", "returnHolding", "throwHolding", "releaseOwn", "catchAndReturnHolding",
      "catchAndRelease", "catchAfterOwnIsGone", "swapOwn", "swapOwnAndThrow", "enterNull", "exitNull"
    };
    for (String method : faulty) {
      Object lock = new Object();
      attemptTersely(method, () -> loader.call("Locks.".concat(method), lock, null));
      show("  still held", Thread.holdsLock(lock));
    }
  }
}
