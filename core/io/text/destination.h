#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string_view>

/// Where a name leads when it is written to. Names are bytes here, since Qt changes one that is not UTF-8.
namespace trunkline {

/// A file that some process has open, named by its descriptor: /dev/fd/3, or /proc/12/fd/3 on Linux.
struct OpenStream {
    int descriptor = 0;
    bool isOurs = false;
};
std::optional<OpenStream> findOpenStream(const std::filesystem::path& file);

/// Whether it is an open stream, a device or a pipe, which renaming over it would destroy.
bool isWrittenInPlace(const std::filesystem::path& file);

/// Whether two names lead to one file, by any spelling or link. The file need not exist yet.
bool leadToOneFile(const std::filesystem::path& first, const std::filesystem::path& second);

/// A new file beside the one that it is to replace. It vanishes unless it is committed.
class Draft {
public:
    /// Throws InputError where the file could not be replaced.
    explicit Draft(std::filesystem::path file);
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    /// Throws InputError, and leaves the old file whole, on failure.
    void commit(std::string_view bytes);

private:
    std::filesystem::path file_;
    std::filesystem::path target_; ///< Past any symbolic links, which stay.
    std::filesystem::path draft_;
    std::FILE* stream_ = nullptr;
};

[[noreturn]] void failToWrite(const std::filesystem::path& file, const std::string& cause);

} // namespace trunkline
