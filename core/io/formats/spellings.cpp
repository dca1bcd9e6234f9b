#include "core/io/formats/spellings.h"

#include "core/io/text/encoding.h"
#include "core/io/text/strings.h"

#include <QString>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace trunkline {
namespace {

/// Calls `visit(from, to)` for each link and each demand.
template <class Visit>
void forEachJoinedPair(const RawNetwork& raw, Visit visit) {
    for (const RawLink& entry : raw.links)
        visit(entry.link.from, entry.link.to);
    for (const RawDemand& entry : raw.demands)
        visit(entry.demand.from, entry.demand.to);
}

/// For each node the first that is the same but for its spelling.
std::vector<int> firstSpellings(RawNetwork& raw) {
    std::unordered_map<std::string, int> firstOfFolded;
    std::vector<int> first;
    std::set<int> distinct;
    for (const RawNode& node : raw.nodes) {
        first.push_back(firstOfFolded.emplace(foldedName(node.key), first.size()).first->second);
        const RawNode& other = raw.nodes[first.back()];
        if (&other != &node && ((node.listed && other.listed) ||
                                (node.position && other.position && node.position != other.position)))
            distinct.insert(first.back());
    }
    forEachJoinedPair(raw, [&](int from, int to) {
        if (from != to && first[from] == first[to])
            distinct.insert(first[from]);
    });
    std::vector<std::string> apart;
    for (int node = 0; node < std::ssize(first); ++node) {
        if (first[node] != node && distinct.contains(first[node])) {
            apart.push_back(inQuotes(raw.nodes[first[node]].key) + " and " + inQuotes(raw.nodes[node].key));
            first[node] = node;
        }
    }
    if (!apart.empty())
        raw.notices.push_back("Kept apart, since the file treats them as two nodes: " + firstFew(apart) +
                              ".");
    return first;
}

void mergeNodes(const std::vector<int>& first, RawNetwork& raw) {
    std::vector<int> numbers;
    std::vector<RawNode> kept;
    std::vector<std::string> merged;
    for (RawNode& node : raw.nodes) {
        const std::size_t index = numbers.size();
        if (std::cmp_equal(first[index], index)) {
            numbers.push_back(static_cast<int>(kept.size()));
            kept.push_back(std::move(node));
            continue;
        }
        numbers.push_back(numbers[first[index]]);
        RawNode& same = kept[numbers.back()];
        same.position = same.position ? same.position : node.position;
        merged.push_back(inQuotes(node.key) + " as " + inQuotes(same.key));
    }
    raw.nodes = std::move(kept);
    if (merged.empty())
        return;
    for (auto& [key, node] : raw.nodeOfKey)
        node = numbers[node];
    for (RawLink& entry : raw.links) {
        entry.link.from = numbers[entry.link.from];
        entry.link.to = numbers[entry.link.to];
    }
    for (RawDemand& entry : raw.demands)
        renumberNodes(entry.demand, numbers);
    raw.notices.push_back("Names that differ only in case, spaces or Unicode form are one node. Read " +
                          firstFew(merged) + "; --exact-names keeps them apart.");
}

/// Two spellings of one duct would pass for two ducts, and the design would not survive it.
void mergeRisks(RawNetwork& raw) {
    std::unordered_map<std::string, std::string> firstOfFolded;
    for (RawLink& entry : raw.links)
        for (const std::string& risk : std::exchange(entry.link.risks, {}))
            addRisks(entry.link, {firstOfFolded.try_emplace(foldedName(risk), risk).first->second});
}

/// A name without case, accents or punctuation, and the places in it where a slip of the finger is likely.
struct NameSkeleton {
    QString letters;
    std::vector<int> slips;
};

NameSkeleton skeletonOf(const std::string& name) {
    // Shorter words, digits and inner capitals are what tells a family apart: "Site A", "R12", "nodeB".
    constexpr int shortestWord = 4;
    constexpr int longestName = 40;
    NameSkeleton skeleton;
    std::vector<int> word;
    int wordLength = 0;
    for (const QChar letter :
         (QString::fromStdString(name) + ' ').normalized(QString::NormalizationForm_KD)) {
        if (letter.isMark())
            continue;
        if (letter.isLetter()) {
            if (wordLength++ == 0 || letter.isLower())
                word.push_back(static_cast<int>(skeleton.letters.size()));
        } else {
            if (std::ssize(word) >= shortestWord)
                skeleton.slips.insert(skeleton.slips.end(), word.begin(), word.end());
            word.clear();
            wordLength = 0;
        }
        if (letter.isLetterOrNumber() || letter.isSurrogate() || letter.isSymbol())
            skeleton.letters += letter.toCaseFolded();
        else if (!skeleton.letters.isEmpty() && skeleton.letters.back().isDigit())
            skeleton.letters += ' '; // "1-12" is not "11-2".
    }
    if (skeleton.letters.size() > longestName)
        skeleton.slips.clear();
    return skeleton;
}

/// Whether they are the same but for one letter added, changed, or swapped with the next.
bool differByOneSlip(QStringView left, QStringView right) {
    while (!left.empty() && !right.empty() && left.front() == right.front()) {
        left = left.sliced(1);
        right = right.sliced(1);
    }
    while (!left.empty() && !right.empty() && left.back() == right.back()) {
        left.chop(1);
        right.chop(1);
    }
    return (left.size() <= 1 && right.size() <= 1) ||
           (left.size() == 2 && right.size() == 2 && left[0] == right[1] && left[1] == right[0]);
}

/// Two names within one slip share a spelling with at most one letter left out, so no pair need be tried.
void warnOfNearMisses(RawNetwork& raw) {
    std::vector<NameSkeleton> skeletons;
    std::map<QString, std::set<int>> nodesOfSpelling;
    for (int node = 0; node < std::ssize(raw.nodes); ++node) {
        const NameSkeleton& skeleton = skeletons.emplace_back(skeletonOf(raw.nodes[node].key));
        nodesOfSpelling[skeleton.letters].insert(node);
        for (const int slip : skeleton.slips)
            nodesOfSpelling[QString(skeleton.letters).remove(slip, 1)].insert(node);
    }
    std::set<std::pair<int, int>> suspects;
    for (const auto& [spelling, nodes] : nodesOfSpelling) {
        const int one = *nodes.begin();
        const int other = *nodes.rbegin();
        if (nodes.size() == 2 && !spelling.isEmpty() && !(raw.nodes[one].listed && raw.nodes[other].listed) &&
            differByOneSlip(skeletons[one].letters, skeletons[other].letters))
            suspects.emplace(one, other);
    }
    forEachJoinedPair(raw, [&](int from, int to) { suspects.erase(std::minmax(from, to)); });
    std::vector<std::string> pairs;
    pairs.reserve(suspects.size());
    for (const auto& [one, other] : suspects)
        pairs.push_back(inQuotes(raw.nodes[one].key) + " and " + inQuotes(raw.nodes[other].key));
    if (!pairs.empty())
        raw.notices.push_back("These similar names were read as different nodes; check their spelling: " +
                              firstFew(pairs) + ".");
}

} // namespace

void mergeSpellings(RawNetwork& raw, const ReadOptions& options) {
    // The names of a traffic file are matched with those of its network, which may have both spellings.
    if (!raw.knownByName || raw.exported || options.exactNames || options.asTraffic)
        return;
    mergeNodes(firstSpellings(raw), raw);
    mergeRisks(raw);
    warnOfNearMisses(raw);
}

} // namespace trunkline
