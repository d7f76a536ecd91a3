// java.lang.String: making, reading and interning. Those that take a Thread may collect.
#pragma once

#include <string>
#include <string_view>

#include "heap/allocation/request.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

extern JdkClass string_class;

Object* new_string(Thread& thread, std::u16string_view text, heap::Creator creator = heap::Creator::kRuntime);
// Also takes standard UTF-8.
Object* new_string(Thread& thread, std::string_view modified_utf8,
                   heap::Creator creator = heap::Creator::kRuntime);

int32_t string_length(Object* string);
// Copies `count` UTF-16 units from `start`, unchecked.
void copy_string_region(Object* string, int32_t start, int32_t count, char16_t* out);
std::u16string to_utf16(Object* string);
std::string to_modified_utf8(Object* string);

bool is_interned(Object* string);
Object* intern(Object* string);
Object* intern(Thread& thread, std::string_view modified_utf8);

// The intern table, which holds its strings weakly.
runtime::RootSource& interned_strings();

}  // namespace edenvm::vm::jdk
