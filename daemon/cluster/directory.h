#pragma once

/* The private cluster's directory, and running PostgreSQL's programs in it. */

#include <sys/types.h>

#include "base/text.h"

struct cluster_directory {
    int lock_fd;
    int fd;
    uid_t uid; /* of the account that the server runs as, which is never root */
    gid_t gid;
    struct text path;      /* as the user knows it */
    struct text reachable; /* the same directory, as that account can reach it */
    struct text bin_dir;
};

/* Makes and locks DATA_DIR/postgres, and finds the programs. Close it whatever this returns. */
bool cluster_directory_open(struct cluster_directory *directory, const char *data_dir,
                            const char *bin_dir, struct error *error);
void cluster_directory_close(struct cluster_directory *directory);

/* Starts a program of `bin_dir` in the directory, with `input` on its standard input and its
 * standard output dropped. It gets `death_signal` if the daemon dies. -1 on failure. */
pid_t cluster_directory_spawn(const struct cluster_directory *directory,
                              const char *const *arguments, const char *input, int death_signal,
                              struct error *error);
