// The frames that are skipped in looking for an allocation's site, and left out of stacks: native methods and
// the plumbing of method handles. The rule goes by names alone, so that the agent inside HotSpot can apply
// the very same one.
#pragma once

#include <string_view>

namespace edenvm::vm::trace {

// `holder` is as Class.getName gives it.
inline bool is_plumbing(std::string_view holder, std::string_view method, bool is_native) {
  const bool is_hidden_class = holder.find('/') != std::string_view::npos;
  // The JDK's ready-made lambda forms. Others of the same use are spun at run time, as hidden classes.
  const bool is_lambda_form = holder.starts_with("java.lang.invoke.") && holder.ends_with("$Holder");
  // Every lambda that captures a value is made here.
  const bool makes_for_handle =
      holder == "java.lang.invoke.DirectMethodHandle" && method == "allocateInstance";
  return is_native || is_hidden_class || is_lambda_form || makes_for_handle;
}

// Given a .java file, a JVM first runs the compiler through a class of this package. The program begins with
// the first class of a loader from the same package.
inline bool is_of_source_launcher(std::string_view class_name) {
  return class_name.starts_with("com.sun.tools.javac.launcher.");
}

}  // namespace edenvm::vm::trace
