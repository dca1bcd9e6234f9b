#include "core/io/program_file.h"
#include "core/io/text/bytes.h"
#include "tests/app/program.h"
#include "tests/support/paths.h"

#include "core/io/text/strings.h"

namespace trunkline::testing {
namespace {

std::string joined(std::initializer_list<std::string_view> parts) {
    std::string text;
    for (const std::string_view part : parts)
        text += part;
    return text;
}

const std::string quickSweep = "sweep cases/triangle-rewards.trunkline --steps 9 --method second,pooled "
                               "--policy dar,price --arrivals 1e4";

/// The tools that check our files, which are no part of Trunkline.
class Studies : public Program {
protected:
    bool has(const std::string& tool) const { return shell("command -v " + tool).status == 0; }

    /// Runs the command that an export says will solve its file.
    double solvedByGlpsol(const std::string& arguments) const {
        const ProgramRun written = cli(arguments);
        EXPECT_EQ(written.status, 0) << written.err;
        const std::size_t start = written.err.find("glpsol");
        const std::string command = written.err.substr(start, written.err.find('\n', start) - start);
        const ProgramRun solved = shell(command + " -o solution >log && grep -q 'Status: *OPTIMAL' solution "
                                                  "&& awk '/^Objective/ {print $(NF-1)}' solution");
        EXPECT_EQ(solved.status, 0) << read("log");
        return plainNumber(trimmed(solved.out)).value_or(-1);
    }
};

TEST_F(Studies, ShardsRunByGnuParallelMergeIntoJustWhatOneRunGives) {
    if (!has("parallel"))
        GTEST_SKIP() << "GNU parallel is not installed";
    const ProgramRun run =
        shell("set -e; export PARALLEL_HOME=$PWD; seq 4 | parallel --will-cite 'trunkline-cli " + quickSweep +
              " --threads 1 --shard {}/4 --json > part{}.json'");
    ASSERT_EQ(run.status, 0) << run.err;
    for (const std::string form : {" --json", " --csv", ""})
        EXPECT_EQ(cli("merge part4.json part2.json part1.json part3.json" + form).out,
                  cli(quickSweep + form).out);
    ASSERT_EQ(cli("merge part?.json --plot merged.svg").status, 0);
    ASSERT_EQ(cli(quickSweep + " --plot whole.svg").status, 0);
    EXPECT_EQ(read("merged.svg"), read("whole.svg"));
}

TEST_F(Studies, MergeRefusesWhatIsNotOneWholeSweep) {
    write("one.json", cli(quickSweep + " --shard 1/2 --json").out);
    write("other.json", cli(quickSweep + " --shard 2/2 --seed 2 --json").out);
    write("cut.json", read("one.json").substr(0, 400));
    write("uneven.json",
          replaced(cli(quickSweep + " --shard 2/2 --json").out, R"("policy": "dar")", R"("policy": "lba")"));
    const auto expectRefusal = [&](const std::string& files, const std::string& cause) {
        const ProgramRun run = cli("merge " + files);
        EXPECT_EQ(run.status, 1);
        EXPECT_CONTAINS(run.err, cause);
    };
    expectRefusal("one.json", "none has point 5 of 9");
    expectRefusal("one.json other.json", "other.json: its network, settings or options differ");
    expectRefusal("cut.json", "cut.json, line");
    expectRefusal("one.json uneven.json", "different bounds or policies");
    expectRefusal("cases/k5.trunkline", "not the output of a verb with --shard");
}

TEST_F(Studies, WrongUsageIsExplained) {
    const auto expect = [&](const std::string& arguments, int status, const std::string& cause) {
        const ProgramRun run = cli(arguments);
        EXPECT_EQ(run.status, status) << arguments;
        EXPECT_CONTAINS(run.err, cause);
    };
    expect("sweep cases/k5.trunkline --shard 0/4", 2, "I from 1 to N");
    expect("sweep cases/k5.trunkline --vary rate", 2, "--demand");
    expect("sweep cases/k5.trunkline --show split", 2, "--demand");
    expect("sweep cases/figure7.trunkline --demand 2,4", 1, "no demand 2→4");
    expect("sweep cases/k5.trunkline --plot x.jpg", 1, ".svg");
    expect("surface cases/k5.trunkline", 2, "--route");
    expect("surface cases/k5.trunkline --route 1,2,3 --link 4,5", 1, "not a link of the route");
    expect("link --capacity 10 --loads 8 --rewards 2,1", 2, "two numbers");
    expect("report cases/k5.trunkline -o x.doc", 1, ".pdf or .html");
    expect("report cases/triangle.trunkline --sections answer --arrivals 1e3 -o missing/x.pdf", 1,
           "cannot be written");
    expect("export cases/k5.trunkline --method pair -o x.lp", 2, "third");
}

TEST_F(Studies, GlpsolSolvesLargeLinksAndTinyRewardsAsTheManualSays) {
    if (!has("glpsol"))
        GTEST_SKIP() << "glpsol is not installed";
    write("triangle.csv",
          "from,to,capacity,rate,directed\nA,B,100,95,true\nA,C,100,80,true\nB,A,100,95,true\n"
          "B,C,100,80,true\nC,A,100,95,true\nC,B,100,80,true\n");
    EXPECT_NEAR(solvedByGlpsol("export triangle.csv --capacity 30 --load 157 --method second -o large.lp"),
                149.778, 5e-4);

    write(
        "tiny.csv",
        "from,to,capacity,rate,reward,directed\nA,B,10,9,1e-7,true\nA,C,10,9,2e-7,true\nB,A,10,9,1e-7,true\n"
        "B,C,10,9,2e-7,true\nC,A,10,9,1e-7,true\nC,B,10,9,2e-7,true\n");
    EXPECT_NEAR(solvedByGlpsol("export tiny.csv --method third -o tiny.lp"), 71.37, 0.005);
    EXPECT_CONTAINS(read("solution"), "obj_times_1e7");

    const std::string mesh = "mesh --nodes 100 --capacity 30 --load 29";
    const double second = numberAt(json(mesh), "0/second");
    EXPECT_NEAR(solvedByGlpsol(mesh + " --program 14 -o mesh.lp"), second, 2e-6 * second);
    for (const char* file : {"FILE.lp", "FILE.mps"}) {
        const std::string command = solverCommand(file);
        EXPECT_CONTAINS(readFile(sourcePath("docs/studies.md")), command.substr(0, command.rfind('.')));
    }
}

TEST_F(Studies, GlpsolSolvesEveryExportedProgramToTheSameValue) {
    if (!has("glpsol"))
        GTEST_SKIP() << "glpsol is not installed";
    for (const std::string format : {"lp", "mps"}) {
        for (const std::string method : {"maxflow", "first", "second", "kelly", "third", "tied"}) {
            const std::string input = " cases/k4-rewards.trunkline --method " + method;
            const double value = numberAt(json("bounds" + input), "bounds/0/value");
            EXPECT_NEAR(solvedByGlpsol(joined({"export", input, " -o program.", format})), value,
                        2e-6 * value)
                << method << " " << format;
        }
        const std::string link = "link --capacity 10 --loads 8,6 --rewards 2,1";
        const std::string mesh = "mesh --nodes 1000 --capacity 10 --load 10.5";
        for (const auto& [input, equation, path] : {std::tuple{link, "1", "programs/0/reward"},
                                                    {link, "2", "programs/1/reward"},
                                                    {link, "5", "programs/2/reward"},
                                                    {mesh, "12", "0/maxflow"},
                                                    {mesh, "13", "0/first"},
                                                    {mesh, "14", "0/second"}}) {
            const double value = numberAt(json(input), path);
            EXPECT_NEAR(solvedByGlpsol(joined({input, " --program ", equation, " -o program.", format})),
                        value, 2e-6 * value)
                << equation << " " << format;
        }
    }
}

TEST_F(Studies, SurfaceGivesTheReserveAndEveryPossibleState) {
    const Json result =
        json("surface cases/figure7.trunkline --route 1,2,3 --policy dar --reserve 4 --source rule");
    EXPECT_EQ(numberAt(result, "surfaces/0/reserves/0"), 4);
    EXPECT_EQ(result.find("cells")->items.size(), 66U);
}

TEST_F(Studies, ExportsAreTheSameAtAnyScreenScale) {
    for (const std::string verb : {"compare cases/triangle.trunkline --arrivals 1e3",
                                   "surface cases/triangle.trunkline --route 1,2,3 --3d --arrivals 1e3"})
        for (const std::string format : {"png", "svg"}) {
            const std::string command = "trunkline-cli " + verb + " --resolution 100 --plot ";
            const ProgramRun run = shell(joined(
                {command, "a.", format, " && QT_SCALE_FACTOR=2 QT_FONT_DPI=144 ", command, "b.", format}));
            EXPECT_EQ(run.status, 0);
            EXPECT_EQ(run.err, "");
            EXPECT_TRUE(read("a." + format) == read("b." + format)) << verb << " " << format;
        }
}

TEST_F(Studies, AReportKeepsNamesAsTextAndItsCommandMakesItAgain) {
    std::string network = replaced(read("cases/triangle.trunkline"), "\"1\"", "\"A\\\"&<b>,é\"");
    write("it's.trunkline", replaced(network, "\"2\"", "\"=1+1\""));
    const std::string command =
        "report \"it's.trunkline\" --arrivals 2e3 --policy dar,dyn --method third --seed 7";
    ASSERT_EQ(cli(command + " -o first.html").status, 0);
    const std::string page = read("first.html");
    EXPECT_CONTAINS(page, "A&quot;&amp;&lt;b&gt;,é–=1+1");
    EXPECT_EQ(page.find("<b>"), std::string::npos);
    for (const char* part : {"no policy loses less than", "Figure 5.", "The reserve of each link", "7.610"})
        EXPECT_CONTAINS(page, part);

    const std::size_t start = page.rfind("<pre>") + 5;
    const std::string again = page.substr(start, page.rfind("</pre>") - start);
    ASSERT_EQ(shell(replaced(again, "report.pdf", "again.html") + " --threads 1").status, 0) << again;
    EXPECT_TRUE(read("again.html") == page);

    ASSERT_EQ(shell(again).status, 0);
    if (!has("pdftotext"))
        GTEST_SKIP() << "pdftotext is not installed";
    EXPECT_CONTAINS(shell("pdftotext report.pdf -").out, "A\"&<b>,é–=1+1");
}

TEST_F(Studies, AReportOnAnEmptyNetworkIsStillAReport) {
    write("empty.trunkline",
          R"({"format": "trunkline", "version": 1, "nodes": [], "links": [], "demands": []})");
    EXPECT_EQ(cli("report empty.trunkline -o empty.pdf").status, 0);
    EXPECT_EQ(cli("report empty.trunkline -o empty.html").status, 0);
    EXPECT_CONTAINS(read("empty.html"), "0 nodes");
}

} // namespace
} // namespace trunkline::testing
