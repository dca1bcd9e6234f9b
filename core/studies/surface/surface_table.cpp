#include "core/studies/surface/surface.h"

#include "core/support/text.h"

namespace trunkline {
namespace {

Cell optionalCell(const std::optional<double>& value) {
    return value ? Cell(*value) : Cell();
}

} // namespace

std::string SurfaceAxis::text(int cell) const {
    return std::to_string(low(cell)) + (high(cell) > low(cell) ? "–" + std::to_string(high(cell)) : "");
}

std::string surfaceSourceName(SurfaceSource source) {
    return source == SurfaceSource::Rule         ? "rule"
           : source == SurfaceSource::Simulation ? "simulation"
                                                 : "published";
}

std::string reserveText(const Surface& surface) {
    if (surface.unused)
        return "never used";
    const std::string first = std::to_string(surface.reserves.front());
    return surface.reserves.size() == 1
               ? "reserve " + first
               : "reserves " + first + " and " + std::to_string(surface.reserves.back());
}

Table surfaceTable(const SurfaceStudy& study) {
    const bool calls = study.plane == SurfacePlane::Calls;
    const bool wide = study.x.width > 1 || study.y.width > 1;
    Table table{"Acceptance on " + study.route, {{"policy", "Policy"}, {"source", "Source"}}, {}};
    const auto addColumns = [&](const std::string& key, const SurfaceAxis& axis) {
        table.columns.push_back({key, axis.title});
        if (wide)
            table.columns.push_back({key + "_to", "to"});
    };
    addColumns(calls ? "direct" : "first_link", study.x);
    addColumns(calls ? "alternative" : "second_link", study.y);
    table.columns.insert(table.columns.end(), {{"probability", "Probability", 4},
                                               {"time", "Share of time", 3, true},
                                               {"taken", "Calls that took it", 3, true}});

    const auto addCells = [&](const SurfaceAxis& axis, int cell) {
        table.rows.back().emplace_back(std::int64_t{axis.low(cell)});
        if (wide)
            table.rows.back().emplace_back(std::int64_t{axis.high(cell)});
    };
    for (const Surface& surface : study.surfaces)
        for (int i = 0; i < study.x.cellCount(); ++i)
            for (int j = 0; j < study.y.cellCount(); ++j) {
                const SurfaceCell& cell = surface.cells[i][j];
                if (cell.state == SurfaceCell::State::Impossible)
                    continue;
                table.rows.push_back({surface.policy, surfaceSourceName(surface.source)});
                addCells(study.x, i);
                addCells(study.y, j);
                table.rows.back().insert(
                    table.rows.back().end(),
                    {cell.state == SurfaceCell::State::Known ? Cell(cell.probability) : Cell(),
                     optionalCell(cell.time), optionalCell(cell.taken)});
            }
    return table;
}

Table surfaceGrid(const SurfaceStudy& study, const Surface& surface) {
    Table table{surface.policy + ", " + surfaceSourceName(surface.source) + ": " + reserveText(surface),
                {{"y", ""}},
                {}};
    for (int i = 0; i < study.x.cellCount(); ++i)
        table.columns.push_back({"x" + std::to_string(study.x.low(i)), study.x.text(i)});
    for (int j = study.y.cellCount() - 1; j >= 0; --j) {
        table.rows.push_back({study.y.text(j)});
        for (const std::vector<SurfaceCell>& column : surface.cells) {
            const SurfaceCell& cell = column[j];
            table.rows.back().emplace_back(cell.state == SurfaceCell::State::Known
                                               ? fixedText(cell.probability, 2)
                                           : cell.state == SurfaceCell::State::Unvisited ? "."
                                                                                         : "");
        }
    }
    return table;
}

} // namespace trunkline
