#include "daemon/cluster/directory.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"

enum {
    LOCK_TRIES = 20, /* a daemon that was just killed may hold the lock a moment longer */
    EXIT_CANNOT_RUN = 127,
};

static bool fail(const char *what, const char *path, struct error *error)
{
    return error_set(error, "cannot %s %s: %s", what, path, strerror(errno));
}

/* PostgreSQL refuses to run as root, so root lends it the account that owns the cluster or the
 * data directory, or else an unprivileged one. */
static bool choose_account(struct cluster_directory *directory, const char *data_dir,
                           struct error *error)
{
    directory->uid = geteuid();
    directory->gid = getegid();
    const char *const directories[] = {directory->path.data, data_dir};
    for (size_t i = 0; directory->uid == 0 && i < 2; i++) {
        struct stat status;
        if (stat(directories[i], &status) == 0) {
            directory->uid = status.st_uid;
            directory->gid = status.st_gid;
        }
    }
    const char *const accounts[] = {"lut406", "postgres", "nobody"};
    for (size_t i = 0; directory->uid == 0 && i < 3; i++) {
        const struct passwd *account = getpwnam(accounts[i]);
        if (account) {
            directory->uid = account->pw_uid;
            directory->gid = account->pw_gid;
        }
    }
    return directory->uid != 0 ||
           error_set(error, "no account for PostgreSQL: add the user lut406");
}

static bool make_own_directory(const struct cluster_directory *directory, int parent,
                               const char *name)
{
    return (mkdirat(parent, name, 0700) == 0 || errno == EEXIST) &&
           (geteuid() != 0 ||
            fchownat(parent, name, directory->uid, directory->gid, AT_SYMLINK_NOFOLLOW) == 0);
}

static bool open_directories(struct cluster_directory *directory, struct error *error)
{
    const char *path = directory->path.data;
    if (!make_own_directory(directory, AT_FDCWD, path) ||
        (directory->fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)) < 0 ||
        !make_own_directory(directory, directory->fd, "socket"))
        return fail("use", path, error);

    /* The server inherits `fd`, and must not keep the lock when the daemon is killed. */
    directory->lock_fd = openat(directory->fd, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    for (int tries = 0; flock(directory->lock_fd, LOCK_EX | LOCK_NB) != 0; usleep(50000))
        if (++tries == LOCK_TRIES)
            return error_set(error, "another lut406 is using %s", path);
    return true;
}

static bool others_can_reach(const char *path)
{
    char *parent = memory_copy_string(path);
    bool reachable = true;
    for (char *slash; reachable && (slash = strrchr(parent, '/')) && slash > parent;) {
        struct stat status;
        *slash = '\0';
        reachable = stat(parent, &status) == 0 && (status.st_mode & S_IXOTH);
    }
    free(parent);
    return reachable;
}

/* The real path may be too long for a socket, mean something in a list of directories, or lie
 * below one that only root can enter. An inherited descriptor has none of these troubles. */
static void choose_reachable_path(struct cluster_directory *directory)
{
    char *real = realpath(directory->path.data, NULL);
    size_t longest = sizeof((struct sockaddr_un){0}).sun_path - sizeof "/socket/.s.PGSQL.5432";
    if (real && strlen(real) <= longest && !strpbrk(real, ",\"\\ \n\r") &&
        (geteuid() != 0 || others_can_reach(real)))
        text_append(&directory->reachable, real);
    else
        text_printf(&directory->reachable, "/proc/self/fd/%d", directory->fd);
    free(real);
}

/* A cluster opens only with the major version that made it. A new one gets the newest. */
static bool find_programs(struct cluster_directory *directory, struct error *error)
{
    struct text version_path = {0}, version = {0}, pattern = {0};
    text_printf(&version_path, "%s/data/PG_VERSION", directory->path.data);
    bool exists = file_read(version_path.data, 16, &version, error);
    const char *major = exists ? text_string(&version) : "[1-9][0-9]";
    int length = (int)strcspn(major, "\n");
    text_printf(&pattern,
                "{/usr,/usr/local/pgsql,/usr/pgsql-%.*s,/usr/lib/postgresql/%.*s}/bin/initdb",
                length, major, length, major);

    glob_t found;
    if (glob(pattern.data, GLOB_BRACE, NULL, &found) == 0) {
        const char *last = found.gl_pathv[found.gl_pathc - 1];
        text_append_bytes(&directory->bin_dir, last, strlen(last) - strlen("/initdb"));
    } else {
        error_format(error,
                     "PostgreSQL's server is not installed: install postgresql%s%.*s, or set "
                     "[database] postgres_bin",
                     exists ? "-" : "", exists ? length : 0, major);
    }
    globfree(&found);
    text_free(&version_path);
    text_free(&version);
    text_free(&pattern);
    return directory->bin_dir.length > 0;
}

