#include "daemon/daemon.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/log.h"
#include "base/memory.h"

enum {
    THREAD_STACK_BYTES = 1 << 20
};

void daemon_start_thread(struct daemon *daemon, void (*run)(void *context), void *context)
{
    const uv_thread_options_t options = {UV_THREAD_HAS_STACK_SIZE, THREAD_STACK_BYTES};
    int failure = uv_thread_create_ex(LIST_APPEND(&daemon->threads), &options, run, context);
    if (failure) {
        log_error("cannot start a thread: %s", uv_strerror(failure));
        _exit(EXIT_FAILURE);
    }
}
