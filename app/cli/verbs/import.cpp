#include "app/cli/network_io.h"

namespace trunkline::cli {

Verb importVerb() {
    return {"import", "FILE", "Make an SNDlib, GraphML, GML, Net2Plan, CSV or xlsx file into a network file",
            join({{outputFlag(), {"seed", "N", "Of random traffic."}}, inputFlags()}), [](Call& call) {
                deliverNetwork(call, openInput(call, {.capacities = false, .traffic = false}));
            }};
}

} // namespace trunkline::cli
