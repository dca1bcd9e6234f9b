#pragma once

#include "core/bounds/published/published_program.h"
#include "core/studies/special/single_link.h"
#include "core/studies/special/symmetric_mesh.h"

/// The programs of the special cases as Bertsimas and Chryssikou write them, for export and as a cross-check
/// of the closed forms. Each function fills an empty program, and throws InputError for another equation or
/// a program too large to write.
namespace trunkline {

/// Equation 1, 2 or 5.
void writeSingleLinkProgram(WrittenProgram& program, const SingleLink& link, int equation);

/// Equation 12, 13 or 14.
void writeMeshProgram(WrittenProgram& program, const SymmetricMesh& mesh, int equation);

} // namespace trunkline
