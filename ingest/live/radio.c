#include "ingest/live/radio.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <netdb.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"

/* An rtl_tcp server sends "RTL0", its tuner's type and number of gains, and then cu8 for good. A
 * client may send commands: a byte, and 32 bits with the high byte first. */
enum {
    RTL_GREETING_BYTES = 12,
    RTL_COMMAND_BYTES = 5,
    RTL_SET_CENTER = 0x01,
    RTL_SET_RATE = 0x02,
    RTL_SET_MANUAL_GAIN = 0x03,
    RTL_SET_GAIN_TENTHS_DB = 0x04,
    RTL_SET_PPM = 0x05,
    RTL_SET_BIAS_TEE = 0x0E,
};

enum {
    PIPE_BYTES = 1 << 20, /* holds a fast stream while a burst is decoded */
    EXIT_POLL_US = 10000,
    EXIT_POLLS = 200,
};

static bool await(const struct radio *radio, short events, struct error *error)
{
    struct pollfd fds[] = {{radio->stop_fd, POLLIN, 0}, {radio->fd, events, 0}};
    int ready;
    do
        ready = poll(fds, COUNT_OF(fds), (int)radio->settings->timeout_s * 1000);
    while (ready < 0 && errno == EINTR);
    if (ready < 0)
        return error_set(error, "%s", strerror(errno));
    if (ready == 0)
        return error_set(error, "nothing came for %ld s", radio->settings->timeout_s);
    return !fds[0].revents || error_set(error, "stopped");
}

/* Leaves the child a zombie, so that its group's number cannot be given to another. */
static bool await_exit(pid_t child, siginfo_t *exit)
{
    for (int i = 0; i < EXIT_POLLS; i++) {
        *exit = (siginfo_t){0};
        if (waitid(P_PID, (id_t)child, exit, WEXITED | WNOHANG | WNOWAIT) == 0 && exit->si_pid)
            return true;
        usleep(EXIT_POLL_US);
    }
    return false;
}

static void explain_end(const struct radio *radio, struct error *error)
{
    siginfo_t exit;
    if (!radio->child)
        error_format(error, "the server closed the connection");
    else if (!await_exit(radio->child, &exit))
        error_format(error, "the command closed its output");
    else
        error_format(error, "the command ended with %s %d",
                     exit.si_code == CLD_EXITED ? "status" : "signal", exit.si_status);
}

size_t radio_read(struct radio *radio, unsigned char *bytes, size_t size, struct error *error)
{
    while (await(radio, POLLIN, error)) {
        ssize_t count = read(radio->fd, bytes, size);
        if (count > 0)
            return (size_t)count;
        if (count == 0)
            explain_end(radio, error);
        else if (errno == EAGAIN || errno == EINTR)
            continue;
        else
            error_format(error, "%s", strerror(errno));
        break;
    }
    return 0;
}

static bool connect_address(struct radio *radio, const struct addrinfo *address,
                            struct error *error)
{
    if (radio->fd >= 0)
        close(radio->fd);
    radio->fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (radio->fd < 0 ||
        (connect(radio->fd, address->ai_addr, address->ai_addrlen) != 0 && errno != EINPROGRESS))
        return error_set(error, "%s", strerror(errno));
    if (!await(radio, POLLOUT, error))
        return false;
    int failure = 0;
    getsockopt(radio->fd, SOL_SOCKET, SO_ERROR, &failure, &(socklen_t){sizeof failure});
    return !failure || error_set(error, "%s", strerror(failure));
}

static bool connect_server(struct radio *radio, struct error *error)
{
    const struct radio_settings *settings = radio->settings;
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV}, *addresses;
    int failure = getaddrinfo(settings->host, settings->port, &hints, &addresses);
    if (failure)
        return error_set(error, "%s: %s", settings->host, gai_strerror(failure));
    bool connected = false;
    for (struct addrinfo *address = addresses; address && !connected; address = address->ai_next)
        connected = connect_address(radio, address, error);
    freeaddrinfo(addresses);
    return connected || error_prefix(error, "%s port %s", settings->host, settings->port);
}

