#pragma once

#include "ui/document/edits.h"

/// Services and periods. Each edit is one step, and throws InputError, changing nothing, for a value that the
/// network cannot take.
namespace trunkline {

/// Adds `factor` times the other's rate, period by period.
void addRates(Demand& demand, const Demand& other, double factor = 1);

/// What is unset stays as each demand has it.
struct ServiceValues {
    std::string name;
    std::optional<int> size;
    std::optional<double> minutes;
};

/// What the demands of a service have in common. A network of one group has the service 0.
ServiceValues serviceValues(const Document& document, int service);

/// Gives each pair of nodes with traffic a demand of the new service, which in every period asks for `share`
/// of the circuits that the pair asks for now. Demands that have no service yet get `presentName`.
void addService(Document& document, const ServiceValues& values, double share,
                const std::string& presentName);
void changeService(Document& document, int service, const ServiceValues& values);
void removeService(Document& document, int service);

/// Its traffic is `factor` times that of the chosen period, or of the day's mean. Where there are no periods
/// yet, the traffic so far becomes one called `presentName`.
void addPeriod(Document& document, const Period& period, double factor, const std::string& presentName);
void changePeriod(Document& document, int period, const std::string& name, double weight);

/// Where one is left, its traffic becomes that of a network without periods.
void removePeriod(Document& document, int period);

} // namespace trunkline
