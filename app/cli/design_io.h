#pragma once

#include "app/cli/network_io.h"

/// How the verbs that choose capacities get their network, and save it.
namespace trunkline::cli {

struct DesignInput {
    Network studied; ///< As openInput gives it.

    /// What the capacities are saved in, if that is another: the network with every period and demand or,
    /// where -o names the input, just what that file holds.
    std::optional<Network> whole;
};
DesignInput openDesignInput(Call& call, Needs needs = {});

/// To the file of -o, if there is one. `sized` is the studied network with its new capacities.
void saveDesign(const Call& call, const DesignInput& input, const Network& sized);

} // namespace trunkline::cli
