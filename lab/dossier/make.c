#include "lab/dossier/make.h"

#include <string.h>

#include "approval/dossier/audit.h"
#include "approval/dossier/contradictions.h"
#include "approval/dossier/dossier_report.h"
#include "approval/dossier/f1_report.h"
#include "approval/dossier/plan_writer.h"
#include "approval/dossier/reliance.h"
#include "approval/dossier/rules.h"
#include "base/file.h"
#include "lab/dossier/attachments.h"
#include "lab/dossier/beacon.h"
#include "lab/dossier/sheets.h"
#include "station/forms/dossier.h"

static void begin(struct assembly *assembly)
{
    *assembly = (struct assembly){.dossier = dossier_blank(), .reports = json_array()};
    assembly->dossier.plan = &assembly->plan;
}

static bool read_plan(const struct assembly_request *request, struct assembly *assembly,
                      struct error *error)
{
    if (strcmp(request->plan_path, "-") == 0)
        return error_set(
            error, "a dossier's file cannot be standard input: its inputs are found beside it");
    const char *path = folder_open_around(&assembly->folder, request->plan_path, request->confined,
                                          request->listener, error);
    if (!path)
        return false;
    assembly->plan_path = path;
    assembly->recording_limit_s = request->recording_limit_s;
    assembly->deadline_s = request->deadline_s;
    assembly->listener = folder_listener(&assembly->folder);
    struct text contents = {0};
    bool read =
        assembly_record(assembly, path + assembly->folder.prefix.length, error) &&
        file_read(path, PLAN_MAX_BYTES, &contents, error) &&
        (dossier_plan_read(text_string(&contents), contents.length, &assembly->plan, error) ||
         error_prefix(error, "%s", path)) &&
        (papers_check(&assembly->plan, error) || error_prefix(error, "%s", path));
    text_free(&contents);
    return read;
}

static bool assemble(struct assembly *assembly, struct error *error)
{
    if (!assemble_beacon(assembly, error) || !assemble_attachments(assembly, error) ||
        !assemble_sheets(assembly, error))
        return false;
    dossier_conclude(&assembly->dossier);
    dossier_audit(&assembly->dossier);
    table_f1_make(&assembly->dossier, &assembly->table);
    dossier_warn_of_entries(&assembly->dossier, &assembly->table);
    return true;
}

bool assembly_make(const struct assembly_request *request, struct assembly *assembly,
                   struct error *error)
{
    begin(assembly);
    bool made = read_plan(request, assembly, error) && assemble(assembly, error);
    if (!made)
        folder_hide(&assembly->folder, error);
    return made;
}

static bool narrow(struct dossier_plan *plan, enum dossier_part part, const char *label,
                   struct error *error)
{
    const struct plan_section *test = papers_find(plan, part, label);
    if (!test || part < PART_ELECTRICAL)
        return error_set(error, "there is no test [%s%s%.64s]", DOSSIER_PARTS[part].name,
                         *label ? " " : "", label);
    plan_narrow_to(plan, test);
    return true;
}

static bool pick_sheet(struct assembly *assembly, const struct plan_section *test,
                       struct error *error)
{
    const struct dossier *dossier = &assembly->dossier;
    for (size_t i = 0; i < dossier->sheets.count; i++) {
        if (sheet_section(dossier, &dossier->sheets.items[i]) == test) {
            assembly->sheet = &dossier->sheets.items[i];
            assembly->sheet_report = json_array_get(assembly->reports, i);
            return true;
        }
    }
    assembly->fault.section = test;
    return error_set(error, "the test is left out; an antenna needs 'power' and 'eol-power', or "
                            "the ambient and the lifetime runs that give them");
}

bool assembly_make_section(const struct assembly_request *request, enum dossier_part part,
                           const char *label, struct assembly *assembly, struct error *error)
{
    begin(assembly);
    bool made = read_plan(request, assembly, error) &&
                narrow(&assembly->plan, part, label, error) && assemble(assembly, error) &&
                pick_sheet(assembly, papers_find(&assembly->plan, part, label), error);
    if (!made)
        folder_hide(&assembly->folder, error);
    return made;
}

void assembly_write(struct text *out, enum bench_format format, const struct assembly *assembly)
{
    const struct dossier *dossier = &assembly->dossier;
    const struct table_f1 *table = &assembly->table;
    if (format == BENCH_TEXT) {
        document_write_text(out, dossier_document(dossier, table));
    } else if (format == BENCH_HTML) {
        document_write_html(out, dossier_document(dossier, table));
    } else if (format == BENCH_CSV) {
        f1_write_csv(out, dossier, table);
    } else {
        form_append(out, form_dossier(dossier, table, assembly->reports));
        text_append(out, "\n");
    }
}

void assembly_free(struct assembly *assembly)
{
    json_decref(assembly->reports);
    table_f1_free(&assembly->table);
    dossier_free(&assembly->dossier);
    dossier_plan_free(&assembly->plan);
    folder_close(&assembly->folder);
}

static bool check_paper(struct assembly *assembly, struct dossier_plan *plan,
                        const struct plan_section *section, struct error *error)
{
    const struct plan_entry *entry;
    if (!papers_check_section(plan, section, &entry, error))
        return assembly_refuse(assembly, section, entry, error);
    return section->part != PART_ATTACHMENT || check_attachment(assembly, section, error);
}

bool assembly_check_section(struct dossier_plan *plan, const struct plan_section *section,
                            const struct plan_entry **entry, struct error *error)
{
    struct assembly assembly;
    begin(&assembly);
    assembly.only_checks = true;
    assembly.dossier.plan = plan;
    bool sound = check_paper(&assembly, plan, section, error) &&
                 (section->part == PART_BEACON ? assemble_beacon(&assembly, error)
                                               : assemble_section(&assembly, section, error));
    *entry = assembly.fault.entry;
    assembly_free(&assembly);
    return sound;
}

void assembly_offer_keys(enum dossier_part part, key_taker *take, void *context)
{
    struct plan_section blank = {.part = part, .column = COLUMN_COUNT};
    struct dossier_plan plan = {&blank, 1, 1};
    struct assembly assembly;
    struct error blank_is_refused;
    begin(&assembly);
    assembly.only_checks = true;
    assembly.dossier.plan = &plan;
    assembly.offer = (struct key_offer){take, context};
    if (part == PART_BEACON)
        assemble_beacon(&assembly, &blank_is_refused);
    else
        assemble_section(&assembly, &blank, &blank_is_refused);
    assembly_free(&assembly);
}
