// Every instruction of the JVM (JVMS 6.5), in opcode order. opcode.hpp builds the enum and the table from it.
//
// OPCODE(value, enumerator, mnemonic, OperandFormat, Flow, pops, pushes)

// Constants.
OPCODE(0x00, kNop, "nop", kNone, kNext, "", "")                           // Do nothing.
OPCODE(0x01, kAconstNull, "aconst_null", kNone, kNext, "", "L")           // Push null.
OPCODE(0x02, kIconstM1, "iconst_m1", kNone, kNext, "", "I")               // Push the int -1.
OPCODE(0x03, kIconst0, "iconst_0", kNone, kNext, "", "I")                 // Push the int 0.
OPCODE(0x04, kIconst1, "iconst_1", kNone, kNext, "", "I")                 // Push the int 1.
OPCODE(0x05, kIconst2, "iconst_2", kNone, kNext, "", "I")                 // Push the int 2.
OPCODE(0x06, kIconst3, "iconst_3", kNone, kNext, "", "I")                 // Push the int 3.
OPCODE(0x07, kIconst4, "iconst_4", kNone, kNext, "", "I")                 // Push the int 4.
OPCODE(0x08, kIconst5, "iconst_5", kNone, kNext, "", "I")                 // Push the int 5.
OPCODE(0x09, kLconst0, "lconst_0", kNone, kNext, "", "J")                 // Push the long 0.
OPCODE(0x0a, kLconst1, "lconst_1", kNone, kNext, "", "J")                 // Push the long 1.
OPCODE(0x0b, kFconst0, "fconst_0", kNone, kNext, "", "F")                 // Push the float 0.
OPCODE(0x0c, kFconst1, "fconst_1", kNone, kNext, "", "F")                 // Push the float 1.
OPCODE(0x0d, kFconst2, "fconst_2", kNone, kNext, "", "F")                 // Push the float 2.
OPCODE(0x0e, kDconst0, "dconst_0", kNone, kNext, "", "D")                 // Push the double 0.
OPCODE(0x0f, kDconst1, "dconst_1", kNone, kNext, "", "D")                 // Push the double 1.
OPCODE(0x10, kBipush, "bipush", kByte, kNext, "", "I")                    // Push a signed byte as an int.
OPCODE(0x11, kSipush, "sipush", kShort, kNext, "", "I")                   // Push a signed short as an int.
OPCODE(0x12, kLdc, "ldc", kPoolByte, kNext, "*", "*")                     // Push a one-slot constant.
OPCODE(0x13, kLdcW, "ldc_w", kPool, kNext, "*", "*")                      // Likewise, by a two-byte index.
OPCODE(0x14, kLdc2W, "ldc2_w", kPool, kNext, "*", "*")                    // Push a long or double constant.

