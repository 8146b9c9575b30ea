// What the lines of a release's interface.cpp mean. Each fails to compile, to link or to run if a program that used
// its name would. A later release may still add overloads, default arguments, and members at the end of a struct.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <type_traits>
#include <utility>

namespace pins {

/// A number that converts to no other type, so a double parameter cannot quietly become an int.
template <class Number>
struct Exactly {
  template <std::same_as<Number> Same>
  operator Same() const {
    return value;
  }
  Number value;
};

template <class Parameter>
decltype(auto) pass(Parameter&& value) {
  if constexpr (std::is_arithmetic_v<Parameter>) {
    return Exactly<Parameter>{value};
  } else {
    return std::forward<Parameter>(value);
  }
}

template <class Signature, class Call>
struct Called;

template <class Result, class... Parameters, class Call>
struct Called<Result(Parameters...), Call> {
  static Result call(Parameters... values) {
    static_assert(std::is_same_v<decltype(Call{}(pass(std::forward<Parameters>(values))...)), Result>);
    return Call{}(pass(std::forward<Parameters>(values))...);
  }
};

/// The call is never made, but the linker must find what it names.
template <class Signature, class Call>
void link(Call /*call*/) {
  [[maybe_unused]] Signature* volatile kept = &Called<Signature, Call>::call;
}

template <class Signature>
struct Made;

template <class Class, class... Parameters>
struct Made<Class(Parameters...)> {
  static void link() {
    pins::link<Class(Parameters...)>([](auto&&... values) { return Class(decltype(values)(values)...); });
  }
};

inline void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "no longer true: %s\n", claim);
  std::exit(EXIT_FAILURE);
}

}  // namespace pins

#define FUNCTION(name, ...) \
  pins::link<__VA_ARGS__>([](auto&&... values) -> decltype(auto) { return name(decltype(values)(values)...); })
/// The first parameter is the object.
#define METHOD(name, ...)  \
  pins::link<__VA_ARGS__>( \
      [](auto&& self, auto&&... values) -> decltype(auto) { return self.name(decltype(values)(values)...); })
#define CONSTRUCTOR(...) pins::Made<__VA_ARGS__>::link()
#define TYPE_OF(name, ...) static_assert(std::is_same_v<decltype(name), __VA_ARGS__>)
#define ALIAS(name, ...) static_assert(std::is_same_v<name, __VA_ARGS__>)
#define IS(trait, ...) static_assert(std::is_##trait##_v<__VA_ARGS__>)
#define ENUMERATOR(name, value) static_assert(static_cast<int>(name) == (value))
#define DEFAULT(Struct, member, ...) \
  pins::require(Struct{}.member == (__VA_ARGS__), #Struct "::" #member " = " #__VA_ARGS__)
/// For braces without names: these members come first, and in this order.
#define ORDER(Struct, ...)                  \
  {                                         \
    struct Released {                       \
      FOR_EACH(MEMBER, Struct, __VA_ARGS__) \
    };                                      \
    FOR_EACH(PLACE, Struct, __VA_ARGS__)    \
  }
#define MEMBER(Struct, member) decltype(Struct::member) member;
#define PLACE(Struct, member) static_assert(offsetof(Struct, member) == offsetof(Released, member));

// The preprocessor has no loops, so each rescan takes one more member.
#define FOR_EACH(apply, Struct, ...) RESCAN(RESCAN(NEXT(apply, Struct, __VA_ARGS__)))
#define NEXT(apply, Struct, member, ...) \
  apply(Struct, member) __VA_OPT__(NEXT_AGAIN PARENTHESES(apply, Struct, __VA_ARGS__))
#define NEXT_AGAIN() NEXT
#define PARENTHESES ()
#define RESCAN(...) RESCAN_4(RESCAN_4(RESCAN_4(RESCAN_4(__VA_ARGS__))))
#define RESCAN_4(...) SAME(SAME(SAME(SAME(__VA_ARGS__))))
#define SAME(...) __VA_ARGS__
