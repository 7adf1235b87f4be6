#include "lab/project/plan.h"

#include <inttypes.h>
#include <strings.h>

#include "approval/dossier/plan_writer.h"
#include "base/memory.h"
#include "lab/project/sections.h"

/* An open campaign's result says for itself that it is not closed. */
static void tell_of_piece(json_t *beacon, const struct project_piece *piece)
{
    struct section_heading heading = heading_of(piece->section->part, piece->section->label);
    if (piece->running && (piece->section->bench_test || piece->left_out))
        keys_append_words(beacon, "pending", "%s: it is still running", heading.text);
    else if (piece->left_out)
        keys_append_words(beacon, "pending", "%s" PENDING_LEFT_OUT, heading.text);
    if (piece->withdrawn > 0)
        keys_append_words(beacon, "note",
                          "[%s]: %" PRId64 " of its bursts have been withdrawn at the station%s.",
                          heading.text, piece->withdrawn,
                          piece->running ? "" : " since; its result still has them");
}

/* Otherwise a picture that is left out would take its tests with it. */
static void forget_paper(json_t *keys, const struct project_section *paper)
{
    const char *key = DOSSIER_PARTS[paper->part].name;
    json_t *value = json_incref(json_object_get(keys, key));
    json_object_del(keys, key);
    for (size_t i = 0; i < key_value_count(value); i++)
        if (strcasecmp(key_value(value, i), paper->label) != 0)
            keys_append(keys, key, key_value(value, i));
    json_decref(value);
}

static json_t *keys_to_write(const struct workpiece *work, const struct project_piece *piece,
                             const struct project_section *issue)
{
    enum dossier_part part = piece->section->part;
    json_t *keys = json_deep_copy(piece->keys);
    const struct project_piece *end = work->pieces + work->project.sections.count;
    for (const struct project_piece *other = work->pieces; other < end; other++) {
        if (part == PART_BEACON)
            tell_of_piece(keys, other);
        else if (other->left_out && part_is_paper(other->section->part))
            forget_paper(keys, other->section);
    }
    if (part == PART_BEACON && !issue)
        json_object_set_new(keys, "draft", json_string("yes"));
    if (part == PART_REPORT && issue) {
        json_object_set_new(keys, "issue", json_string(issue->label));
        json_object_set_new(keys, "date", json_string(section_value(issue, "date")));
    }
    return keys;
}

bool project_write_plan(const struct workpiece *work, const struct project_section *issue,
                        struct text *out, struct error *error)
{
    struct dossier_plan plan = {0};
    for (enum dossier_part part = 0; part < PART_COUNT; part++) {
        for (size_t i = 0; i < work->project.sections.count; i++) {
            const struct project_piece *piece = &work->pieces[i];
            if (piece->section->part != part || piece->left_out)
                continue;
            json_t *keys = keys_to_write(work, piece, issue);
            plan_add_keys(&plan, part, piece->section->label, keys);
            json_decref(keys);
        }
        if (part == PART_ISSUE && issue)
            plan_add_keys(&plan, part, issue->label, issue->keys);
    }
    bool written = dossier_plan_write(&plan, out, error);
    dossier_plan_free(&plan);
    return written;
}

bool project_write_left_out(const struct workpiece *work, struct text *out, struct error *error)
{
    struct dossier_plan plan = {0};
    plan_add_keys(&plan, PART_BEACON, "", NULL);
    for (size_t i = 0; i < work->project.sections.count; i++) {
        const struct project_piece *piece = &work->pieces[i];
        const struct project_section *section = piece->section;
        if (piece->left_out && !section->bench_test && !section->campaign)
            plan_add_keys(&plan, section->part, section->label, section->keys);
    }
    bool written = plan.count == 1 || dossier_plan_write(&plan, out, error);
    dossier_plan_free(&plan);
    return written;
}
