#pragma once

#include "ui/document/document.h"

class QWidget;

/// Each opens a short form and returns at once. What the user accepts is one edit.
namespace trunkline {

void askForNewService(Document& document, QWidget* parent);

/// Renames, resizes or removes one.
void editServices(Document& document, QWidget* parent);

void askForNewPeriod(Document& document, QWidget* parent);

/// Renames, weighs or removes one.
void editPeriods(Document& document, QWidget* parent);

/// Spreads the traffic over a day in which each time zone has its own busy hour.
void askForDay(Document& document, QWidget* parent);

} // namespace trunkline
