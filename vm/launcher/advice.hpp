// Works out what was meant when MAIN cannot be found. The JDK says only that it is not there.
#pragma once

#include <string>

#include "vm/launcher/program.hpp"

namespace edenvm::vm::launcher {

// Whole lines for standard error; none if the class is where it should be. Reads the class path's files.
std::string advice_on_main_class(const Program& program);

}  // namespace edenvm::vm::launcher
