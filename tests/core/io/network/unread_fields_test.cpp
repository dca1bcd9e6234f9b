#include "core/io/network/network_file.h"
#include "core/io/network/unread_fields.h"
#include "tests/core/io/helpers.h"

namespace trunkline::testing {
namespace {

/// Each argument is empty, or members that end with a comma.
std::string fileWith(const std::string& ofFile, const std::string& ofLink, const std::string& ofDemand) {
    return "{" + ofFile + R"("format": "trunkline", "nodes": [{"id": "A"}, {"id": "B"}], "links": [{)" +
           ofLink + R"("from": "A", "to": "B", "capacity": 30}], "demands": [{)" + ofDemand +
           R"("from": "A", "to": "B", "rate": 4}]})";
}

Network asMeant(const std::string& text) {
    const RawNetwork raw = readRaw(text, "f");
    return withFieldsRead(raw.base, findUnreadFields(raw.base), raw.statesUnitReward);
}

TEST(UnreadFields, ReadingThemIsLikeChangingTheVersion) {
    for (const char* demand : {R"("size": 6,)", R"("size": 6, "reward": 1,)", R"("size": 6, "reward": 2,)",
                               R"("rates": [1, 2], "service": "tv", "service_rate": 3, "owner": "north",)"}) {
        const std::string file =
            R"("periods": [{"id": "am"}, {"id": "pm"}], "settings": {"any_route": true},)";
        const Network read = asMeant(fileWith(file, R"("length": 7,)", demand));
        EXPECT_EQ(read, parseNetwork(fileWith(file + R"("version": 2,)", R"("length": 7,)", demand), "f"))
            << demand;
        EXPECT_TRUE(findUnreadFields(read).empty());
    }
}

TEST(UnreadFields, ReadingANearMissIsLikeMendingItsSpelling) {
    const std::string right =
        fileWith(R"("version": 2, "service_rate": 2, "settings": {"policies": ["dar"]},)",
                 R"("enabled": false, "cost": 3, "length": 7,)", R"("size": 6, "reward": 2,)");
    const std::pair<const char*, const char*> slips[] = {
        {"reward", "rewards"},  {"reward", "Reward"},   {"reward", "rewerd"}, {"size", "szie"},
        {"enabled", "enable"},  {"cost", "costs"},      {"length", "lenght"}, {"service_rate", "serviceRate"},
        {"policies", "policy"}, {"settings", "setting"}};
    for (const auto& [field, slip] : slips) {
        const std::string wrong = replaced(right, inQuotes(field), inQuotes(slip));
        EXPECT_CONTAINS(unreadFieldsWarning(findUnreadFields(parseNetwork(wrong, "f"))),
                        "may mean " + inQuotes(field));
        EXPECT_EQ(asMeant(wrong), parseNetwork(right, "f")) << slip;
    }
}

TEST(UnreadFields, TheUsersOwnAreLeftAlone) {
    const std::string own = fileWith(R"("version": 2, "owner": "north",)",
                                     R"("host": 1, "cost": 2, "costs": [1], "v1_length": 3,)",
                                     R"("size": 2, "site": 3, "date": "May", "notes": "",)");
    EXPECT_EQ(unreadFieldsWarning(findUnreadFields(parseNetwork(own, "f"))), "");
    EXPECT_CONTAINS(refusal([] { asMeant(fileWith("", "", R"("size": "large",)")); }),
                    R"("size" is the text "large")");
}

} // namespace
} // namespace trunkline::testing