// Loads.
OPCODE(0x15, kIload, "iload", kLocal, kNext, "", "I")                     // Push the int in a local.
OPCODE(0x16, kLload, "lload", kLocal, kNext, "", "J")                     // Push the long in a local.
OPCODE(0x17, kFload, "fload", kLocal, kNext, "", "F")                     // Push the float in a local.
OPCODE(0x18, kDload, "dload", kLocal, kNext, "", "D")                     // Push the double in a local.
OPCODE(0x19, kAload, "aload", kLocal, kNext, "", "L")                     // Push the reference in a local.
OPCODE(0x1a, kIload0, "iload_0", kImpliedLocal, kNext, "", "I")           // Push the int in local 0.
OPCODE(0x1b, kIload1, "iload_1", kImpliedLocal, kNext, "", "I")           // Push the int in local 1.
OPCODE(0x1c, kIload2, "iload_2", kImpliedLocal, kNext, "", "I")           // Push the int in local 2.
OPCODE(0x1d, kIload3, "iload_3", kImpliedLocal, kNext, "", "I")           // Push the int in local 3.
OPCODE(0x1e, kLload0, "lload_0", kImpliedLocal, kNext, "", "J")           // Push the long in local 0.
OPCODE(0x1f, kLload1, "lload_1", kImpliedLocal, kNext, "", "J")           // Push the long in local 1.
OPCODE(0x20, kLload2, "lload_2", kImpliedLocal, kNext, "", "J")           // Push the long in local 2.
OPCODE(0x21, kLload3, "lload_3", kImpliedLocal, kNext, "", "J")           // Push the long in local 3.
OPCODE(0x22, kFload0, "fload_0", kImpliedLocal, kNext, "", "F")           // Push the float in local 0.
OPCODE(0x23, kFload1, "fload_1", kImpliedLocal, kNext, "", "F")           // Push the float in local 1.
OPCODE(0x24, kFload2, "fload_2", kImpliedLocal, kNext, "", "F")           // Push the float in local 2.
OPCODE(0x25, kFload3, "fload_3", kImpliedLocal, kNext, "", "F")           // Push the float in local 3.
OPCODE(0x26, kDload0, "dload_0", kImpliedLocal, kNext, "", "D")           // Push the double in local 0.
OPCODE(0x27, kDload1, "dload_1", kImpliedLocal, kNext, "", "D")           // Push the double in local 1.
OPCODE(0x28, kDload2, "dload_2", kImpliedLocal, kNext, "", "D")           // Push the double in local 2.
OPCODE(0x29, kDload3, "dload_3", kImpliedLocal, kNext, "", "D")           // Push the double in local 3.
OPCODE(0x2a, kAload0, "aload_0", kImpliedLocal, kNext, "", "L")           // Push the reference in local 0.
OPCODE(0x2b, kAload1, "aload_1", kImpliedLocal, kNext, "", "L")           // Push the reference in local 1.
OPCODE(0x2c, kAload2, "aload_2", kImpliedLocal, kNext, "", "L")           // Push the reference in local 2.
OPCODE(0x2d, kAload3, "aload_3", kImpliedLocal, kNext, "", "L")           // Push the reference in local 3.
OPCODE(0x2e, kIaload, "iaload", kNone, kNext, "LI", "I")                  // Read an int element.
OPCODE(0x2f, kLaload, "laload", kNone, kNext, "LI", "J")                  // Read a long element.
OPCODE(0x30, kFaload, "faload", kNone, kNext, "LI", "F")                  // Read a float element.
OPCODE(0x31, kDaload, "daload", kNone, kNext, "LI", "D")                  // Read a double element.
OPCODE(0x32, kAaload, "aaload", kNone, kNext, "LI", "L")                  // Read a reference element.
OPCODE(0x33, kBaload, "baload", kNone, kNext, "LI", "I")                  // Read a byte or boolean element.
OPCODE(0x34, kCaload, "caload", kNone, kNext, "LI", "I")                  // Read a char element.
OPCODE(0x35, kSaload, "saload", kNone, kNext, "LI", "I")                  // Read a short element.

