#pragma once

/* The dossier for people. Each function appends a whole document. */

#include "approval/dossier/table_f1.h"

/* Table F.1 and the inputs. */
void dossier_write_text(struct text *out, const struct dossier *dossier,
                        const struct table_f1 *table);

/* Table F.1 alone. */
void dossier_write_csv(struct text *out, const struct table_f1 *table);

/* With every sheet. */
void dossier_write_html(struct text *out, const struct dossier *dossier,
                        const struct table_f1 *table);
