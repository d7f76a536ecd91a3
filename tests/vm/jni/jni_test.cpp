// The functions of a JNIEnv. The expected values, messages included, are HotSpot's.
#include <gmock/gmock.h>

#include <array>
#include <cstring>
#include <fstream>
#include <iterator>
#include <set>
#include <vector>

#include "tests/vm/jni/jni_fixture.hpp"

namespace edenvm::vm {
namespace {

using testing::ElementsAre;
using testing::StartsWith;

constexpr const char* kEveryTypeToString = "(ZBCSIJFDLjava/lang/Object;)Ljava/lang/String;";
constexpr const char* kEveryValue = "[true, -2, 65000, -4, -5, 1099511627776, 1.5, -2.25, text]";
constexpr jlong kLong = jlong{1} << 40;

TEST_F(JniTest, EveryFunctionOfVersion10IsPresent) {
  constexpr size_t kReserved = 4;
  std::array<void*, sizeof(JNINativeInterface_) / sizeof(void*)> entries{};
  std::memcpy(entries.data(), env->functions, sizeof entries);
  for (size_t index = kReserved; index < entries.size(); ++index) {
    EXPECT_NE(entries[index], nullptr) << index;
  }
  EXPECT_EQ(env->GetVersion(), JNI_VERSION_10);
}

TEST_F(JniTest, OnlyWeakHandlesLetTheirObjectDie) {
  jobject local = env->NewStringUTF("kept");
  jobject global = env->NewGlobalRef(local);
  jweak weak = env->NewWeakGlobalRef(local);
  EXPECT_EQ(env->GetObjectRefType(local), JNILocalRefType);
  EXPECT_EQ(env->GetObjectRefType(global), JNIGlobalRefType);
  EXPECT_EQ(env->GetObjectRefType(weak), JNIWeakGlobalRefType);
  EXPECT_EQ(env->GetObjectRefType(nullptr), JNIInvalidRefType);

  env->DeleteLocalRef(local);
  collect();
  EXPECT_TRUE(env->IsSameObject(global, weak));
  EXPECT_EQ(env->GetStringLength(static_cast<jstring>(weak)), 4);

  env->DeleteGlobalRef(global);
  collect();
  EXPECT_TRUE(env->IsSameObject(weak, nullptr));
  EXPECT_EQ(env->NewLocalRef(weak), nullptr);
  EXPECT_EQ(env->NewGlobalRef(weak), nullptr);
  env->DeleteWeakGlobalRef(weak);
}

TEST_F(JniTest, DeletedLocalHandlesAreUsedAgain) {
  jobject current = env->NewStringUTF("passed on");
  std::set<jobject> seen;
  for (int turn = 0; turn < 10'000; ++turn) {
    jobject next = env->NewLocalRef(current);
    env->PushLocalFrame(1);
    env->DeleteLocalRef(current);
    env->PopLocalFrame(nullptr);
    current = next;
    seen.insert(current);
  }
  EXPECT_LT(seen.size(), 100U);
  EXPECT_EQ(text_of(current), "passed on");
}

TEST_F(JniTest, PoppingAFrameKeepsOnlyItsResult) {
  EXPECT_LT(env->PushLocalFrame(-1), 0);
  ASSERT_EQ(env->PushLocalFrame(4), JNI_OK);
  ASSERT_EQ(env->EnsureLocalCapacity(300), JNI_OK);
  jobject first = env->NewStringUTF("first");
  jweak last = nullptr;
  for (int count = 0; count < 300; ++count) {
    env->DeleteWeakGlobalRef(last);
    last = env->NewWeakGlobalRef(env->NewStringUTF("other"));
  }
  jobject result = env->PopLocalFrame(first);
  collect();
  EXPECT_EQ(text_of(result), "first");
  EXPECT_TRUE(env->IsSameObject(last, nullptr));
}

TEST_F(JniTest, FindClassInitialisesOrThrows) {
  EXPECT_EQ(property("jni.lazy"), "null");
  EXPECT_EQ(text_of(env->FindClass("jni/Subject$Lazy")), "class jni.Subject$Lazy");
  EXPECT_EQ(property("jni.lazy"), "initialised");
  EXPECT_EQ(text_of(env->FindClass("[[I")), "class [[I");
  EXPECT_EQ(text_of(env->FindClass("Ljava/lang/String;")), "class java.lang.String");
  EXPECT_EQ(env->FindClass("no/Such"), nullptr);
  EXPECT_EQ(take_exception(), "java.lang.NoClassDefFoundError: no/Such");
}

TEST_F(JniTest, TellsHowClassesRelate) {
  jclass string = env->FindClass("java/lang/String");
  jclass sequence = env->FindClass("java/lang/CharSequence");
  EXPECT_EQ(text_of(env->GetSuperclass(string)), "class java.lang.Object");
  EXPECT_EQ(env->GetSuperclass(sequence), nullptr);
  EXPECT_TRUE(env->IsAssignableFrom(string, sequence));
  EXPECT_FALSE(env->IsAssignableFrom(sequence, string));
  EXPECT_TRUE(env->IsInstanceOf(env->NewStringUTF(""), sequence));
  EXPECT_TRUE(env->IsInstanceOf(nullptr, sequence));
  EXPECT_FALSE(env->IsInstanceOf(string, sequence));
  EXPECT_EQ(text_of(env->GetModule(string)), "module java.base");
  EXPECT_EQ(env->AllocObject(sequence), nullptr);
  EXPECT_EQ(take_exception(), "java.lang.InstantiationException: java.lang.CharSequence");
}

TEST_F(JniTest, DefinesAClassFromACopyOfItsBytes) {
  std::ifstream file(EDENVM_JNI_CLASSES "/jni/Subject$Defined.class", std::ios::binary);
  std::vector<jbyte> bytes(std::istreambuf_iterator<char>(file), {});
  EXPECT_EQ(env->DefineClass(nullptr, nullptr, bytes.data(), 20), nullptr);
  EXPECT_THAT(take_exception(), StartsWith("java.lang.ClassFormatError"));

  jclass defined = env->DefineClass(nullptr, nullptr, bytes.data(), bytes.size());
  std::fill(bytes.begin(), bytes.end(), 0);
  EXPECT_EQ(text_of(defined), "class jni.Subject$Defined");
  EXPECT_NE(env->NewObject(defined, env->GetMethodID(defined, "<init>", "()V")), nullptr);
}

TEST_F(JniTest, NamesTheMemberThatIsMissing) {
  EXPECT_EQ(env->GetStaticMethodID(subject(), "toString", "()Ljava/lang/String;"), nullptr);
  EXPECT_EQ(take_exception(),
            "java.lang.NoSuchMethodError: static Ljni/Subject;.toString()Ljava/lang/String;");
  EXPECT_EQ(env->GetMethodID(env->FindClass("java/lang/Integer"), "<init>", "()V"), nullptr);
  EXPECT_EQ(take_exception(), "java.lang.NoSuchMethodError: Ljava/lang/Integer;.<init>()V");
  EXPECT_EQ(env->GetFieldID(subject(), "staticI", "I"), nullptr);
  EXPECT_EQ(take_exception(), "java.lang.NoSuchFieldError: jni.Subject.staticI I");
  EXPECT_EQ(env->GetStaticFieldID(subject(), "i", "I"), nullptr);
  EXPECT_EQ(take_exception(), "java.lang.NoSuchFieldError: i");
}

TEST_F(JniTest, ConvertsMembersToReflectionAndBack) {
  jmethodID method = env->GetStaticMethodID(subject(), "halfJ", "(J)J");
  jobject reflected_method = env->ToReflectedMethod(subject(), method, JNI_TRUE);
  EXPECT_EQ(text_of(reflected_method), "static native long jni.Subject.halfJ(long)");
  EXPECT_EQ(env->FromReflectedMethod(reflected_method), method);

  jfieldID field = env->GetFieldID(subject(), "d", "D");
  jobject reflected_field = env->ToReflectedField(subject(), field, JNI_FALSE);
  EXPECT_EQ(text_of(reflected_field), "double jni.Subject.d");
  EXPECT_EQ(env->FromReflectedField(reflected_field), field);
}

TEST_F(JniTest, PassesEveryTypeAsVariableArgumentsAndInAnArray) {
  jstring text = env->NewStringUTF("text");
  const std::array<jvalue, 9> values{{{.z = 1},
                                      {.b = -2},
                                      {.c = 65000},
                                      {.s = -4},
                                      {.i = -5},
                                      {.j = kLong},
                                      {.f = 1.5F},
                                      {.d = -2.25},
                                      {.l = text}}};
  jmethodID describe = env->GetStaticMethodID(subject(), "describe", kEveryTypeToString);
  jmethodID constructor = env->GetMethodID(subject(), "<init>", "(ZBCSIJFDLjava/lang/Object;)V");
  EXPECT_EQ(text_of(env->CallStaticObjectMethodA(subject(), describe, values.data())), kEveryValue);
  EXPECT_EQ(text_of(env->NewObjectA(subject(), constructor, values.data())), kEveryValue);
  // The C++ wrappers go through the va_list forms, and C code straight to the variadic ones.
  EXPECT_EQ(text_of(env->NewObject(subject(), constructor, 1, -2, 65000, -4, -5, kLong, 1.5F, -2.25, text)),
            kEveryValue);
  EXPECT_EQ(text_of(env->functions->CallStaticObjectMethod(env, subject(), describe, 1, -2, 65000, -4, -5,
                                                           kLong, 1.5F, -2.25, text)),
            kEveryValue);
}

TEST_F(JniTest, CallsSelectByReceiverUnlessNonvirtual) {
  jobject number = call_static("java/lang/Double", "valueOf", "(D)Ljava/lang/Double;", -200.5);
  jclass base = env->FindClass("java/lang/Number");
  EXPECT_EQ(env->CallByteMethod(number, env->GetMethodID(base, "byteValue", "()B")), 56);
  EXPECT_EQ(env->CallShortMethod(number, env->GetMethodID(base, "shortValue", "()S")), -200);
  EXPECT_EQ(env->CallIntMethod(number, env->GetMethodID(base, "intValue", "()I")), -200);
  EXPECT_EQ(env->CallLongMethod(number, env->GetMethodID(base, "longValue", "()J")), -200);
  EXPECT_EQ(env->CallFloatMethod(number, env->GetMethodID(base, "floatValue", "()F")), -200.5F);
  EXPECT_EQ(env->CallDoubleMethod(number, env->GetMethodID(base, "doubleValue", "()D")), -200.5);

  jclass object = env->FindClass("java/lang/Object");
  jmethodID equals = env->GetMethodID(object, "equals", "(Ljava/lang/Object;)Z");
  jstring euro = env->NewStringUTF("€");
  EXPECT_TRUE(env->CallBooleanMethod(euro, equals, env->NewStringUTF("€")));
  EXPECT_FALSE(env->CallNonvirtualBooleanMethod(euro, object, equals, env->NewStringUTF("€")));

  jmethodID char_at = env->GetMethodID(env->FindClass("java/lang/CharSequence"), "charAt", "(I)C");
  EXPECT_EQ(env->CallCharMethod(euro, char_at, 0), u'€');
  env->CallCharMethod(nullptr, char_at, 0);
  EXPECT_EQ(take_exception(), "java.lang.NullPointerException");
}

TEST_F(JniTest, ReadsAndWritesInstanceFieldsOfEveryType) {
  jobject object = env->AllocObject(subject());
  const auto field = [](const char* name, const char* type) {
    return env->GetFieldID(subject(), name, type);
  };
  env->SetBooleanField(object, field("z", "Z"), JNI_TRUE);
  env->SetByteField(object, field("b", "B"), -2);
  env->SetCharField(object, field("c", "C"), 65000);
  env->SetShortField(object, field("s", "S"), -4);
  env->SetIntField(object, field("i", "I"), -5);
  env->SetLongField(object, field("j", "J"), kLong);
  env->SetFloatField(object, field("f", "F"), 1.5F);
  env->SetDoubleField(object, field("d", "D"), -2.25);
  env->SetObjectField(object, field("l", "Ljava/lang/Object;"), env->NewStringUTF("text"));
  EXPECT_EQ(text_of(object), kEveryValue);
  EXPECT_EQ(env->GetBooleanField(object, field("z", "Z")), JNI_TRUE);
  EXPECT_EQ(env->GetByteField(object, field("b", "B")), -2);
  EXPECT_EQ(env->GetCharField(object, field("c", "C")), 65000);
  EXPECT_EQ(env->GetShortField(object, field("s", "S")), -4);
  EXPECT_EQ(env->GetIntField(object, field("i", "I")), -5);
  EXPECT_EQ(env->GetLongField(object, field("j", "J")), kLong);
  EXPECT_EQ(env->GetFloatField(object, field("f", "F")), 1.5F);
  EXPECT_EQ(env->GetDoubleField(object, field("d", "D")), -2.25);
  EXPECT_EQ(text_of(env->GetObjectField(object, field("l", "Ljava/lang/Object;"))), "text");
}

TEST_F(JniTest, ReadsAndWritesStaticFields) {
  jclass owner = subject();
  const auto field = [&](const char* name, const char* type) {
    return env->GetStaticFieldID(owner, name, type);
  };
  env->SetStaticBooleanField(owner, field("staticZ", "Z"), JNI_TRUE);
  env->SetStaticByteField(owner, field("staticB", "B"), -2);
  env->SetStaticCharField(owner, field("staticC", "C"), 65000);
  env->SetStaticShortField(owner, field("staticS", "S"), -4);
  env->SetStaticIntField(owner, field("staticI", "I"), -5);
  env->SetStaticLongField(owner, field("staticJ", "J"), kLong);
  env->SetStaticFloatField(owner, field("staticF", "F"), 1.5F);
  env->SetStaticDoubleField(owner, field("staticD", "D"), -2.25);
  env->SetStaticObjectField(owner, field("staticL", "Ljava/lang/Object;"), env->NewStringUTF("text"));
  EXPECT_EQ(text_of(call_static("jni/Subject", "statics", "()Ljava/lang/String;")), kEveryValue);
  EXPECT_EQ(env->GetStaticLongField(owner, field("staticJ", "J")), kLong);

  jclass heir = env->FindClass("java/util/GregorianCalendar");
  EXPECT_EQ(env->GetStaticIntField(heir, env->GetStaticFieldID(heir, "DECEMBER", "I")), 11);
}

TEST_F(JniTest, StringsTravelAsUtf16AndModifiedUtf8) {
  const std::array<jchar, 5> units{'a', 0, 0xe9, 0xd83d, 0xde00};
  jstring string = env->NewString(units.data(), units.size());
  EXPECT_EQ(env->GetStringLength(string), 5);
  EXPECT_EQ(env->GetStringUTFLength(string), 11);
  EXPECT_EQ(text_of(string), "a\xc0\x80\xc3\xa9\xed\xa0\xbd\xed\xb8\x80");

  const jchar* copy = env->GetStringChars(string, nullptr);
  EXPECT_TRUE(std::equal(units.begin(), units.end(), copy));
  env->ReleaseStringChars(string, copy);

  std::array<jchar, 2> region{};
  env->GetStringRegion(string, 2, 2, region.data());
  EXPECT_THAT(region, ElementsAre(0xe9, 0xd83d));
  std::string bytes = "xxxx";
  env->GetStringUTFRegion(string, 2, 1, bytes.data());
  EXPECT_STREQ(bytes.c_str(), "é");
  env->GetStringRegion(string, 4, 2, region.data());
  EXPECT_EQ(take_exception(), "java.lang.StringIndexOutOfBoundsException");
}

TEST_F(JniTest, ReleaseModeDecidesWhetherElementsAreWrittenBack) {
  jlongArray array = env->NewLongArray(3);
  const std::array<jlong, 2> tail{kLong, -1};
  env->SetLongArrayRegion(array, 1, 2, tail.data());
  jlong* elements = env->GetLongArrayElements(array, nullptr);
  elements[0] = 7;
  env->ReleaseLongArrayElements(array, elements, JNI_COMMIT);
  elements[1] = 8;
  env->ReleaseLongArrayElements(array, elements, JNI_ABORT);
  elements = env->GetLongArrayElements(array, nullptr);
  elements[2] = 9;
  env->ReleaseLongArrayElements(array, elements, 0);
  std::array<jlong, 3> contents{};
  env->GetLongArrayRegion(array, 0, 3, contents.data());
  EXPECT_THAT(contents, ElementsAre(7, kLong, 9));
}

TEST_F(JniTest, MakesArraysOfEveryType) {
  std::string names;
  for (jarray array : std::initializer_list<jarray>{
           env->NewBooleanArray(2), env->NewByteArray(2), env->NewCharArray(2), env->NewShortArray(2),
           env->NewIntArray(2), env->NewLongArray(2), env->NewFloatArray(2), env->NewDoubleArray(2)}) {
    EXPECT_EQ(env->GetArrayLength(array), 2);
    names += text_of(array).substr(0, 2);
  }
  EXPECT_EQ(names, "[Z[B[C[S[I[J[F[D");
  jobjectArray strings =
      env->NewObjectArray(2, env->FindClass("java/lang/String"), env->NewStringUTF("filler"));
  env->SetObjectArrayElement(strings, 0, nullptr);
  EXPECT_EQ(env->GetObjectArrayElement(strings, 0), nullptr);
  EXPECT_EQ(text_of(env->GetObjectArrayElement(strings, 1)), "filler");
}

TEST_F(JniTest, ArrayAccessIsChecked) {
  EXPECT_EQ(env->NewIntArray(-1), nullptr);
  EXPECT_EQ(take_exception(), "java.lang.NegativeArraySizeException: -1");
  jint element = 0;
  env->GetIntArrayRegion(env->NewIntArray(3), 2, INT32_MAX, &element);
  EXPECT_EQ(
      take_exception(),
      "java.lang.ArrayIndexOutOfBoundsException: Array region 2..2147483649 out of bounds for length 3");
  env->SetIntArrayRegion(env->NewIntArray(3), 0, -1, &element);
  EXPECT_EQ(take_exception(), "java.lang.ArrayIndexOutOfBoundsException: Length -1 is negative");

  jobjectArray rows = env->NewObjectArray(2, env->FindClass("[I"), nullptr);
  env->GetObjectArrayElement(rows, 2);
  EXPECT_EQ(take_exception(), "java.lang.ArrayIndexOutOfBoundsException: Index 2 out of bounds for length 2");
  env->SetObjectArrayElement(rows, 1, env->NewStringUTF(""));
  EXPECT_EQ(take_exception(),
            "java.lang.ArrayStoreException: type mismatch: can not store java.lang.String to int[1][]");
}

TEST_F(JniTest, CriticalSectionsNest) {
  jcharArray array = env->NewCharArray(2);
  jstring wide = env->NewStringUTF("€");
  jstring narrow = env->NewStringUTF("é");
  jboolean is_copy = JNI_TRUE;
  auto* elements = static_cast<jchar*>(env->GetPrimitiveArrayCritical(array, &is_copy));
  const jchar* wide_units = env->GetStringCritical(wide, nullptr);
  const jchar* narrow_units = env->GetStringCritical(narrow, nullptr);
  elements[0] = wide_units[0];
  elements[1] = narrow_units[0];
  env->ReleaseStringCritical(narrow, narrow_units);
  env->ReleaseStringCritical(wide, wide_units);
  env->ReleasePrimitiveArrayCritical(array, elements, 0);
  EXPECT_FALSE(is_copy);
  EXPECT_EQ(text_of(call_static("java/lang/String", "valueOf", "([C)Ljava/lang/String;", array)), "€é");
}

TEST_F(JniTest, DirectBufferWrapsNativeMemory) {
  std::array<jbyte, 4> memory{1, 2, 3, 4};
  jobject buffer = env->NewDirectByteBuffer(memory.data(), memory.size());
  EXPECT_EQ(env->GetDirectBufferAddress(buffer), memory.data());
  EXPECT_EQ(env->GetDirectBufferCapacity(buffer), 4);
  EXPECT_EQ(env->CallIntMethod(buffer, method_of(buffer, "getInt", "()I")), 0x01020304);

  jobject on_heap = call_static("java/nio/ByteBuffer", "allocate", "(I)Ljava/nio/ByteBuffer;", 4);
  EXPECT_EQ(env->GetDirectBufferAddress(on_heap), nullptr);
  EXPECT_EQ(env->GetDirectBufferCapacity(on_heap), -1);
}

TEST_F(JniTest, PendingExceptionOutlastsCleanUp) {
  jintArray array = env->NewIntArray(1);
  jint* elements = env->GetIntArrayElements(array, nullptr);
  ASSERT_EQ(env->MonitorEnter(array), JNI_OK);
  ASSERT_EQ(env->ThrowNew(env->FindClass("java/io/IOException"), "kept"), JNI_OK);
  env->ReleaseIntArrayElements(array, elements, 0);
  EXPECT_EQ(env->MonitorExit(array), JNI_OK);
  env->DeleteLocalRef(array);
  EXPECT_TRUE(env->ExceptionCheck());
  EXPECT_EQ(take_exception(), "java.io.IOException: kept");
  EXPECT_FALSE(env->ExceptionCheck());
}

// JNI forbids such a call, but libraries make it.
TEST_F(JniTest, PendingExceptionOutlastsACallThatCatchesAnother) {
  jclass owner = subject();
  jmethodID parse = env->GetStaticMethodID(owner, "parseOrZero", "(Ljava/lang/String;)I");
  jstring text = env->NewStringUTF("no number");
  env->ThrowNew(env->FindClass("java/io/IOException"), nullptr);
  EXPECT_EQ(env->CallStaticIntMethod(owner, parse, text), 0);
  EXPECT_EQ(take_exception(), "java.io.IOException");
}

TEST_F(JniTest, DescribingAnExceptionPrintsAndClearsIt) {
  call_static("java/lang/Integer", "valueOf", "(Ljava/lang/String;)Ljava/lang/Integer;",
              env->NewStringUTF("x"));
  jthrowable thrown = env->ExceptionOccurred();
  env->ExceptionClear();
  ASSERT_EQ(env->Throw(thrown), JNI_OK);
  testing::internal::CaptureStderr();
  env->ExceptionDescribe();
  EXPECT_THAT(
      testing::internal::GetCapturedStderr(),
      StartsWith(
          "Exception in thread \"main\" java.lang.NumberFormatException: For input string: \"x\"\n\tat "));
  EXPECT_FALSE(env->ExceptionCheck());
}

}  // namespace
}  // namespace edenvm::vm