// Stores. astore also takes a return address.
OPCODE(0x36, kIstore, "istore", kLocal, kNext, "I", "")                   // Pop an int into a local.
OPCODE(0x37, kLstore, "lstore", kLocal, kNext, "J", "")                   // Pop a long into a local.
OPCODE(0x38, kFstore, "fstore", kLocal, kNext, "F", "")                   // Pop a float into a local.
OPCODE(0x39, kDstore, "dstore", kLocal, kNext, "D", "")                   // Pop a double into a local.
OPCODE(0x3a, kAstore, "astore", kLocal, kNext, "L", "")                   // Pop a reference into a local.
OPCODE(0x3b, kIstore0, "istore_0", kImpliedLocal, kNext, "I", "")         // Pop an int into local 0.
OPCODE(0x3c, kIstore1, "istore_1", kImpliedLocal, kNext, "I", "")         // Pop an int into local 1.
OPCODE(0x3d, kIstore2, "istore_2", kImpliedLocal, kNext, "I", "")         // Pop an int into local 2.
OPCODE(0x3e, kIstore3, "istore_3", kImpliedLocal, kNext, "I", "")         // Pop an int into local 3.
OPCODE(0x3f, kLstore0, "lstore_0", kImpliedLocal, kNext, "J", "")         // Pop a long into local 0.
OPCODE(0x40, kLstore1, "lstore_1", kImpliedLocal, kNext, "J", "")         // Pop a long into local 1.
OPCODE(0x41, kLstore2, "lstore_2", kImpliedLocal, kNext, "J", "")         // Pop a long into local 2.
OPCODE(0x42, kLstore3, "lstore_3", kImpliedLocal, kNext, "J", "")         // Pop a long into local 3.
OPCODE(0x43, kFstore0, "fstore_0", kImpliedLocal, kNext, "F", "")         // Pop a float into local 0.
OPCODE(0x44, kFstore1, "fstore_1", kImpliedLocal, kNext, "F", "")         // Pop a float into local 1.
OPCODE(0x45, kFstore2, "fstore_2", kImpliedLocal, kNext, "F", "")         // Pop a float into local 2.
OPCODE(0x46, kFstore3, "fstore_3", kImpliedLocal, kNext, "F", "")         // Pop a float into local 3.
OPCODE(0x47, kDstore0, "dstore_0", kImpliedLocal, kNext, "D", "")         // Pop a double into local 0.
OPCODE(0x48, kDstore1, "dstore_1", kImpliedLocal, kNext, "D", "")         // Pop a double into local 1.
OPCODE(0x49, kDstore2, "dstore_2", kImpliedLocal, kNext, "D", "")         // Pop a double into local 2.
OPCODE(0x4a, kDstore3, "dstore_3", kImpliedLocal, kNext, "D", "")         // Pop a double into local 3.
OPCODE(0x4b, kAstore0, "astore_0", kImpliedLocal, kNext, "L", "")         // Pop a reference into local 0.
OPCODE(0x4c, kAstore1, "astore_1", kImpliedLocal, kNext, "L", "")         // Pop a reference into local 1.
OPCODE(0x4d, kAstore2, "astore_2", kImpliedLocal, kNext, "L", "")         // Pop a reference into local 2.
OPCODE(0x4e, kAstore3, "astore_3", kImpliedLocal, kNext, "L", "")         // Pop a reference into local 3.
OPCODE(0x4f, kIastore, "iastore", kNone, kNext, "LII", "")                // Write an int element.
OPCODE(0x50, kLastore, "lastore", kNone, kNext, "LIJ", "")                // Write a long element.
OPCODE(0x51, kFastore, "fastore", kNone, kNext, "LIF", "")                // Write a float element.
OPCODE(0x52, kDastore, "dastore", kNone, kNext, "LID", "")                // Write a double element.
OPCODE(0x53, kAastore, "aastore", kNone, kNext, "LIL", "")                // Write a reference element.
OPCODE(0x54, kBastore, "bastore", kNone, kNext, "LII", "")                // Write a byte or boolean element.
OPCODE(0x55, kCastore, "castore", kNone, kNext, "LII", "")                // Write a char element.
OPCODE(0x56, kSastore, "sastore", kNone, kNext, "LII", "")                // Write a short element.

// Stack.
OPCODE(0x57, kPop, "pop", kNone, kNext, "a", "")                          // Drop the top slot.
OPCODE(0x58, kPop2, "pop2", kNone, kNext, "ab", "")                       // Drop the top two slots.
OPCODE(0x59, kDup, "dup", kNone, kNext, "a", "aa")                        // Copy the top slot.
OPCODE(0x5a, kDupX1, "dup_x1", kNone, kNext, "ab", "bab")                 // Copy it beneath the next slot.
OPCODE(0x5b, kDupX2, "dup_x2", kNone, kNext, "abc", "cabc")               // Copy it beneath the next two.
OPCODE(0x5c, kDup2, "dup2", kNone, kNext, "ab", "abab")                   // Copy the top two slots.
OPCODE(0x5d, kDup2X1, "dup2_x1", kNone, kNext, "abc", "bcabc")            // Copy them beneath the next slot.
OPCODE(0x5e, kDup2X2, "dup2_x2", kNone, kNext, "abcd", "cdabcd")          // Copy them beneath the next two.
OPCODE(0x5f, kSwap, "swap", kNone, kNext, "ab", "ba")                     // Exchange the top two slots.

