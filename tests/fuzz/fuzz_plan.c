/* Any text as a dossier's folder: through to the report, its plan through the writer and back, and
 * in a ZIP file as a project. After each form feed stand another file's name, on a line, and its
 * contents. */

#include "approval/dossier/plan_writer.h"
#include "base/memory.h"
#include "lab/dossier/make.h"
#include "lab/project/import.h"
#include "lab/project/scratch.h"
#include "tests/fuzz/fuzz.h"

static void compare(const struct plan_section *one, const struct plan_section *other)
{
    PROMISE(one->part == other->part && strcmp(one->label, other->label) == 0);
    PROMISE(one->count == other->count);
    for (size_t i = 0; i < one->count; i++)
        PROMISE(strcmp(one->items[i].key, other->items[i].key) == 0 &&
                strcmp(one->items[i].value, other->items[i].value) == 0);
}

static void write_back(const struct text *file)
{
    struct dossier_plan plan, again = {0};
    struct text written = {0};
    struct error error;
    if (dossier_plan_read(file->data, file->length, &plan, &error) &&
        dossier_plan_write(&plan, &written, &error)) {
        PROMISE(dossier_plan_read(written.data, written.length, &again, &error));
        PROMISE(again.count == plan.count);
        for (size_t i = 0; i < plan.count; i++)
            compare(&plan.items[i], &again.items[i]);
    }
    dossier_plan_free(&plan);
    dossier_plan_free(&again);
    text_free(&written);
}

static void make_report(const struct archived_files *files, enum bench_format format)
{
    struct text folder = {0}, path = {0}, report = {0};
    struct assembly assembly;
    struct error error = {""}, ignored;
    PROMISE(scratch_open(&folder, &error));
    for (const struct archived_file *file = files->items; file < LIST_END(files); file++)
        if (!strchr(file->name, '/'))
            scratch_write(folder.data, file->name, &file->contents, &ignored);
    text_printf(&path, "%s/dossier.ini", folder.data);
    if (assembly_make(&(struct assembly_request){path.data, .confined = true}, &assembly, &error))
        assembly_write(&report, format, &assembly);
    PROMISE(report.length > 0 || error.text[0]);
    assembly_free(&assembly);
    scratch_close(&folder);
    text_free(&report);
    text_free(&path);
}

static void import_project(const struct archived_files *files)
{
    struct imported_project imported = {0};
    struct text zip = {0};
    struct error error = {""};
    if (archived_files_zip(files, "a", &zip, &error))
        PROMISE(project_import(zip.data, zip.length, NULL, &imported, &error) || error.text[0]);
    imported_project_free(&imported);
    text_free(&zip);
}

static struct archived_files split(char *rest)
{
    struct archived_files files = {0};
    while (rest) {
        char *part = strsep(&rest, "\f");
        const char *name = files.count == 0 ? "dossier.ini" : strsep(&part, "\n");
        struct text contents = {0};
        text_append(&contents, part ? part : "");
        archived_files_add(&files, name, contents);
    }
    return files;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const enum bench_format FORMATS[] = {BENCH_TEXT, BENCH_HTML, BENCH_CSV, BENCH_JSON};
    char *input = fuzz_string(data, size);
    struct archived_files files = split(input);
    write_back(&files.items->contents);
    import_project(&files);
    make_report(&files, FORMATS[size % COUNT_OF(FORMATS)]);
    archived_files_free(&files);
    free(input);
    return 0;
}