static bool take_greeting(struct radio *radio, struct error *error)
{
    unsigned char greeting[RTL_GREETING_BYTES];
    for (size_t held = 0, count; held < sizeof greeting; held += count) {
        count = radio_read(radio, greeting + held, sizeof greeting - held, error);
        if (count == 0)
            return error_prefix(error, "no greeting (rtl_tcp serves one client at a time)");
    }
    return memcmp(greeting, "RTL0", 4) == 0 || error_set(error, "it is not an rtl_tcp server");
}

static bool send_command(const struct radio *radio, unsigned char command, double value)
{
    uint32_t word = htonl((uint32_t)llround(value));
    unsigned char bytes[RTL_COMMAND_BYTES] = {command};
    memcpy(bytes + 1, &word, sizeof word);
    return send(radio->fd, bytes, sizeof bytes, MSG_NOSIGNAL) == sizeof bytes;
}

static bool send_if_configured(const struct radio *radio, unsigned char command, long value)
{
    return value == RADIO_AS_IT_IS || send_command(radio, command, (double)value);
}

/* The server keeps the last client's settings, so a configured 0 is sent like any other value.
 * What is not configured stays as it is, which may be as the server's own options set it. */
static bool tune(const struct radio *radio, struct error *error)
{
    const struct radio_settings *settings = radio->settings;
    bool manual = !isnan(settings->gain_db);
    return (send_command(radio, RTL_SET_RATE, settings->stream.rate_hz) &&
            send_if_configured(radio, RTL_SET_PPM, settings->ppm) &&
            send_command(radio, RTL_SET_CENTER, settings->stream.center_hz) &&
            (!manual || send_command(radio, RTL_SET_MANUAL_GAIN, 1)) &&
            (!manual || send_command(radio, RTL_SET_GAIN_TENTHS_DB, 10 * settings->gain_db)) &&
            send_if_configured(radio, RTL_SET_BIAS_TEE, settings->bias_tee)) ||
           error_set(error, "cannot tune: %s", strerror(errno));
}

/* In a process group of its own, so that a whole pipeline can be ended. Returns an errno. */
static int spawn_shell(const char *command, int output_fd, pid_t *child)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output_fd, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);

    posix_spawnattr_t attributes;
    sigset_t all, none;
    sigfillset(&all);
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF |
                                              POSIX_SPAWN_SETSIGMASK);

    char *const arguments[] = {"sh", "-c", (char *)command, NULL};
    int failure = posix_spawn(child, "/bin/sh", &files, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return failure;
}

static bool start_command(struct radio *radio, struct error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return error_set(error, "cannot make a pipe: %s", strerror(errno));
    radio->fd = ends[0];
    fcntl(radio->fd, F_SETPIPE_SZ, PIPE_BYTES);
    pid_t child;
    int failure = spawn_shell(radio->settings->command, ends[1], &child);
    close(ends[1]);
    if (failure)
        return error_set(error, "cannot run the command: %s", strerror(failure));
    radio->child = child;
    return true;
}

bool radio_open(struct radio *radio, const struct radio_settings *settings, int stop_fd,
                struct error *error)
{
    *radio = (struct radio){settings, stop_fd, .fd = -1};
    if (settings->command)
        return start_command(radio, error);
    return connect_server(radio, error) && take_greeting(radio, error) && tune(radio, error);
}

void radio_close(struct radio *radio)
{
    if (radio->fd >= 0)
        close(radio->fd);
    if (!radio->child)
        return;
    siginfo_t exit;
    kill(-radio->child, SIGTERM);
    await_exit(radio->child, &exit);
    kill(-radio->child, SIGKILL);
    waitpid(radio->child, NULL, 0);
}
