#include "ui/report/sections.h"

#include <algorithm>

namespace trunkline {

namespace {

std::vector<SectionMethod> allSections() {
    std::vector<SectionMethod> sections{
        {.name = "answer",
         .heading = "The answer",
         .meaning = "The loss, the least possible loss and the headroom, in words and as a figure.",
         .write = answerSection},
        {.name = "plan",
         .heading = "The plan",
         .meaning = "The routing that is run, and whether it meets its targets, where there is a plan.",
         .write = planSection},
        {.name = "services",
         .heading = "Each service",
         .meaning = "What each service loses, where there are several.",
         .write = servicesSection},
        {.name = "periods",
         .heading = "Through the day",
         .meaning = "The loss in each period and each link's busiest one, where there are several.",
         .write = periodsSection},
        {.name = "network",
         .heading = "The network",
         .meaning = "The topology, with the use of each link.",
         .write = networkSection},
        {.name = "results",
         .heading = "Bounds and policies",
         .meaning = "What every policy earns and loses, beside every bound.",
         .write = resultsSection},
        {.name = "reserves",
         .heading = "Reserves",
         .meaning = "The circuits that each link keeps back from rerouted calls.",
         .write = reservesSection},
        {.name = "sweep",
         .heading = "As the load changes",
         .meaning = "The loss with less and with more traffic, and how one demand is routed.",
         .isStudy = true,
         .write = sweepSection},
        {.name = "acceptance",
         .heading = "When a route is accepted",
         .meaning = "How full the busiest alternative route may be and still take a call.",
         .isStudy = true,
         .write = acceptanceSection},
    };
    for (const Study& study : studyCatalogue())
        sections.push_back({study.name, study.heading, study.meaning, study.isInUsualReport, true,
                            std::bind_front(studySection, std::cref(study))});
    sections.push_back({.name = "inputs",
                        .heading = "Inputs",
                        .meaning = "Every link and demand, with its results under the best policy.",
                        .write = inputsSection});
    sections.push_back({.name = "settings",
                        .heading = "To make this again",
                        .meaning = "The settings, the seed and the command.",
                        .write = settingsSection});
    return sections;
}

} // namespace

std::span<const SectionMethod> sectionCatalogue() {
    static const std::vector<SectionMethod> catalogue = allSections();
    return catalogue;
}

bool hasSection(const ReportOptions& options, std::string_view name) {
    if (options.sections)
        return std::ranges::count(*options.sections, name) > 0;
    return std::ranges::any_of(sectionCatalogue(), [&](const SectionMethod& method) {
        return method.name == name && method.isDefault;
    });
}

} // namespace trunkline
