// How each op is written in a listing. An op has no opcode, only a handler, so this asks the catalogue for
// every handler that it has.
#pragma once

#include <string_view>

#include "interpreter/fast_tier/op.hpp"

namespace edenvm::interpreter {

// A text in which these stand for parts of the op:
//
//   %r %l %s   Op::result, Op::left and Op::right as slots     %n   Op::right as a number
//   %b         Op::bits                                        %j   the op that it jumps to
//   %k %m %o   Op::klass, Op::method and what Op::root holds   %t   its switch table
//   %v         its first moves, as many as the next digit      %@   its site
//
// Empty for a superinstruction.
std::string_view syntax_of(Handler handler);

}  // namespace edenvm::interpreter
