#include "tests/fuzz/served.h"

#include <libpq-fe.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "base/file.h"
#include "daemon/cluster/cluster.h"
#include "lab/project/scratch.h"
#include "sql/db/migrate.h"
#include "sql/store/station.h"
#include "station/intake.h"
#include "tests/fuzz/fuzz.h"

enum {
    POLL_US = 20000,
    MAX_SCRIPT_BYTES = 1 << 20,
};

static struct {
    struct text folder;
    struct cluster *cluster;
    PGconn *keeper;
    struct settings settings;
    struct daemon daemon;
    struct server *server;
    struct sockaddr_un address;
} served;

static void execute(const char *script)
{
    PGresult *result = PQexec(served.keeper, script);
    fputs(PQresultErrorMessage(result), stderr);
    PROMISE(PQresultStatus(result) == PGRES_COMMAND_OK);
    PQclear(result);
}

static void open_store(void)
{
    struct error error;
    served.cluster = cluster_open(served.folder.data, NULL, &error);
    PROMISE(served.cluster);
    while (cluster_state(served.cluster, &error) == CLUSTER_STARTING)
        usleep(POLL_US);
    served.keeper = PQconnectdb(cluster_conninfo(served.cluster));
    execute("ALTER SYSTEM SET fsync = off");
    execute("DO 'BEGIN PERFORM pg_reload_conf(); END'");

    /* With no room for readers of events, whose answer would never end. */
    station_init(&served.daemon.station, &served.settings.station, cluster_conninfo(served.cluster),
                 0);
    intake_declare_metrics(served.daemon.station.metrics);
    struct db *db = db_pool_connect(served.daemon.station.pool, &error);
    PROMISE(db && db_migrate(db, &error) &&
            store_satellite_names(db, &served.settings.station.satellites, &error));
    db_close(db);
}

static void open_server(void)
{
    struct error error;
    served.address.sun_family = AF_UNIX;
    snprintf(served.address.sun_path, sizeof served.address.sun_path, "%s/http",
             served.folder.data);
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    PROMISE(bind(fd, (struct sockaddr *)&served.address, sizeof served.address) == 0);
    PROMISE(listen(fd, SOMAXCONN) == 0);
    served.server = server_start(&served.settings.http, fd, &served.daemon.station, &error);
    PROMISE(served.server);
}

static void close_all(void)
{
    server_stop(served.server);
    station_close(&served.daemon.station);
    PQfinish(served.keeper);
    cluster_close(served.cluster);
    scratch_close(&served.folder);
}

struct daemon *served_open(void)
{
    struct error error;
    signal(SIGPIPE, SIG_IGN);
    PROMISE(settings_read(&served.settings, &(struct config){0}, &error));
    served.daemon.settings = &served.settings;
    /* Under root, PostgreSQL runs as another user. */
    PROMISE(scratch_open(&served.folder, &error) &&
            chmod(served.folder.data, S_IRWXU | S_IXOTH) == 0);
    open_store();
    open_server();
    atexit(close_all);
    return &served.daemon;
}

int served_connect(void)
{
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    PROMISE(connect(fd, (struct sockaddr *)&served.address, sizeof served.address) == 0);
    return fd;
}

void served_keep(void)
{
    struct text script = {0};
    struct error error;
    PROMISE(file_read("tests/fuzz/served.sql", MAX_SCRIPT_BYTES, &script, &error));
    execute(script.data);
    text_free(&script);
}

void served_restore(void)
{
    execute("CALL kept.restore()");
    json_object_clear(served.daemon.station.reports);
}
