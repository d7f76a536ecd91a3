// Which classes give their new objects a bias.
#pragma once

namespace edenvm::runtime {

class BiasedLocking {};

}  // namespace edenvm::runtime