// Arithmetic.
OPCODE(0x60, kIadd, "iadd", kNone, kNext, "II", "I")                      // Add ints.
OPCODE(0x61, kLadd, "ladd", kNone, kNext, "JJ", "J")                      // Add longs.
OPCODE(0x62, kFadd, "fadd", kNone, kNext, "FF", "F")                      // Add floats.
OPCODE(0x63, kDadd, "dadd", kNone, kNext, "DD", "D")                      // Add doubles.
OPCODE(0x64, kIsub, "isub", kNone, kNext, "II", "I")                      // Subtract ints.
OPCODE(0x65, kLsub, "lsub", kNone, kNext, "JJ", "J")                      // Subtract longs.
OPCODE(0x66, kFsub, "fsub", kNone, kNext, "FF", "F")                      // Subtract floats.
OPCODE(0x67, kDsub, "dsub", kNone, kNext, "DD", "D")                      // Subtract doubles.
OPCODE(0x68, kImul, "imul", kNone, kNext, "II", "I")                      // Multiply ints.
OPCODE(0x69, kLmul, "lmul", kNone, kNext, "JJ", "J")                      // Multiply longs.
OPCODE(0x6a, kFmul, "fmul", kNone, kNext, "FF", "F")                      // Multiply floats.
OPCODE(0x6b, kDmul, "dmul", kNone, kNext, "DD", "D")                      // Multiply doubles.
OPCODE(0x6c, kIdiv, "idiv", kNone, kNext, "II", "I")                      // Divide ints.
OPCODE(0x6d, kLdiv, "ldiv", kNone, kNext, "JJ", "J")                      // Divide longs.
OPCODE(0x6e, kFdiv, "fdiv", kNone, kNext, "FF", "F")                      // Divide floats.
OPCODE(0x6f, kDdiv, "ddiv", kNone, kNext, "DD", "D")                      // Divide doubles.
OPCODE(0x70, kIrem, "irem", kNone, kNext, "II", "I")                      // Remainder of int division.
OPCODE(0x71, kLrem, "lrem", kNone, kNext, "JJ", "J")                      // Remainder of long division.
OPCODE(0x72, kFrem, "frem", kNone, kNext, "FF", "F")                      // Remainder of float division.
OPCODE(0x73, kDrem, "drem", kNone, kNext, "DD", "D")                      // Remainder of double division.
OPCODE(0x74, kIneg, "ineg", kNone, kNext, "I", "I")                       // Negate an int.
OPCODE(0x75, kLneg, "lneg", kNone, kNext, "J", "J")                       // Negate a long.
OPCODE(0x76, kFneg, "fneg", kNone, kNext, "F", "F")                       // Negate a float.
OPCODE(0x77, kDneg, "dneg", kNone, kNext, "D", "D")                       // Negate a double.
OPCODE(0x78, kIshl, "ishl", kNone, kNext, "II", "I")                      // Shift an int left.
OPCODE(0x79, kLshl, "lshl", kNone, kNext, "JI", "J")                      // Shift a long left.
OPCODE(0x7a, kIshr, "ishr", kNone, kNext, "II", "I")                      // Shift an int right, keeping sign.
OPCODE(0x7b, kLshr, "lshr", kNone, kNext, "JI", "J")                      // Shift a long right, keeping sign.
OPCODE(0x7c, kIushr, "iushr", kNone, kNext, "II", "I")                    // Shift an int right, zero-filling.
OPCODE(0x7d, kLushr, "lushr", kNone, kNext, "JI", "J")                    // Shift a long right, zero-filling.
OPCODE(0x7e, kIand, "iand", kNone, kNext, "II", "I")                      // Bitwise and of ints.
OPCODE(0x7f, kLand, "land", kNone, kNext, "JJ", "J")                      // Bitwise and of longs.
OPCODE(0x80, kIor, "ior", kNone, kNext, "II", "I")                        // Bitwise or of ints.
OPCODE(0x81, kLor, "lor", kNone, kNext, "JJ", "J")                        // Bitwise or of longs.
OPCODE(0x82, kIxor, "ixor", kNone, kNext, "II", "I")                      // Bitwise exclusive or of ints.
OPCODE(0x83, kLxor, "lxor", kNone, kNext, "JJ", "J")                      // Bitwise exclusive or of longs.
OPCODE(0x84, kIinc, "iinc", kIncrement, kNext, "", "")                    // Add a constant to a local.

