#include "tests/core/io/helpers.h"

#include <QTemporaryDir>

#include <cstdio>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace trunkline::testing {
namespace {

class WriteFile : public ::testing::Test {
protected:
    QTemporaryDir folder_;
    std::filesystem::path path_ = folder_.path().toStdString();
};

TEST_F(WriteFile, GoesOnWhereAnOpenStreamStands) {
    for (const char* mode : {"w", "a"}) {
        writeFile(path_ / "log", "old ");
        std::FILE* log = std::fopen((path_ / "log").c_str(), mode);
        const std::filesystem::path stream = "/dev/fd/" + std::to_string(fileno(log));
        std::filesystem::create_symlink(stream, path_ / mode);
        std::fputs("before ", log);
        writeFile(stream, "one ");
        writeFile(path_ / mode, "two ");
        std::fputs("after", log);
        std::fclose(log);
        EXPECT_EQ(readFile(path_ / "log"), std::string(*mode == 'a' ? "old " : "") + "before one two after");
        EXPECT_CONTAINS(refusal([&] { writeFile(stream, "closed"); }), "cannot be written");
    }
    EXPECT_TRUE(isStandardOutput("/dev/stdout"));
    EXPECT_FALSE(isStandardOutput("/dev/stderr") || isStandardOutput(path_ / "log"));
}

TEST_F(WriteFile, LeavesAPipeAPipe) {
    ASSERT_EQ(mkfifo((path_ / "pipe").c_str(), 0600), 0);
    const int reader = open((path_ / "pipe").c_str(), O_RDONLY | O_NONBLOCK);
    writeFile(path_ / "pipe", "text");
    std::string heard(4, ' ');
    EXPECT_EQ(read(reader, heard.data(), heard.size()), 4);
    close(reader);
    EXPECT_EQ(heard, "text");
    EXPECT_TRUE(std::filesystem::is_fifo(path_ / "pipe"));
}

TEST_F(WriteFile, KeepsAFilePrivateAndLeavesNoDraft) {
    using std::filesystem::perms;
    writeFile(path_ / "file", "old");
    permissions(path_ / "file", perms::owner_read | perms::owner_write);
    writeFile(path_ / "file", "");
    EXPECT_EQ(readFile(path_ / "file"), "");
    EXPECT_EQ(status(path_ / "file").permissions(), perms::owner_read | perms::owner_write);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(path_), {}), 1);
}

TEST_F(WriteFile, ReplacesWhatALinkLeadsTo) {
    std::filesystem::create_symlink("file", path_ / "link");
    for (const char* text : {"a new file", "again"}) {
        writeFile(path_ / "link", text);
        EXPECT_TRUE(std::filesystem::is_symlink(path_ / "link"));
        EXPECT_EQ(readFile(path_ / "file"), text);
    }
    std::filesystem::create_symlink("circle", path_ / "circle");
    EXPECT_CONTAINS(refusal([&] { writeFile(path_ / "circle", "text"); }), "round in a circle");
}

} // namespace
} // namespace trunkline::testing
