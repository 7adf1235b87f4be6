#include "daemon/cluster/cluster.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/deadline.h"
#include "base/embedded.h"
#include "base/log.h"
#include "base/memory.h"
#include "daemon/cluster/directory.h"

enum {
    RESTART_PAUSE_S = 1,
    SHUTDOWN_WAIT_S = 30,
    FAILURES_TO_GIVE_UP = 10, /* when the daemon starts; later it never gives up */
    PID_FILE_BYTES = 4096,
};

static const char PID_FILE[] = "data/postmaster.pid";
static const char SOCKET_LOCK_FILE[] = "socket/.s.PGSQL.5432.lock";

struct cluster {
    struct cluster_directory directory;
    struct text conninfo;
    pid_t server; /* 0 while none runs */
    double start_after_s;
    unsigned failures;
};

/* "" when it cannot be read. */
static void read_small_file(int directory, const char *path, char *text, size_t size)
{
    int fd = openat(directory, path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW);
    ssize_t length = fd >= 0 ? read(fd, text, size - 1) : 0;
    text[length > 0 ? length : 0] = '\0';
    if (fd >= 0)
        close(fd);
}

static bool run_to_end(const struct cluster_directory *directory, const char *const *arguments,
                       const char *input, struct error *error)
{
    int status;
    pid_t pid = cluster_directory_spawn(directory, arguments, input, SIGKILL, error);
    if (pid < 0)
        return false;
    return (waitpid(pid, &status, 0) == pid && status == 0) ||
           error_set(error, "%s failed in %s; its own message is above", arguments[0],
                     directory->path.data);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    return remove(path);
}