// Conversions.
OPCODE(0x85, kI2l, "i2l", kNone, kNext, "I", "J")                         // Int to long.
OPCODE(0x86, kI2f, "i2f", kNone, kNext, "I", "F")                         // Int to float.
OPCODE(0x87, kI2d, "i2d", kNone, kNext, "I", "D")                         // Int to double.
OPCODE(0x88, kL2i, "l2i", kNone, kNext, "J", "I")                         // Long to int, truncating.
OPCODE(0x89, kL2f, "l2f", kNone, kNext, "J", "F")                         // Long to float.
OPCODE(0x8a, kL2d, "l2d", kNone, kNext, "J", "D")                         // Long to double.
OPCODE(0x8b, kF2i, "f2i", kNone, kNext, "F", "I")                         // Float to int, saturating.
OPCODE(0x8c, kF2l, "f2l", kNone, kNext, "F", "J")                         // Float to long, saturating.
OPCODE(0x8d, kF2d, "f2d", kNone, kNext, "F", "D")                         // Float to double.
OPCODE(0x8e, kD2i, "d2i", kNone, kNext, "D", "I")                         // Double to int, saturating.
OPCODE(0x8f, kD2l, "d2l", kNone, kNext, "D", "J")                         // Double to long, saturating.
OPCODE(0x90, kD2f, "d2f", kNone, kNext, "D", "F")                         // Double to float.
OPCODE(0x91, kI2b, "i2b", kNone, kNext, "I", "I")                         // Int to byte, truncating.
OPCODE(0x92, kI2c, "i2c", kNone, kNext, "I", "I")                         // Int to char, truncating.
OPCODE(0x93, kI2s, "i2s", kNone, kNext, "I", "I")                         // Int to short, truncating.

// Comparisons.
OPCODE(0x94, kLcmp, "lcmp", kNone, kNext, "JJ", "I")                      // Compare longs: -1, 0 or 1.
OPCODE(0x95, kFcmpl, "fcmpl", kNone, kNext, "FF", "I")                    // Compare floats; NaN gives -1.
OPCODE(0x96, kFcmpg, "fcmpg", kNone, kNext, "FF", "I")                    // Compare floats; NaN gives 1.
OPCODE(0x97, kDcmpl, "dcmpl", kNone, kNext, "DD", "I")                    // Compare doubles; NaN gives -1.
OPCODE(0x98, kDcmpg, "dcmpg", kNone, kNext, "DD", "I")                    // Compare doubles; NaN gives 1.
OPCODE(0x99, kIfeq, "ifeq", kOffset, kBranch, "I", "")                    // Branch if int == 0.
OPCODE(0x9a, kIfne, "ifne", kOffset, kBranch, "I", "")                    // Branch if int != 0.
OPCODE(0x9b, kIflt, "iflt", kOffset, kBranch, "I", "")                    // Branch if int < 0.
OPCODE(0x9c, kIfge, "ifge", kOffset, kBranch, "I", "")                    // Branch if int >= 0.
OPCODE(0x9d, kIfgt, "ifgt", kOffset, kBranch, "I", "")                    // Branch if int > 0.
OPCODE(0x9e, kIfle, "ifle", kOffset, kBranch, "I", "")                    // Branch if int <= 0.
OPCODE(0x9f, kIfIcmpeq, "if_icmpeq", kOffset, kBranch, "II", "")          // Branch if int == int.
OPCODE(0xa0, kIfIcmpne, "if_icmpne", kOffset, kBranch, "II", "")          // Branch if int != int.
OPCODE(0xa1, kIfIcmplt, "if_icmplt", kOffset, kBranch, "II", "")          // Branch if int < int.
OPCODE(0xa2, kIfIcmpge, "if_icmpge", kOffset, kBranch, "II", "")          // Branch if int >= int.
OPCODE(0xa3, kIfIcmpgt, "if_icmpgt", kOffset, kBranch, "II", "")          // Branch if int > int.
OPCODE(0xa4, kIfIcmple, "if_icmple", kOffset, kBranch, "II", "")          // Branch if int <= int.
OPCODE(0xa5, kIfAcmpeq, "if_acmpeq", kOffset, kBranch, "LL", "")          // Branch if the same object.
OPCODE(0xa6, kIfAcmpne, "if_acmpne", kOffset, kBranch, "LL", "")          // Branch if different objects.

