#pragma once

#include <cstddef>
#include <type_traits>

/// The words in which released_interface.inc is written. What uses them is compiled and linked, but never
/// run.
namespace check {

/// Stands for any argument of the type.
template <class Type>
Type&& any() {
    std::remove_reference_t<Type>* volatile nowhere = nullptr;
    return static_cast<Type&&>(*nowhere);
}

template <class Signature>
void function(Signature*) {}

template <class Class, class Signature>
void member(Signature Class::*) {}

template <class Type>
void constant(const Type*) {}

template <class... Enumerators>
void values(Enumerators...) {}

template <class Class>
extern const Class specimen;

/// An aggregate starts with fields of these types and names, so that braces fill it as before.
template <class Class, class... Types>
struct Aggregate {
    template <auto... fields>
    static void has() {
        static_assert((std::is_same_v<decltype(fields), Types Class::*> && ...));
        static_assert(inOrder<fields...>());
        static_assert(requires { Class{any<Types>()...}; });
    }

    template <auto... fields>
    static constexpr bool inOrder() {
        const void* places[] = {&(specimen<Class>.*fields)...};
        for (std::size_t index = 1; index < sizeof...(fields); ++index)
            if (places[index] < places[index - 1])
                return false;
        return true;
    }
};

} // namespace check