static void remove_drafts(const struct cluster_directory *directory)
{
    struct text drafts = {0};
    text_printf(&drafts, "%s/unfinished", directory->reachable.data);
    nftw(drafts.data, remove_entry, 8, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    text_free(&drafts);
}

/* Builds the cluster under another name, so that one cut short is never taken for whole. The name
 * is new each time: a child of an initdb that was killed may still be writing in the last. */
static bool create(const struct cluster_directory *directory, struct error *error)
{
    log_info("creating a PostgreSQL cluster in %s", directory->path.data);
    struct text draft = {0};
    text_printf(&draft, "%s/unfinished/%d", directory->reachable.data, getpid());
    remove_drafts(directory);
    const char *const initdb[] = {"initdb",
                                  "--pgdata",
                                  draft.data,
                                  "--username=lut406",
                                  "--encoding=UTF8",
                                  "--locale=C",
                                  "--data-checksums",
                                  "--auth-local=trust",
                                  "--auth-host=scram-sha-256",
                                  NULL};
    const char *const set_up[] = {"postgres", "--single",
                                  "-D",       draft.data,
                                  "-c",       "exit_on_error=on",
                                  "-c",       "log_checkpoints=off",
                                  "postgres", NULL};
    const char *script = embedded_find("daemon/cluster/create.sql")->data;
    bool created =
        run_to_end(directory, initdb, "", error) && run_to_end(directory, set_up, script, error) &&
        ((renameat(AT_FDCWD, draft.data, directory->fd, "data") == 0 &&
          fsync(directory->fd) == 0) ||
         error_set(error, "cannot finish %s/data: %s", directory->path.data, strerror(errno)));
    remove_drafts(directory);
    text_free(&draft);
    return created;
}

/* The server of a daemon that was killed is still shutting down. PostgreSQL's own test is fooled
 * by a zombie, and by a number that another process has since been given. */
static bool earlier_server_runs(const struct cluster_directory *directory)
{
    char text[PID_FILE_BYTES], path[48];
    read_small_file(directory->fd, PID_FILE, text, sizeof text);
    long pid = strtol(text, NULL, 10);
    snprintf(path, sizeof path, "/proc/%ld/stat", pid);
    read_small_file(AT_FDCWD, path, text, sizeof text);
    static const char name[] = "(postgres) ";
    const char *found = strstr(text, name);
    if (!found || found[strlen(name)] == 'Z')
        return false;

    /* A server works in its data directory. One that we may not look at is someone else's. */
    struct stat ours, its;
    snprintf(path, sizeof path, "/proc/%ld/cwd", pid);
    if (stat(path, &its) != 0)
        return geteuid() == 0 && errno == EACCES;
    return fstatat(directory->fd, "data", &ours, 0) == 0 && ours.st_dev == its.st_dev &&
           ours.st_ino == its.st_ino;
}

static bool start_server(struct cluster *cluster, struct error *error)
{
    const struct cluster_directory *directory = &cluster->directory;
    if (earlier_server_runs(directory))
        return true;
    unlinkat(directory->fd, PID_FILE, 0);
    unlinkat(directory->fd, SOCKET_LOCK_FILE, 0);

    struct text data = {0}, socket = {0};
    text_printf(&data, "%s/data", directory->reachable.data);
    text_printf(&socket, "%s/socket", directory->reachable.data);
    const char *const postgres[] = {"postgres",  "-D", data.data, "-k",
                                    socket.data, "-p", "5432",    NULL};
    pid_t pid = cluster_directory_spawn(directory, postgres, "", SIGINT, error);
    cluster->server = pid > 0 ? pid : 0;
    text_free(&data);
    text_free(&socket);
    return pid > 0;
}

struct cluster *cluster_open(const char *data_dir, const char *bin_dir, struct error *error)
{
    struct cluster *cluster = memory_zeroed(1, sizeof *cluster);
    struct cluster_directory *directory = &cluster->directory;
    if (cluster_directory_open(directory, data_dir, bin_dir, error) &&
        (faccessat(directory->fd, "data", F_OK, 0) == 0 || create(directory, error)) &&
        start_server(cluster, error)) {
        text_printf(&cluster->conninfo,
                    "host=/proc/self/fd/%d/socket port=5432 dbname=lut406 user=lut406",
                    directory->fd);
        return cluster;
    }
    cluster_close(cluster);
    return NULL;
}

const char *cluster_conninfo(const struct cluster *cluster)
{
    return cluster->conninfo.data;
}

void cluster_supervise(struct cluster *cluster)
{
    int status;
    if (cluster->server && waitpid(cluster->server, &status, WNOHANG) == cluster->server) {
        log_warning("PostgreSQL has ended with %s %d; starting it again",
                    WIFSIGNALED(status) ? "signal" : "status",
                    WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status));
        cluster->server = 0;
        cluster->failures++;
        cluster->start_after_s = monotonic_s() + RESTART_PAUSE_S;
    }
    struct error error;
    if (!cluster->server && monotonic_s() >= cluster->start_after_s &&
        !start_server(cluster, &error)) {
        log_error("%s", error.text);
        cluster->start_after_s = monotonic_s() + RESTART_PAUSE_S;
    }
}

enum cluster_state cluster_state(struct cluster *cluster, struct error *error)
{
    cluster_supervise(cluster);
    char text[PID_FILE_BYTES];
    read_small_file(cluster->directory.fd, PID_FILE, text, sizeof text);
    if (cluster->server && strtol(text, NULL, 10) == cluster->server && strstr(text, "\nready"))
        return CLUSTER_READY;
    error_format(error, "PostgreSQL did not start in %s%s", cluster->directory.path.data,
                 cluster->failures > 0 ? "; its own message is above" : "");
    return cluster->failures < FAILURES_TO_GIVE_UP ? CLUSTER_STARTING : CLUSTER_FAILING;
}

/* A server that is frozen must not keep the daemon from ending. It recovers at its next start. */
static void stop_server(pid_t server)
{
    kill(server, SIGINT);
    double deadline_s = monotonic_s() + SHUTDOWN_WAIT_S;
    for (; waitpid(server, NULL, WNOHANG) == 0; usleep(10000)) {
        if (monotonic_s() > deadline_s) {
            log_warning("PostgreSQL has not shut down in %d s; killing it", SHUTDOWN_WAIT_S);
            kill(server, SIGKILL);
            return;
        }
    }
}

void cluster_close(struct cluster *cluster)
{
    if (!cluster)
        return;
    if (cluster->server)
        stop_server(cluster->server);
    cluster_directory_close(&cluster->directory);
    text_free(&cluster->conninfo);
    free(cluster);
}
