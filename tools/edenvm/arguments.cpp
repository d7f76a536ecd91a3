// The only file that includes CLI11.
#include "tools/edenvm/arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace edenvm::tools {
namespace {

class HelpFormatter : public CLI::Formatter {
 public:
  explicit HelpFormatter(std::string usage) : usage_(std::move(usage)) {
    column_width(kHelpColumn);
    label("Positionals", "Arguments");
  }

  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return fmt::format("\nUsage: {}\n", usage_);
  }
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_option_text().empty() ? "" : " " + option->get_option_text();
  }

 private:
  std::string usage_;
};

}  // namespace

struct ArgumentParser::State {
  CLI::App app;
  std::string usage;
  std::vector<std::string>* java_words = nullptr;
  bool takes_program = false;

  const CLI::Option* declared(const std::string& word) const {
    return app.get_option_no_throw(word.starts_with("--") ? word.substr(0, word.find('=')) : word);
  }

  // How many words the option at the front of `words` takes up.
  size_t option_length(Arguments words) const {
    const std::string& word = words.front();
    const CLI::Option* own = declared(word);
    const bool takes_next = own != nullptr ? own->get_items_expected_min() > 0 && word.find('=') == word.npos
                                           : vm::option_takes_next_word(word);
    return std::min<size_t>(takes_next ? 2 : 1, words.size());
  }

  // CLI11 cannot spell -cp or -XX:+Flag, so `java`'s words are set aside before it sees the others.
  std::vector<std::string> own_words(Arguments words) const {
    std::vector<std::string> own;
    while (!words.empty()) {
      const std::string& word = words.front();
      const bool is_option = word.starts_with('-');
      if (takes_program &&
          (!is_option || word == "-m" || word.starts_with("--module=") || word == "--module")) {
        java_words->insert(java_words->end(), words.begin(), words.end());
        break;
      }
      const size_t length = is_option ? option_length(words) : 1;
      if (std::ranges::count(kHelpWords, word) != 0) {
        own.emplace_back("--help");
      } else {
        const bool is_for_java = java_words != nullptr && is_option && declared(word) == nullptr;
        std::ranges::copy(words.first(length), std::back_inserter(is_for_java ? *java_words : own));
      }
      words = words.subspan(length);
    }
    return own;
  }
};

ArgumentParser::ArgumentParser(const std::string& usage, const std::string& summary)
    : state_(std::make_unique<State>()) {
  state_->usage = usage;
  state_->app.description(summary);
  state_->app.formatter(std::make_shared<HelpFormatter>(usage));
  state_->app.set_help_flag("-h,--help", "Print this help");
  state_->app.option_defaults()->take_last();
}

ArgumentParser::~ArgumentParser() = default;

void ArgumentParser::flag(const std::string& names, bool& target, const std::string& help) {
  state_->app.add_flag(names, target, help);
}

void ArgumentParser::option(const std::string& names, const std::string& value_name, std::string& target,
                            const std::string& help) {
  state_->app.add_option(names, target, help)->option_text(value_name);
}

void ArgumentParser::required_option(const std::string& names, const std::string& value_name,
                                     std::string& target, const std::string& help) {
  state_->app.add_option(names, target, help)->option_text(value_name)->required();
}

void ArgumentParser::choice(const std::string& names, const std::vector<std::string>& choices,
                            std::string& target, const std::string& help) {
  std::string listed;
  for (const std::string& choice : choices) {
    listed += (listed.empty() ? "" : "|") + choice;
  }
  state_->app.add_option(names, target, help)->option_text(listed)->check(CLI::IsMember(choices));
}

void ArgumentParser::operand(const std::string& name, std::string& target, const std::string& help) {
  state_->app.add_option(name, target, help)->required()->multi_option_policy(CLI::MultiOptionPolicy::Throw);
}

void ArgumentParser::operands(const std::string& name, std::vector<std::string>& target,
                              const std::string& help) {
  state_->app.add_option(name, target, help)->required()->take_all();
}

void ArgumentParser::java_options(std::vector<std::string>& target) {
  state_->java_words = &target;
  state_->app.footer("The other options are those of `edenvm run`, which `edenvm --help` lists.");
}

void ArgumentParser::java_command(std::vector<std::string>& target) {
  java_options(target);
  state_->takes_program = true;
}

std::optional<int> ArgumentParser::parse(Arguments arguments) {
  std::vector<std::string> words = state_->own_words(arguments);
  std::ranges::reverse(words);  // As CLI11 takes them.
  try {
    state_->app.parse(words);
    return std::nullopt;
  } catch (const CLI::CallForHelp&) {
    fmt::print("{}", state_->app.help());
    return EXIT_SUCCESS;
  } catch (const CLI::ParseError& error) {
    return report_trouble(fmt::format("{}\nUsage: {}", error.what(), state_->usage));
  }
}

int report_trouble(std::string_view message) {
  std::fflush(stdout);
  fmt::print(stderr, "Error: {}\n", message);
  return kTrouble;
}

}  // namespace edenvm::tools
