#include "vm/jdk/releases/releases.hpp"

#include "vm/jdk/releases/jdk17/jdk17.hpp"
#include "vm/jdk/releases/jdk25/jdk25.hpp"

namespace edenvm::vm::jdk {

const Release& release_numbered(int number) {
  static constexpr jdk17::Jdk17 kJdk17;
  static constexpr jdk21::Jdk21 kJdk21;
  static constexpr jdk25::Jdk25 kJdk25;
  for (const Release* release : std::initializer_list<const Release*>{&kJdk17, &kJdk21, &kJdk25}) {
    if (release->number() == number) {
      return *release;
    }
  }
  runtime::fatal(fmt::format("edenvm does not know JDK {}", number));
}

}  // namespace edenvm::vm::jdk
