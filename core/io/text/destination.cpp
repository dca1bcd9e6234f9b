#include "core/io/text/destination.h"

#include "core/io/text/place.h"
#include "core/support/platform.h"

#include <cerrno>
#include <charconv>
#include <fstream>
#include <random>
#include <utility>
#include <vector>

namespace trunkline {
namespace {

namespace fs = std::filesystem;

/// The name, and then each that its symbolic links lead to, with their folders in canonical form.
std::vector<fs::path> chainOfLinks(const fs::path& file) {
    constexpr std::size_t mostLinks = 40; // As many as Linux follows.
    std::error_code error;
    std::vector<fs::path> chain;
    for (fs::path name = fs::absolute(file, error); chain.size() <= mostLinks;) {
        const fs::path folder = fs::canonical(name.parent_path(), error);
        chain.push_back(error ? name : folder / name.filename());
        if (!fs::is_symlink(name, error))
            return chain;
        name = folder / fs::read_symlink(name, error);
    }
    failToWrite(file, "its symbolic links lead round in a circle");
}

std::string lastError() {
    return std::generic_category().message(errno);
}

} // namespace

void failToWrite(const fs::path& file, const std::string& cause) {
    Place{file.string()}.fail("cannot be written: " + cause);
}

/// Looks at each link in turn, since the last would lead past the stream to the file behind it.
std::optional<OpenStream> findOpenStream(const fs::path& file) {
    for (const fs::path& name : chainOfLinks(file)) {
        const fs::path folder = name.parent_path();
        if (folder != "/dev/fd" && (folder.filename() != "fd" || !folder.string().starts_with("/proc/")))
            continue;
        const std::string number = name.filename().string();
        std::error_code ignored;
        OpenStream stream{.isOurs = fs::equivalent(folder, "/dev/fd", ignored)};
        const auto parsed = std::from_chars(number.data(), number.data() + number.size(), stream.descriptor);
        const bool isNumber = parsed.ec == std::errc() && parsed.ptr == number.data() + number.size();
        return isNumber && stream.descriptor >= 0 ? std::optional(stream) : std::nullopt;
    }
    return std::nullopt;
}

bool isWrittenInPlace(const fs::path& file) {
    std::error_code ignored;
    return findOpenStream(file) || fs::is_other(file, ignored);
}

bool leadToOneFile(const fs::path& first, const fs::path& second) {
    std::error_code ignored;
    if (fs::exists(first, ignored) || fs::exists(second, ignored))
        return fs::equivalent(first, second, ignored);
    return chainOfLinks(first).back() == chainOfLinks(second).back();
}

Draft::Draft(fs::path file) : file_(std::move(file)), target_(chainOfLinks(file_).back()) {
    std::error_code error;
    const fs::file_status old = fs::status(target_, error);
    if (!fs::status_known(old))
        failToWrite(file_, error.message());
    if (fs::is_directory(old))
        failToWrite(file_, "this is a folder, not a file");
    if (!fs::is_directory(target_.parent_path(), error))
        failToWrite(file_, "its folder does not exist");
    // Renaming would take no notice of a file's own protection.
    if (fs::exists(old) && !std::ofstream(target_, std::ios::app))
        failToWrite(file_, lastError());

    draft_ = target_.parent_path() / (".trunkline-" + std::to_string(std::random_device()()) + ".tmp");
    stream_ = std::fopen(draft_.string().c_str(), "wbx");
    if (!stream_)
        failToWrite(file_, "its folder takes no new file: " + lastError());
    if (fs::exists(old))
        fs::permissions(draft_, old.permissions(), error);
}

Draft::~Draft() {
    if (stream_)
        std::fclose(stream_);
    std::error_code ignored;
    fs::remove(draft_, ignored);
}

void Draft::commit(std::string_view bytes) {
    const bool written = bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), stream_) == bytes.size();
    if (!written || !flushToDisk(stream_) || std::fclose(std::exchange(stream_, nullptr)) != 0)
        failToWrite(file_, lastError());
    std::error_code error;
    fs::rename(draft_, target_, error);
    if (error)
        failToWrite(file_, error.message());
}

} // namespace trunkline
