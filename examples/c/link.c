/* Sends a block through a few flipped bits, and then simulates a point. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tanner.h"

enum { K = 520, N = 1040 };

static void check(tanner_status status)
{
    if (status != TANNER_OK) {
        fprintf(stderr, "error: %s\n", tanner_message());
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    tanner_handle code, decoder, job;
    check(tanner_code_create("--k 520 --n 1040", &code));
    check(tanner_decoder_create(code, "--iterations 10", &decoder));
    printf("Tanner %s on %s\n", tanner_version(), tanner_level());

    uint8_t message[K], sent[N], decoded[K];
    for (int i = 0; i < K; i++) {
        message[i] = (uint8_t)(rand() % 2);
    }
    check(tanner_encode(code, message, K, sent, N));

    float llrs[N];
    for (int i = 0; i < N; i++) {
        int is_flipped = i % 50 == 0;
        llrs[i] = sent[i] != is_flipped ? -4.0f : 4.0f;
    }
    tanner_outcome outcome;
    check(tanner_decode(decoder, TANNER_FLOAT, llrs, N, decoded, K, NULL, &outcome, 1, 0));
    int is_right = memcmp(decoded, message, K) == 0;
    printf("Converged: %d, after %d iterations, right: %d\n", outcome.converged, outcome.iterations, is_right);

    tanner_progress progress = {0};
    double frames, bler;
    check(tanner_job_start("simulate", &code, 1, "--ebn0 1.5 --errors 50", &job));
    while (!progress.done) {
        check(tanner_job_wait(job, &progress));
    }
    check(tanner_job_number(job, 0, "frames", &frames));
    check(tanner_job_number(job, 0, "bler", &bler));
    printf("BLER %.3g at 1.5 dB, from %.0f frames\n", bler, frames);

    check(tanner_free(job));
    check(tanner_free(decoder));
    check(tanner_free(code));
    return is_right ? EXIT_SUCCESS : EXIT_FAILURE;
}
