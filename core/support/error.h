#pragma once

#include <stdexcept>

namespace trunkline {

/// Something that the user can put right. The message names the file, the place and the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A method that cannot take a network of this size. The message gives the size and the limit.
class TooLargeError : public InputError {
public:
    using InputError::InputError;
};

} // namespace trunkline
