#pragma once

#include <cmath>

namespace trunkline {

/// Kingma and Ba's Adam, for one variable. It divides the recent mean of a gradient by its recent size, so
/// one length of step suits gradients of any scale.
class Adam {
public:
    struct Settings {
        double meanMemory = 0;    ///< β₁
        double squareMemory = 0;  ///< β₂
        double faintGradient = 0; ///< ε: a gradient below this gets less than a whole step.
    };

    /// The direction of the next step: near ±1 while the gradients keep their sign.
    double after(double gradient, const Settings& settings) {
        const double mean = mean_.with(gradient, settings.meanMemory);
        const double square = square_.with(gradient * gradient, settings.squareMemory);
        return square > 0 ? mean / (std::sqrt(square) + settings.faintGradient) : 0;
    }

private:
    /// Corrected for its start from 0.
    struct MovingMean {
        double sum = 0;
        double weight = 0;

        double with(double next, double memory) {
            sum = memory * sum + next;
            weight = memory * weight + 1;
            return sum / weight;
        }
    };

    MovingMean mean_;
    MovingMean square_;
};

} // namespace trunkline
