#include "ui/document/values.h"

#include "core/support/error.h"
#include "core/support/limits.h"
#include "core/support/text.h"
#include "ui/document/edits.h"

#include <cmath>
#include <map>

namespace trunkline {
namespace {

void set(Link& link, const Assignment& assignment) {
    if (assignment.slot.field == Field::Reserve)
        link.reserve = assignment.value;
    else if (assignment.slot.field == Field::Capacity)
        link.capacity = assignment.value.value_or(0);
    else if (assignment.slot.field == Field::Length)
        link.length = assignment.value;
    else
        link.cost = assignment.value.value_or(0);
}

void set(Demand& demand, const Assignment& assignment) {
    (assignment.slot.field == Field::Rate ? demand.rate : demand.reward) = assignment.value.value_or(0);
}

/// The new state of the links, or of the demands, that some assignments touch.
template <class Entry>
class Batch {
public:
    Batch(const std::vector<Entry>& existing, bool directed) : existing_(existing), directed_(directed) {}

    void take(const Assignment& assignment) {
        const Slot& slot = assignment.slot;
        if (slot.entry) {
            set(changed_.try_emplace(*slot.entry, existing_[*slot.entry]).first->second, assignment);
            return;
        }
        const bool swap = !directed_ && slot.from > slot.to;
        const auto [place, isNew] =
            places_.try_emplace({swap ? slot.to : slot.from, swap ? slot.from : slot.to}, added.size());
        if (isNew)
            added.push_back({slot.from, slot.to});
        set(added[place->second], assignment);
    }

    std::vector<int> indices() const {
        std::vector<int> all;
        all.reserve(changed_.size());
        for (const auto& entry : changed_)
            all.push_back(entry.first);
        return all;
    }
    auto change() const {
        return [this](Entry& entry, int index) { entry = changed_.at(index); };
    }

    std::vector<Entry> added;

private:
    const std::vector<Entry>& existing_;
    bool directed_;
    std::map<int, Entry> changed_;
    std::map<std::pair<int, int>, std::size_t> places_;
};

[[noreturn]] void refuse(const QString& message) {
    throw InputError(message.toStdString());
}

} // namespace

bool mayBeUnset(Field field) {
    return field == Field::Reserve || field == Field::Length;
}

FieldInfo fieldInfo(Field field) {
    switch (field) {
    case Field::Rate:
        return {"λ", QObject::tr("rate"), QObject::tr("Rate: the calls that arrive in each unit of time.")};
    case Field::Capacity:
        return {"C", QObject::tr("capacity"),
                QObject::tr("Capacity: the link's circuits. A call holds one.")};
    case Field::Reward:
        return {"w", QObject::tr("reward"),
                QObject::tr("Reward: what each call earns while it is in progress.")};
    case Field::Reserve:
        return {
            QObject::tr("Reserve"), QObject::tr("reserve"),
            QObject::tr(
                "Reserve: circuits kept back from rerouted calls. Leave it empty to follow the settings.")};
    case Field::Length:
        return {QObject::tr("Length"), QObject::tr("length"),
                QObject::tr(
                    "Length: for routes by length, in any one unit, such as kilometres or milliseconds.")};
    case Field::Cost:
        break;
    }
    return {QObject::tr("Cost"), QObject::tr("cost"),
            QObject::tr("Cost: the price of one circuit, for dimensioning.")};
}

Slot slotBetween(const Document& document, Field field, int from, int to) {
    Slot slot{field, from, to};
    slot.entry = slot.ofDemand() ? document.demandBetween(from, to) : document.linkBetween(from, to);
    return slot;
}

std::optional<double> valueIn(const Network& network, const Slot& slot) {
    if (!slot.entry)
        return std::nullopt;
    switch (slot.field) {
    case Field::Rate:
        return network.demands[*slot.entry].rate;
    case Field::Reward:
        return network.demands[*slot.entry].reward;
    case Field::Capacity:
        return network.links[*slot.entry].capacity;
    case Field::Reserve:
        return network.links[*slot.entry].reserve;
    case Field::Length:
        return network.links[*slot.entry].length;
    case Field::Cost:
        break;
    }
    return network.links[*slot.entry].cost;
}

std::optional<double> parseValue(const Network& network, Field field, const QString& text,
                                 std::optional<DecimalMark> mark) {
    if ((mayBeUnset(field) && text.trimmed().isEmpty()) ||
        (field == Field::Reserve && text.trimmed().startsWith("auto", Qt::CaseInsensitive)))
        return std::nullopt;
    const QString name = fieldInfo(field).name;
    const bool circuits = field == Field::Capacity || field == Field::Reserve;
    const double value = parseNumber(text, {circuits, mark});
    const double most = circuits               ? limits::circuits
                        : field == Field::Rate ? limits::magnitude * std::min(1.0, network.serviceRate)
                                               : limits::magnitude;
    if (value < 0)
        refuse(QObject::tr("A %1 cannot be negative.").arg(name));
    if (value > most)
        refuse(QObject::tr("A %1 can be at most %2.")
                   .arg(name, QString::fromStdString(circuits ? countText(limits::circuits, "circuit")
                                                              : exactText(most))));
    if (circuits && value != std::round(value))
        refuse(QObject::tr("A %1 is a whole number of circuits.").arg(name));
    return value;
}

void checkNodeName(const Network& network, int node, const std::string& name) {
    if (name.empty())
        refuse(QObject::tr("A node needs a name."));
    if (findNode(network, name).value_or(node) != node)
        refuse(QObject::tr("Another node is already called “%1”.").arg(QString::fromStdString(name)));
}

void assign(Document& document, const std::vector<Assignment>& assignments) {
    const Network& network = document.network();
    Batch links(network.links, network.directed);
    Batch demands(network.demands, network.directed);
    QString text;
    for (const Assignment& assignment : assignments) {
        const Slot& slot = assignment.slot;
        // The zeros of a pasted matrix stand for pairs that have nothing.
        const bool nothing = !slot.entry && assignment.value == 0;
        if (nothing || valueIn(network, slot) == assignment.value)
            continue;
        const QString own = QObject::tr("Set %1").arg(fieldInfo(slot.field).name);
        text = text.isEmpty() || text == own ? own : QObject::tr("Set values");
        if (slot.ofDemand())
            demands.take(assignment);
        else
            links.take(assignment);
    }
    if (text.isEmpty())
        return;
    const EditGroup group(document, text);
    changeLinks(document, text, links.indices(), links.change());
    changeDemands(document, text, demands.indices(), demands.change());
    addEntries(document, text, {{}, std::move(links.added), std::move(demands.added)});
}

} // namespace trunkline
