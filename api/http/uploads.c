#include "api/http/uploads.h"

#include <pthread.h>
#include <string.h>

#include "base/memory.h"

/* The newest are remembered, so that a stop may come just before or just after its upload. */
static struct known_upload {
    struct intake_progress progress; /* first, so that its address is the upload's */
    char id[UPLOAD_MAX_ID_LENGTH + 1];
    bool begun;
    unsigned requests; /* that are using it */
} uploads[256];
static size_t newest;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static struct known_upload *find(const char *id)
{
    for (size_t i = 0; i < COUNT_OF(uploads); i++)
        if (strcmp(uploads[i].id, id) == 0)
            return &uploads[i];
    return NULL;
}

static struct known_upload *find_or_add(const char *id)
{
    struct known_upload *upload = find(id);
    for (size_t tries = 0; !upload && tries < COUNT_OF(uploads); tries++) {
        newest = (newest + 1) % COUNT_OF(uploads);
        if (uploads[newest].requests > 0)
            continue;
        upload = &uploads[newest];
        *upload = (struct known_upload){0};
        string_copy(upload->id, sizeof upload->id, id);
    }
    return upload;
}

static struct upload_state state_of(const struct known_upload *upload)
{
    return upload ? (struct upload_state){upload->begun, upload->progress.accepted}
                  : (struct upload_state){0};
}

bool upload_begin(const char *id, struct intake_progress **progress)
{
    pthread_mutex_lock(&lock);
    struct known_upload *upload = find_or_add(id);
    bool stopped = upload && upload->progress.stop;
    *progress = NULL;
    if (upload && !stopped) {
        upload->begun = true;
        upload->requests++;
        *progress = &upload->progress;
    }
    pthread_mutex_unlock(&lock);
    return !stopped;
}

void upload_end(struct intake_progress *progress)
{
    if (!progress)
        return;
    pthread_mutex_lock(&lock);
    ((struct known_upload *)progress)->requests--;
    pthread_mutex_unlock(&lock);
}

struct upload_state upload_find(const char *id)
{
    pthread_mutex_lock(&lock);
    struct upload_state state = state_of(find(id));
    pthread_mutex_unlock(&lock);
    return state;
}

struct upload_state upload_stop(const char *id)
{
    pthread_mutex_lock(&lock);
    struct known_upload *upload = find_or_add(id);
    if (upload)
        upload->progress.stop = true;
    struct upload_state state = state_of(upload);
    pthread_mutex_unlock(&lock);
    return state;
}