bool cluster_directory_open(struct cluster_directory *directory, const char *data_dir,
                            const char *bin_dir, struct error *error)
{
    *directory = (struct cluster_directory){.fd = -1, .lock_fd = -1};
    text_printf(&directory->path, "%s/postgres", data_dir);
    if (!file_make_directories(data_dir, error) || !choose_account(directory, data_dir, error) ||
        !open_directories(directory, error))
        return false;
    choose_reachable_path(directory);
    if (bin_dir)
        text_append(&directory->bin_dir, bin_dir);
    return bin_dir || find_programs(directory, error);
}

void cluster_directory_close(struct cluster_directory *directory)
{
    if (directory->fd >= 0)
        close(directory->fd);
    if (directory->lock_fd >= 0)
        close(directory->lock_fd);
    text_free(&directory->path);
    text_free(&directory->reachable);
    text_free(&directory->bin_dir);
}

struct launch {
    const char *program;
    const char *const *arguments;
    int input_fd;
    int death_signal;
    pid_t parent;
};

/* The daemon has threads, so only system calls are safe here. A session of its own keeps Ctrl-C
 * from the server until the daemon has finished with it. */
__attribute__((noreturn)) static void become(const struct cluster_directory *directory,
                                             const struct launch *launch)
{
    static const char *const environment[] = {"LC_ALL=C", "TZ=UTC", "PATH=/usr/bin:/bin", NULL};
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    signal(SIGPIPE, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    close_range(STDERR_FILENO + 1, ~0U, CLOSE_RANGE_CLOEXEC);
    bool ready = setsid() >= 0 && dup2(launch->input_fd, STDIN_FILENO) >= 0 &&
                 dup2(nowhere, STDOUT_FILENO) >= 0 && fcntl(directory->fd, F_SETFD, 0) == 0 &&
                 chdir("/") == 0 &&
                 (geteuid() != 0 || (setgroups(0, NULL) == 0 && setgid(directory->gid) == 0 &&
                                     setuid(directory->uid) == 0)) &&
                 prctl(PR_SET_PDEATHSIG, launch->death_signal) == 0 && getppid() == launch->parent;
    if (ready)
        execve(launch->program, (char *const *)launch->arguments, (char *const *)environment);
    _exit(EXIT_CANNOT_RUN);
}

/* Until the child has dropped the daemon's handlers, they would swallow a signal meant for it. */
static pid_t fork_and_become(const struct cluster_directory *directory, const struct launch *launch)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t pid = fork();
    if (pid == 0)
        become(directory, launch);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return pid;
}

pid_t cluster_directory_spawn(const struct cluster_directory *directory,
                              const char *const *arguments, const char *input, int death_signal,
                              struct error *error)
{
    struct text program = {0};
    text_printf(&program, "%s/%s", directory->bin_dir.data, arguments[0]);
    /* PostgreSQL's programs find each other from their own path. */
    const char *named[24] = {program.data};
    for (size_t i = 1; arguments[i] && i + 1 < sizeof named / sizeof(char *); i++)
        named[i] = arguments[i];

    struct launch launch = {program.data, named, memfd_create("input", MFD_CLOEXEC), death_signal,
                            getpid()};
    pid_t pid = -1;
    if (access(program.data, X_OK) == 0 && pwrite(launch.input_fd, input, strlen(input), 0) >= 0)
        pid = fork_and_become(directory, &launch);
    if (pid < 0)
        fail("run", program.data, error);
    close(launch.input_fd);
    text_free(&program);
    return pid;
}
