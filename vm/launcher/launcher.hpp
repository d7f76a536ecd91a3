// What the `java` command does. These are the functions that libjvm.so exports to the edenvm command.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace edenvm::vm {

// Runs the program that `arguments`, the words after the command's name, describe. Once the VM has started,
// this ends the process with the program's status. Before that it reports an error and returns 1.
[[gnu::visibility("default")]] int run_java(std::span<const std::string> arguments);

// The forms of MAIN, and all options.
[[gnu::visibility("default")]] std::string java_help();

// `word` with the keyboard's dashes, if it is an option. `is_own` knows the names of a subcommand's options.
[[gnu::visibility("default")]] std::string plain_option(
    std::string_view word, const std::function<bool(const std::string&)>& is_own = {});

// Whether `word` is an option whose value is the word after it, as -cp's is.
[[gnu::visibility("default")]] bool option_takes_next_word(std::string_view word);

}  // namespace edenvm::vm
