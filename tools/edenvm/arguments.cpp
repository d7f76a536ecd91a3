// The only file that includes CLI11.
#include "tools/edenvm/arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <deque>

#include "vm/options/pasted.hpp"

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

  std::string make_footer(const CLI::App* app) const override {
    const std::string footer = app->get_footer();
    return footer.empty() ? "" : "\n" + footer + (footer.ends_with('\n') ? "" : "\n");
  }

 private:
  std::string usage_;
};

// Replaces the first word with those that were pasted as one. False if no word is left.
bool split_first(std::deque<std::string>& words) {
  std::vector<std::string> pieces;
  while (pieces.empty() && !words.empty()) {
    pieces = vm::split_pasted(words.front(), /*ends_command=*/words.size() == 1);
    words.pop_front();
  }
  words.insert(words.begin(), pieces.begin(), pieces.end());
  return !words.empty();
}

}  // namespace

struct ArgumentParser::State {
  CLI::App app;
  std::string usage;
  std::vector<std::string>* java_words = nullptr;
  bool takes_program = false;

  const CLI::Option* declared(const std::string& word) const {
    return app.get_option_no_throw(word.starts_with("--") ? word.substr(0, word.find('=')) : word);
  }

  bool takes_next_word(const std::string& option) const {
    const CLI::Option* own = declared(option);
    return own != nullptr ? own->get_items_expected_min() > 0 && option.find('=') == option.npos
                          : vm::option_takes_next_word(option);
  }

  // CLI11 cannot spell -cp or -XX:+Flag, so `java`'s words are set aside before it sees the others.
  std::vector<std::string> own_words(Arguments given) const {
    std::vector<std::string> own;
    std::deque<std::string> words(given.begin(), given.end());
    while (split_first(words)) {
      const std::string word = vm::plain_option(
          words.front(), [this](const std::string& name) { return declared(name) != nullptr; });
      const bool is_option = word.starts_with('-');
      if (takes_program &&
          (!is_option || word == "-m" || word.starts_with("--module=") || word == "--module")) {
        java_words->insert(java_words->end(), words.begin(), words.end());
        break;
      }
      words.pop_front();
      if (std::ranges::count(kHelpWords, word) != 0) {
        own.emplace_back("--help");
        continue;
      }
      const bool is_for_java = java_words != nullptr && is_option && declared(word) == nullptr;
      std::vector<std::string>& taken = is_for_java ? *java_words : own;
      taken.push_back(word);
      if (is_option && takes_next_word(word) && split_first(words)) {
        taken.push_back(words.front());
        words.pop_front();
      }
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

void ArgumentParser::repeated_option(const std::string& names, const std::string& value_name,
                                     std::vector<std::string>& target, const std::string& help) {
  state_->app.add_option(names, target, help)->option_text(value_name)->allow_extra_args(false)->take_all();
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

// CLI11 sees only the first word, because those of a subcommand may be in `java`'s syntax.
int dispatch(Arguments arguments) {
  CLI::App app("edenvm runs Java programs, and makes their objects as HotSpot does.");
  app.formatter(std::make_shared<HelpFormatter>("edenvm [run] [options] MAIN [arguments]"));
  app.set_help_flag("--help")->group("");
  app.footer(vm::java_help);
  app.require_subcommand(1);
  int status = EXIT_SUCCESS;
  for (const Subcommand& subcommand : kSubcommands) {
    app.add_subcommand(std::string(subcommand.name), std::string(subcommand.summary))->callback([&] {
      status = subcommand.run(arguments.subspan(1));
    });
  }
  std::vector<std::string> first_word;
  if (!arguments.empty()) {
    first_word = {std::ranges::count(kHelpWords, arguments.front()) != 0 ? "--help" : arguments.front()};
  }
  try {
    app.parse(first_word);
    return status;
  } catch (const CLI::CallForHelp&) {
    fmt::print("{}", app.help());
    return EXIT_SUCCESS;
  } catch (const CLI::RequiredError&) {
    fmt::print(stderr, "{}", app.help());
    return EXIT_FAILURE;
  }
}

int report_trouble(std::string_view message) {
  std::fflush(stdout);
  fmt::print(stderr, "Error: {}\n", message);
  return kTrouble;
}

}  // namespace edenvm::tools
