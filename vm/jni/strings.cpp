// JNI's functions on strings, as UTF-16 and as modified UTF-8.
#include "vm/jdk/strings.hpp"

#include "classfile/modified_utf8.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

constexpr runtime::ErrorClass kStringIndex{"java/lang/StringIndexOutOfBoundsException"};

EDENVM_JDK_MEMBER jdk::JdkField<Object*> string_value(jdk::string_class, "value");
EDENVM_JDK_MEMBER jdk::JdkField<int8_t> string_coder(jdk::string_class, "coder");

jstring new_string(JNIEnv* env, const jchar* units, jsize length) {
  return in_vm(env, [&](Thread& thread) {
    if (length < 0) {
      runtime::throw_java(thread, errors::kNegativeArraySize, "{}", length);
    }
    const std::u16string_view text(reinterpret_cast<const char16_t*>(units), length);
    return to_handle<jstring>(thread, jdk::new_string(thread, text, heap::Creator::kJni));
  });
}

jstring new_string_utf(JNIEnv* env, const char* text) {
  return in_vm(env, [&](Thread& thread) {
    return to_handle<jstring>(thread,
                              text == nullptr ? nullptr : jdk::new_string(thread, text, heap::Creator::kJni));
  });
}

jsize get_string_length(JNIEnv* env, jstring handle) {
  return in_vm(env, [&](Thread& thread) { return jdk::string_length(required_object(thread, handle)); });
}

jsize get_string_utf_length(JNIEnv* env, jstring handle) {
  return in_vm(env,
               [&](Thread& thread) { return jdk::to_modified_utf8(required_object(thread, handle)).size(); });
}

const jchar* get_string_chars(JNIEnv* env, jstring handle, jboolean* is_copy) {
  return in_vm(env, [&](Thread& thread) {
    Object* string = required_object(thread, handle);
    const int32_t length = jdk::string_length(string);
    auto* copy = allocate_copy<char16_t>(thread, length, is_copy);
    jdk::copy_string_region(string, 0, length, copy);
    return reinterpret_cast<const jchar*>(copy);
  });
}

const char* get_string_utf_chars(JNIEnv* env, jstring handle, jboolean* is_copy) {
  return in_vm(env, [&](Thread& thread) {
    const std::string text = jdk::to_modified_utf8(required_object(thread, handle));
    char* copy = allocate_copy<char>(thread, text.size(), is_copy);
    text.copy(copy, text.size());
    return copy;
  });
}

template <class Unit>
void release_copy(JNIEnv* /*env*/, jstring /*handle*/, const Unit* copy) {
  std::free(const_cast<Unit*>(copy));
}

Object* string_with_region(Thread& thread, jstring handle, jsize start, jsize count) {
  Object* string = required_object(thread, handle);
  if (start < 0 || count < 0 || start > jdk::string_length(string) - count) {
    runtime::throw_java(thread, kStringIndex);
  }
  return string;
}

void get_string_region(JNIEnv* env, jstring handle, jsize start, jsize count, jchar* buffer) {
  in_vm(env, [&](Thread& thread) {
    Object* string = string_with_region(thread, handle, start, count);
    jdk::copy_string_region(string, start, count, reinterpret_cast<char16_t*>(buffer));
  });
}

// The specification promises no closing NUL, but the JDK's libraries count on one.
void get_string_utf_region(JNIEnv* env, jstring handle, jsize start, jsize count, char* buffer) {
  in_vm(env, [&](Thread& thread) {
    Object* string = string_with_region(thread, handle, start, count);
    std::u16string units(count, u'\0');
    jdk::copy_string_region(string, start, count, units.data());
    const std::string text = classfile::encode_modified_utf8(units);
    if (buffer != nullptr) {
      std::copy_n(text.c_str(), text.size() + 1, buffer);
    }
  });
}

// A Latin-1 string has no UTF-16 units to point at, so it is copied.
bool is_latin1(JNIEnv* env, jstring handle) {
  const VmEntry entry(thread_of(env));
  return string_coder.get(object_of(handle)) == 0;
}

const jchar* get_string_critical(JNIEnv* env, jstring handle, jboolean* is_copy) {
  if (is_latin1(env, handle)) {
    return get_string_chars(env, handle, is_copy);
  }
  runtime::the_runtime().threads().pins().pin();
  if (is_copy != nullptr) {
    *is_copy = JNI_FALSE;
  }
  return runtime::array_elements<jchar>(string_value.get(object_of(handle)));
}

void release_string_critical(JNIEnv* env, jstring handle, const jchar* units) {
  if (is_latin1(env, handle)) {
    release_copy(env, handle, units);
  } else {
    runtime::the_runtime().threads().pins().unpin();
  }
}

}  // namespace

void add_string_functions(FunctionTable& table) {
  table.NewString = new_string;
  table.NewStringUTF = new_string_utf;
  table.GetStringLength = get_string_length;
  table.GetStringUTFLength = get_string_utf_length;
  table.GetStringChars = get_string_chars;
  table.ReleaseStringChars = release_copy;
  table.GetStringUTFChars = get_string_utf_chars;
  table.ReleaseStringUTFChars = release_copy;
  table.GetStringRegion = get_string_region;
  table.GetStringUTFRegion = get_string_utf_region;
  table.GetStringCritical = get_string_critical;
  table.ReleaseStringCritical = release_string_critical;
}

}  // namespace edenvm::vm::jni
