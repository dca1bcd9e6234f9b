#include "ui/report/sections.h"

#include <array>

namespace trunkline {

std::span<const SectionMethod> sectionCatalogue() {
    static constexpr std::array catalogue{
        SectionMethod{.name = "answer",
                      .heading = "The answer",
                      .meaning =
                          "The loss, the least possible loss and the headroom, in words and as a figure.",
                      .write = answerSection},
        SectionMethod{.name = "services",
                      .heading = "Each service",
                      .meaning = "What each service loses, where there are several.",
                      .write = servicesSection},
        SectionMethod{.name = "periods",
                      .heading = "Through the day",
                      .meaning =
                          "The loss in each period and each link's busiest one, where there are several.",
                      .write = periodsSection},
        SectionMethod{.name = "network",
                      .heading = "The network",
                      .meaning = "The topology, with the use of each link.",
                      .write = networkSection},
        SectionMethod{.name = "results",
                      .heading = "Bounds and policies",
                      .meaning = "Every value, as in the paper's Table I.",
                      .write = resultsSection},
        SectionMethod{.name = "reserves",
                      .heading = "Reserves",
                      .meaning = "The trunk reservation of each link, as in the paper's Table III.",
                      .write = reservesSection},
        SectionMethod{.name = "sweep",
                      .heading = "As the load changes",
                      .meaning = "A sweep of the load, with the paper's Figure 15 for one demand.",
                      .isStudy = true,
                      .write = sweepSection},
        SectionMethod{.name = "acceptance",
                      .heading = "When a route is accepted",
                      .meaning = "The paper's Figure 16 for the busiest alternative route.",
                      .isStudy = true,
                      .write = acceptanceSection},
        SectionMethod{.name = "value",
                      .heading = "Where to add circuits",
                      .meaning = "What one more circuit would earn on each link.",
                      .isStudy = true,
                      .write = valueSection},
        SectionMethod{.name = "dimension",
                      .heading = "Capacities for 1% blocking",
                      .meaning = "The circuits with which every demand loses at most 1%.",
                      .isDefault = false,
                      .isStudy = true,
                      .write = dimensionSection},
        SectionMethod{.name = "failures",
                      .heading = "What a failure costs",
                      .meaning = "The reward after each link fails.",
                      .isStudy = true,
                      .write = failuresSection},
        SectionMethod{.name = "estimate",
                      .heading = "The Erlang fixed point",
                      .meaning = "The approximate blocking beside the simulated, and bistability.",
                      .isDefault = false,
                      .isStudy = true,
                      .write = estimateSection},
        SectionMethod{.name = "inputs",
                      .heading = "Inputs",
                      .meaning = "Every link and demand, with its results under the best policy.",
                      .write = inputsSection},
        SectionMethod{.name = "settings",
                      .heading = "To make this again",
                      .meaning = "The settings, the seed and the command.",
                      .write = settingsSection},
    };
    return catalogue;
}

} // namespace trunkline
