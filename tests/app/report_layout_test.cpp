#include "core/io/text/strings.h"
#include "tests/app/program.h"

#include <unistd.h>

namespace trunkline::testing {
namespace {

/// Sets the page again in frames of a phone's and a desktop's width, and lists what sticks out of each. A
/// table may scroll inside its own box.
const std::string measuringScript = R"(<script>
const page = document.documentElement.outerHTML.replace(/<script>[^]*/, "");
const findings = [];
for (const width of [360, 1366]) {
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.style.width = width + "px";
    const inner = frame.contentDocument;
    inner.write("<!DOCTYPE html>" + page);
    inner.close();
    const edge = inner.documentElement.clientWidth;
    const out = [...inner.querySelectorAll("body, body > *, figure > *")].filter(each =>
        each.getBoundingClientRect().right > edge ||
        (!each.matches(".rows, svg") && each.scrollWidth > each.clientWidth + 1));
    findings.push(width + ": " + (inner.querySelector("svg") ? out.map(each => each.tagName).join() : "empty") + ";");
}
document.body.textContent = "overflows at " + findings.join(" ");
</script>)";

using ReportLayout = Program;

TEST_F(ReportLayout, NothingOverflowsOnAPhoneOrADesktop) {
    if (shell("command -v chromium").status != 0)
        GTEST_SKIP() << "Chromium is not installed; packaging/install-packages documents brings it";
    const std::string longName(60, 'w');
    write(longName + ".trunkline",
          replaced(replaced(read("examples/voice-and-video.trunkline"), "Lakeside", longName), "Voice and",
                   longName));
    ASSERT_EQ(cli("report " + longName +
                  ".trunkline --policy dar --method maxflow --time-limit 0.05 --arrivals 2e4 -o r.html "
                  "--sections answer,services,periods,network,results,inputs,settings")
                  .status,
              0);
    write("measured.html", replaced(read("r.html"), "</body>", measuringScript + "</body>"));
    const std::string asRoot = geteuid() == 0 ? " --no-sandbox" : ""; // Chromium will not start otherwise.
    const ProgramRun browser = shell(
        "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync --user-data-dir=profile" +
        asRoot + " --dump-dom \"file://$PWD/measured.html\"");
    const std::size_t body = browser.out.find("<body");
    ASSERT_NE(body, std::string::npos) << browser.err;
    EXPECT_CONTAINS(browser.out.substr(body), "overflows at 360: ; 1366: ;");
}

} // namespace
} // namespace trunkline::testing
