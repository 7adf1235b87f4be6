#include "cli/dossier/assembly.h"

#include <errno.h>
#include <openssl/evp.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/memory.h"

static bool is_one_of(const char *key, const char *const *keys)
{
    while (*keys && strcmp(*keys, key) != 0)
        keys++;
    return *keys != NULL;
}

/* A recording may be larger than the memory. */
static bool digest(FILE *stream, struct dossier_file *file)
{
    unsigned char block[1 << 16], sum[EVP_MAX_MD_SIZE] = {0};
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    bool done = context && EVP_DigestInit_ex(context, EVP_sha256(), NULL);
    for (size_t count; done && (count = fread(block, 1, sizeof block, stream)) > 0;
         file->bytes += count)
        done = EVP_DigestUpdate(context, block, count);
    done = done && !ferror(stream) && EVP_DigestFinal_ex(context, sum, NULL);
    EVP_MD_CTX_free(context);
    for (size_t i = 0; 2 * i + 1 < sizeof file->sha256; i++)
        snprintf(file->sha256 + 2 * i, 3, "%02x", sum[i]);
    return done;
}

bool assembly_record(struct assembly *assembly, const char *name, const char *path,
                     struct error *error)
{
    struct dossier *dossier = &assembly->dossier;
    struct dossier_file file = {0};
    struct stat status;
    for (size_t i = 0; i < dossier->files.count; i++)
        if (strcmp(dossier->files.items[i].name, name) == 0)
            return true;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return error_set(error, "%s: not a plain file, which a checksum needs", path);
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return error_set(error, "%s: %s", path, strerror(errno));
    bool read = digest(stream, &file);
    fclose(stream);
    if (!read)
        return error_set(error, "%s: cannot be read", path);
    file.name = memory_copy_string(name);
    *LIST_APPEND(&dossier->files) = file;
    return true;
}

static const char *beside_plan(struct assembly *assembly, const char *name)
{
    const char *slash = strrchr(assembly->plan_path, '/');
    int folder = slash && *name != '/' ? (int)(slash + 1 - assembly->plan_path) : 0;
    string_list_add(&assembly->paths, "%.*s%s", folder, assembly->plan_path, name);
    return assembly->paths.items[assembly->paths.count - 1];
}

/* The samples and the description of some recordings are two files. */
static bool record_with_companion(struct assembly *assembly, const char *name, const char **path,
                                  struct error *error)
{
    static const char *const pairs[] = {".sigmf-meta", ".sigmf-data", ".C16", ".TXT"};
    const char *ending = strrchr(name, '.');
    bool recorded = assembly_record(assembly, name, *path = beside_plan(assembly, name), error);
    for (size_t i = 0; recorded && ending && i < COUNT_OF(pairs); i++) {
        struct text other = {0};
        struct stat status;
        text_printf(&other, "%.*s%s", (int)(ending - name), name, pairs[i ^ 1]);
        const char *other_path =
            strcmp(ending, pairs[i]) == 0 ? beside_plan(assembly, other.data) : NULL;
        if (other_path && stat(other_path, &status) == 0)
            recorded = assembly_record(assembly, other.data, other_path, error);
        text_free(&other);
    }
    return recorded;
}

static const struct option *find_option(const struct option *options, const char *key)
{
    while (options->name && strcmp(options->name, key) != 0)
        options++;
    return options->name ? options : NULL;
}

static bool set_option(const struct option *option, const char *value, struct error *error)
{
    if (option->value)
        return option->parse(value, option->target, error);
    bool *flag = option->target;
    *flag = strcasecmp(value, "yes") == 0 || strcasecmp(value, "true") == 0;
    return *flag || strcasecmp(value, "no") == 0 || strcasecmp(value, "false") == 0 ||
           error_set(error, "'%.60s' is neither yes nor no", value);
}

static bool apply_entry(struct assembly *assembly, const struct plan_entry *entry,
                        const struct option *options, const char **path, struct error *error)
{
    static const char *const files[] = {"file", "temperatures", "printed", "orbits", NULL};
    static const char *const fixed[] = {"run", "json", NULL};
    const struct option *option =
        is_one_of(entry->key, fixed) ? NULL : find_option(options, entry->key);
    const char *value = entry->value;
    bool is_input = path && strcmp(entry->key, "file") == 0;
    if (!option && !is_input)
        return error_set(error, "this section has no such key");
    if (!*value)
        return error_set(error, "has no value");
    if (is_one_of(entry->key, files) &&
        !record_with_companion(assembly, entry->value, &value, error))
        return false;
    if (is_input)
        *path = value;
    return is_input || set_option(option, value, error);
}

static bool refuse(const struct assembly *assembly, const struct plan_entry *entry,
                   const struct error *error)
{
    command_say("%s:%lu: %.40s: %s", file_display_name(assembly->plan_path), entry->line,
                entry->key, error->text);
    return false;
}

bool assembly_apply(struct assembly *assembly, const struct plan_section *section,
                    const struct option *options, const char **path)
{
    static const char *const shared[] = {"class",   "hours",      "edition", "allowance", "channel",
                                         "trigger", "navigation", "model",   NULL};
    const struct plan_section *beacon = assembly->plan.items;
    struct error error;
    for (const struct plan_entry *entry = beacon->items;
         section != beacon && entry < LIST_END(beacon); entry++) {
        const struct option *option =
            is_one_of(entry->key, shared) ? find_option(options, entry->key) : NULL;
        bool is_none = strcmp(entry->key, "navigation") == 0 && assembly->dossier.has_no_navigation;
        if (option && !is_none && !set_option(option, entry->value, &error))
            return refuse(assembly, entry, &error);
    }
    for (size_t i = 0; i < section->count; i++)
        if (!apply_entry(assembly, &section->items[i], options, path, &error))
            return refuse(assembly, &section->items[i], &error);
    if (path && !plan_value(section, "file"))
        command_say("%s:%lu: the section needs a 'file'; leave it out if the test was not done",
                    file_display_name(assembly->plan_path), section->line);
    return !path || plan_value(section, "file");
}
