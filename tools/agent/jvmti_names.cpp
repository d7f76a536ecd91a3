#include "tools/agent/jvmti_names.hpp"

#include <algorithm>
#include <span>

#include "classfile/constant_pool.hpp"

namespace edenvm::tools::agent {
namespace {

using classfile::Tag;

// Memory that a JVMTI function allocates for its answer.
template <class T>
class Answer {
 public:
  explicit Answer(jvmtiEnv& jvmti) : jvmti_(jvmti) {}
  ~Answer() { jvmti_.Deallocate(reinterpret_cast<unsigned char*>(data)); }
  Answer(const Answer&) = delete;

  std::span<T> elements() const { return {data, static_cast<size_t>(count)}; }
  std::string text() const { return data == nullptr ? "" : reinterpret_cast<const char*>(data); }

  T* data = nullptr;
  jint count = 0;

 private:
  jvmtiEnv& jvmti_;
};

class DeclaringClass {
 public:
  DeclaringClass(jvmtiEnv& jvmti, JNIEnv& jni, jmethodID method) : jni_(jni) {
    jvmti.GetMethodDeclaringClass(method, &klass_);
  }
  ~DeclaringClass() { jni_.DeleteLocalRef(klass_); }
  DeclaringClass(const DeclaringClass&) = delete;

  operator jclass() const { return klass_; }

 private:
  JNIEnv& jni_;
  jclass klass_ = nullptr;
};

uint16_t read_u16(const unsigned char* bytes) {
  return bytes[0] << 8 | bytes[1];
}

// JVMS 4.4. Tag included.
size_t entry_bytes(const unsigned char* entry) {
  switch (static_cast<Tag>(entry[0])) {
    case Tag::kUtf8: return 3 + read_u16(entry + 1);
    case Tag::kLong:
    case Tag::kDouble: return 9;
    case Tag::kMethodHandle: return 4;
    case Tag::kClass:
    case Tag::kString:
    case Tag::kMethodType: return 3;
    default: return 5;
  }
}

const unsigned char* pool_entry(const unsigned char* pool, uint16_t index) {
  for (uint16_t passed = 1; passed < index; ++passed) {
    const auto tag = static_cast<Tag>(pool[0]);
    passed += tag == Tag::kLong || tag == Tag::kDouble ? 1 : 0;  // These take two indices.
    pool += entry_bytes(pool);
  }
  return pool;
}

}  // namespace

// A signature has slashes between packages, and a dot before a hidden class's address. A name has the
// reverse.
std::string class_name(jvmtiEnv& jvmti, jclass klass) {
  Answer<char> signature(jvmti);
  jvmti.GetClassSignature(klass, &signature.data, nullptr);
  std::string name = signature.text();
  for (char& letter : name) {
    if (letter == '/' || letter == '.') {
      letter = letter == '/' ? '.' : '/';
    }
  }
  return name.starts_with('L') ? name.substr(1, name.size() - 2) : name;
}

std::string thread_name(jvmtiEnv& jvmti, JNIEnv& jni, jthread thread) {
  jvmtiThreadInfo info{};
  jvmti.GetThreadInfo(thread, &info);
  Answer<char> name(jvmti);
  name.data = info.name;
  jni.DeleteLocalRef(info.thread_group);
  jni.DeleteLocalRef(info.context_class_loader);
  return name.text();
}

MethodName method_name(jvmtiEnv& jvmti, JNIEnv& jni, jmethodID method) {
  const DeclaringClass holder(jvmti, jni, method);
  Answer<char> name(jvmti);
  Answer<char> descriptor(jvmti);
  Answer<char> source_file(jvmti);
  jboolean is_native = JNI_FALSE;
  jvmti.GetMethodName(method, &name.data, &descriptor.data, nullptr);
  jvmti.GetSourceFileName(holder, &source_file.data);
  jvmti.IsMethodNative(method, &is_native);
  return {class_name(jvmti, holder), name.text(), descriptor.text(), source_file.text(),
          is_native == JNI_TRUE};
}

int32_t line_number(jvmtiEnv& jvmti, jmethodID method, jlocation bci) {
  Answer<jvmtiLineNumberEntry> table(jvmti);
  jvmti.GetLineNumberTable(method, &table.count, &table.data);
  jvmtiLineNumberEntry best{.start_location = -1, .line_number = -1};
  for (const jvmtiLineNumberEntry& entry : table.elements()) {
    if (entry.start_location <= bci && entry.start_location > best.start_location) {
      best = entry;
    }
  }
  return best.line_number;
}

Instruction instruction_at(jvmtiEnv& jvmti, jmethodID method, jlocation bci) {
  Answer<unsigned char> code(jvmti);
  jvmti.GetBytecodes(method, &code.count, &code.data);
  if (bci < 0 || bci >= code.count) {
    return {};
  }
  return {code.data[bci], bci + 2 < code.count ? read_u16(code.data + bci + 1) : uint16_t{0}};
}

std::string class_in_pool(jvmtiEnv& jvmti, JNIEnv& jni, jmethodID method, uint16_t index) {
  Answer<unsigned char> pool(jvmti);
  jint entries = 0;
  jvmti.GetConstantPool(DeclaringClass(jvmti, jni, method), &entries, &pool.count, &pool.data);
  if (index >= entries) {
    return "";
  }
  const unsigned char* name = pool_entry(pool.data, read_u16(pool_entry(pool.data, index) + 1));
  std::string text(reinterpret_cast<const char*>(name + 3), read_u16(name + 1));
  std::ranges::replace(text, '/', '.');
  return text;
}

void read_stack(jvmtiEnv& jvmti, std::vector<jvmtiFrameInfo>& frames) {
  constexpr size_t kLeastRoom = 64;
  for (size_t room = std::max(kLeastRoom, frames.size() * 2);; room *= 2) {
    frames.resize(room);
    jint count = 0;
    jvmti.GetStackTrace(nullptr, 0, static_cast<jint>(room), frames.data(), &count);
    if (static_cast<size_t>(count) < room) {
      frames.resize(count);
      std::ranges::reverse(frames);
      return;
    }
  }
}

}  // namespace edenvm::tools::agent
