// What `edenvm trace --hotspot` tells the agent, and its form as the one string that an agent is given. Each
// word is its length, a colon and its bytes, so no character needs escaping.
#pragma once

#include <charconv>
#include <optional>
#include <string>
#include <string_view>

#include "vm/trace/format/events.hpp"

namespace edenvm::tools::agent {

struct Settings {
  std::string file;
  bool stacks = false;
  vm::trace::Header header;  // The JDK's version, the options and the program.

  std::string encode() const {
    std::string text;
    const auto add = [&](char kind, const std::string& word) {
      text += kind + std::to_string(word.size()) + ":" + word;
    };
    add(stacks ? kFileWithStacks : kFile, file);
    add(kJdkVersion, header.jdk_version);
    for (const std::string& option : header.options) {
      add(kOption, option);
    }
    for (const std::string& word : header.program) {
      add(kProgram, word);
    }
    return text;
  }

  // Nothing if `text` did not come from encode.
  static std::optional<Settings> decode(std::string_view text) {
    Settings settings;
    while (!text.empty()) {
      const size_t colon = text.find(':');
      size_t length = 0;
      if (colon == std::string_view::npos || colon == 0 ||
          std::from_chars(&text[1], &text[colon], length).ptr != &text[colon] ||
          length >= text.size() - colon ||
          !settings.take(text.front(), std::string(text.substr(colon + 1, length)))) {
        return std::nullopt;
      }
      text.remove_prefix(colon + 1 + length);
    }
    return settings.file.empty() ? std::nullopt : std::optional(settings);
  }

 private:
  enum Kind : char { kFile = 'f', kFileWithStacks = 's', kJdkVersion = 'j', kOption = 'o', kProgram = 'p' };

  bool take(char kind, const std::string& word) {
    switch (kind) {
      case kFileWithStacks: stacks = true; [[fallthrough]];
      case kFile: file = word; return true;
      case kJdkVersion: header.jdk_version = word; return true;
      case kOption: header.options.push_back(word); return true;
      case kProgram: header.program.push_back(word); return true;
      default: return false;
    }
  }
};

}  // namespace edenvm::tools::agent
