// Compiles the functions that would otherwise come from libfmt.so. That library needs libstdc++.so, and
// loading the two would slow every start.
#include <fmt/format-inl.h>

// The header declares these as instantiated elsewhere.
namespace fmt::detail {
template thousands_sep_result<char> thousands_sep_impl<char>(locale_ref locale);
template std::locale locale_ref::get<std::locale>() const;
template char decimal_point_impl<char>(locale_ref locale);
}  // namespace fmt::detail
