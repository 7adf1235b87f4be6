#pragma once

#include "approval/dossier/dossier.h"

/* Once every sheet is in: doubts those that contradict each other, or the beacon. */
void dossier_conclude(struct dossier *dossier);