// Control.
OPCODE(0xa7, kGoto, "goto", kOffset, kGoto, "", "")                       // Jump.
OPCODE(0xa8, kJsr, "jsr", kOffset, kJsr, "", "R")                         // Call a subroutine.
OPCODE(0xa9, kRet, "ret", kLocal, kRet, "", "")                           // Jump to the address in a local.
OPCODE(0xaa, kTableswitch, "tableswitch", kTable, kSwitch, "I", "")       // Jump by indexing a table.
OPCODE(0xab, kLookupswitch, "lookupswitch", kLookup, kSwitch, "I", "")    // Jump by searching sorted keys.
OPCODE(0xac, kIreturn, "ireturn", kNone, kReturn, "I", "")                // Return an int.
OPCODE(0xad, kLreturn, "lreturn", kNone, kReturn, "J", "")                // Return a long.
OPCODE(0xae, kFreturn, "freturn", kNone, kReturn, "F", "")                // Return a float.
OPCODE(0xaf, kDreturn, "dreturn", kNone, kReturn, "D", "")                // Return a double.
OPCODE(0xb0, kAreturn, "areturn", kNone, kReturn, "L", "")                // Return a reference.
OPCODE(0xb1, kReturn, "return", kNone, kReturn, "", "")                   // Return from a void method.

// References.
OPCODE(0xb2, kGetstatic, "getstatic", kPool, kNext, "*", "*")             // Read a static field.
OPCODE(0xb3, kPutstatic, "putstatic", kPool, kNext, "*", "*")             // Write a static field.
OPCODE(0xb4, kGetfield, "getfield", kPool, kNext, "*", "*")               // Read an instance field.
OPCODE(0xb5, kPutfield, "putfield", kPool, kNext, "*", "*")               // Write an instance field.
OPCODE(0xb6, kInvokevirtual, "invokevirtual", kPool, kNext, "*", "*")     // Call by the receiver's class.
OPCODE(0xb7, kInvokespecial, "invokespecial", kPool, kNext, "*", "*")     // Call <init>, super or private.
OPCODE(0xb8, kInvokestatic, "invokestatic", kPool, kNext, "*", "*")       // Call a static method.
OPCODE(0xb9, kInvokeinterface, "invokeinterface", kInterfaceCall, kNext, "*", "*")  // Call by interface.
OPCODE(0xba, kInvokedynamic, "invokedynamic", kDynamicCall, kNext, "*", "*")  // Call what a bootstrap linked.
OPCODE(0xbb, kNew, "new", kPool, kNext, "", "L")                          // Allocate a zeroed object.
OPCODE(0xbc, kNewarray, "newarray", kArrayType, kNext, "I", "L")          // Allocate an array of primitives.
OPCODE(0xbd, kAnewarray, "anewarray", kPool, kNext, "I", "L")             // Allocate an array of references.
OPCODE(0xbe, kArraylength, "arraylength", kNone, kNext, "L", "I")         // Push an array's length.
OPCODE(0xbf, kAthrow, "athrow", kNone, kThrow, "L", "")                   // Throw an exception.
OPCODE(0xc0, kCheckcast, "checkcast", kPool, kNext, "L", "L")             // Throw unless null or of a type.
OPCODE(0xc1, kInstanceof, "instanceof", kPool, kNext, "L", "I")           // Push 1 if of a type, else 0.
OPCODE(0xc2, kMonitorenter, "monitorenter", kNone, kNext, "L", "")        // Lock an object.
OPCODE(0xc3, kMonitorexit, "monitorexit", kNone, kNext, "L", "")          // Unlock an object.

// Extended.
OPCODE(0xc4, kWide, "wide", kWide, kNext, "*", "*")                       // Widen the next opcode's operands.
OPCODE(0xc5, kMultianewarray, "multianewarray", kDimensions, kNext, "*", "*")  // Allocate nested arrays.
OPCODE(0xc6, kIfnull, "ifnull", kOffset, kBranch, "L", "")                // Branch if null.
OPCODE(0xc7, kIfnonnull, "ifnonnull", kOffset, kBranch, "L", "")          // Branch if not null.
OPCODE(0xc8, kGotoW, "goto_w", kWideOffset, kGoto, "", "")                // Jump far.
OPCODE(0xc9, kJsrW, "jsr_w", kWideOffset, kJsr, "", "R")                  // Call a far subroutine.
