#include "cli/iq_output.h"

#include <math.h>
#include <string.h>

#include "ingest/recordings/scene_file.h"

#define CENTER_STEP_HZ 5e3

/* A slip in --to should not fill the disk. Standard output has no limit. */
#define GREATEST_FILE_BYTES 8e9

void iq_output_init(struct iq_output *output)
{
    *output = (struct iq_output){
        .rate_hz = 100e3, .center_hz = NAN, .cn0_dbhz = 45, .modulation = modulation_nominal()};
    sample_format_parse("cs16", &output->format);
}

static bool check_options(const struct iq_output *output, const struct scenario *scenario,
                          struct error *error)
{
    if (output->rate_hz < RECEIVER_LEAST_RATE_HZ || output->rate_hz > RECEIVER_GREATEST_RATE_HZ)
        return error_set(error, "--rate is not from %.0f to %.0f", RECEIVER_LEAST_RATE_HZ,
                         RECEIVER_GREATEST_RATE_HZ);
    if (!output->format.paired || output->format.big_endian)
        return error_set(error, "--format is not cf32, cs16, cs8 or cu8");
    if (output->cn0_dbhz < 0 || output->cn0_dbhz > 200)
        return error_set(error, "--cn0 is not from 0 to 200 dB-Hz");
    return scenario->satellites.count <= 1 ||
           error_set(error, "--iq is what one satellite hears: name it with --satellite");
}

/* False when the burst does not reach the receiver. */
static bool receive(struct scenario *scenario, const struct emission *emission,
                    struct arrival *arrival)
{
    *arrival = (struct arrival){.frequency_hz = emission->frequency_hz};
    if (random_uniform(&scenario->random, 0, 1) < scenario->impairments.loss_share)
        return false;
    return scenario->satellites.count == 0 ||
           (forward_receive(&scenario->environment, scenario->satellites.items[0], emission->site,
                            emission->frequency_hz, emission->time, arrival) &&
            arrival->elevation_deg >= scenario->impairments.min_elevation_deg);
}

/* A burst from a keying log keeps its own times; any other is keyed perfectly. */
static bool add_burst(const struct iq_output *output, const struct scenario *scenario,
                      const struct emission *emission, struct transmission transmission,
                      size_t *keying_cursor, struct scene *scene, struct error *error)
{
    const struct message *message = emission->message;
    double middle_s = utc_seconds_between(scenario->from, emission->time);
    struct keyed_burst keyed;
    bool is_keyed =
        keyed_bursts_find(&scenario->keying, scenario->from, emission->time, keying_cursor, &keyed);
    if (message->generation == 2)
        return iq_spread_add(scene, message, output->chip_shape, is_keyed ? &keyed : NULL,
                             transmission, middle_s, error);
    struct frame frame;
    if (!frame_from_hex(message->received, message->self_test, &frame))
        return error_set(error, "--iq needs whole messages");
    if (is_keyed) {
        transmission.changes = keyed.changes;
        transmission.change_count = keyed.change_count;
        scene_add(scene, transmission);
        return true;
    }
    const struct modulation *modulation = &transmission.modulation;
    double length_s = modulation->preamble_s + (double)frame.count / modulation->bit_rate;
    scene_add_frame(scene, transmission, &frame, middle_s - length_s / 2);
    return true;
}

static bool add_emissions(const struct iq_output *output, struct scenario *scenario,
                          double center_hz, struct scene *scene, struct error *error)
{
    size_t keying_cursor = 0;
    for (size_t i = 0; i < scenario->emissions.count; i++) {
        const struct emission *emission = scenario->emissions.items + i;
        struct arrival arrival;
        if (!receive(scenario, emission, &arrival))
            continue;
        struct transmission transmission = {
            .modulation = output->modulation,
            .amplitude = 1,
            .phase_rad = random_uniform(&scenario->random, 0, 2 * M_PI),
            .offset_hz = arrival.frequency_hz - center_hz,
            .sweep_hz_per_s = arrival.sweep_hz_per_s,
        };
        if (fabs(transmission.offset_hz) >= output->rate_hz / 2)
            return error_set(error,
                             "a burst at %.0f Hz is outside the band: see --center and --rate",
                             arrival.frequency_hz);
        if (!add_burst(output, scenario, emission, transmission, &keying_cursor, scene, error))
            return false;
    }
    return scene->transmissions.count > 0 || error_set(error, "no burst is heard in that span");
}

static bool check_size(const struct scene *scene, const struct scene_file *file,
                       struct error *error)
{
    double length_s =
        file->continuous_s > 0 ? file->continuous_s : (double)scene->transmissions.count;
    double bytes = length_s * scene->rate_hz * (double)sample_format_bytes(&file->format);
    return bytes <= GREATEST_FILE_BYTES || strcmp(file->path, "-") == 0 ||
           error_set(error, "that is %.0f GB of IQ: shorten the span or lower --rate", bytes / 1e9);
}

bool iq_output_write(const struct iq_output *output, struct scenario *scenario)
{
    bool continuous = output->continuous || strcmp(output->path, "-") == 0;
    struct scene_file file = {
        .path = output->path,
        .description = "Simulated 406 MHz beacon bursts",
        .format = output->format,
        .center_hz = isnan(output->center_hz)
                         ? round(scenario->carrier_hz / CENTER_STEP_HZ) * CENTER_STEP_HZ
                         : output->center_hz,
        .start = scenario->from,
        .continuous_s = continuous ? utc_seconds_between(scenario->from, scenario->to) : 0,
        .keeps_start = scenario->keying_path != NULL,
    };
    struct scene scene = {output->rate_hz, output->cn0_dbhz, {random_next(&scenario->random)}, {0}};
    struct error error;
    bool written = check_options(output, scenario, &error) &&
                   add_emissions(output, scenario, file.center_hz, &scene, &error) &&
                   check_size(&scene, &file, &error) && scene_file_write(&scene, &file, &error);
    scene_free(&scene);
    if (!written)
        command_say("%s", error.text);
    return written;
}
