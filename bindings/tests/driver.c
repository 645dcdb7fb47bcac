/* driver encode CODE | decode CODE DECODER | misuse. Blocks come on standard input, and go to standard output. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tanner.h"

#define EXPECT(status, call) \
    if ((call) != (status) || ((status) != TANNER_OK && !*tanner_message())) { \
        fprintf(stderr, "%s: %s\n", #call, tanner_message()); \
        exit(1); \
    }

enum { MOST = 30000 };
static uint8_t bits[MOST], sent[MOST];
static float llrs[MOST];

static void misuse(void)
{
    tanner_handle code, decoder, job, none;
    tanner_outcome outcome;
    tanner_progress progress = {0};
    int64_t size;
    double number;
    char json[8];
    EXPECT(TANNER_BAD_INPUT, tanner_code_create(NULL, &none));
    EXPECT(TANNER_BAD_INPUT, tanner_code_create("--k 20 --n 60", NULL));
    EXPECT(TANNER_BAD_INPUT, tanner_code_create("--k '20", &none));
    EXPECT(TANNER_BAD_INPUT, tanner_code_create("--k 20 --n 60 stray", &none));
    EXPECT(TANNER_BAD_FILE, tanner_code_create("--code no-such-file", &none));
    EXPECT(TANNER_BAD_INPUT, tanner_code_from_matrix(2, 3, (double[]){5, 0, 1}, 1, "", &none));
    EXPECT(TANNER_OK, tanner_code_create("--k=20 --n 60", &code));
    EXPECT(TANNER_OK, tanner_decoder_create(code, NULL, &decoder));
    EXPECT(TANNER_BAD_HANDLE, tanner_encode(decoder, bits, 20, sent, 60));
    EXPECT(TANNER_BAD_HANDLE, tanner_encode(0, bits, 20, sent, 60));
    EXPECT(TANNER_BAD_INPUT, tanner_encode(code, NULL, 20, sent, 60));
    EXPECT(TANNER_BAD_INPUT, tanner_encode(code, bits, -20, sent, -60));
    EXPECT(TANNER_BAD_INPUT, tanner_encode(code, bits, 20, sent, 59));
    EXPECT(TANNER_BAD_INPUT, tanner_decode(decoder, 7, llrs, 60, bits, 20, NULL, &outcome, 1, 0));
    EXPECT(TANNER_BAD_INPUT, tanner_decode(decoder, TANNER_FLOAT, llrs, 120, bits, 40, NULL, &outcome, 1, 0));
    EXPECT(TANNER_BAD_INPUT, tanner_decode(decoder, TANNER_FLOAT, llrs, 60, bits, 20, llrs, &outcome, 1, 0));
    EXPECT(TANNER_BAD_HANDLE, tanner_decode(decoder, TANNER_FLOAT, llrs, 60, bits, 20, NULL, &outcome, 1, code));
    EXPECT(TANNER_BAD_INPUT, tanner_job_start("study", NULL, 0, "", &none));
    EXPECT(TANNER_OK, tanner_job_start("simulate", &code, 1, "--ebn0 20 --max-time 100", &job));
    EXPECT(TANNER_BAD_INPUT, tanner_job_rows(job, &size));
    EXPECT(TANNER_OK, tanner_free(job));
    EXPECT(TANNER_OK, tanner_job_start("inspect", &code, 1, "", &job));
    while (!progress.done) {
        EXPECT(TANNER_OK, tanner_job_wait(job, &progress));
    }
    EXPECT(TANNER_BAD_INPUT, tanner_job_number(job, 1, "k", &number));
    EXPECT(TANNER_BAD_INPUT, tanner_job_number(job, 0, "code", &number));
    EXPECT(TANNER_BAD_INPUT, tanner_job_json(job, &size, json, sizeof json));
    EXPECT(TANNER_OK, tanner_free(code));
    EXPECT(TANNER_BAD_HANDLE, tanner_free(code));
    EXPECT(TANNER_OK, tanner_decode(decoder, TANNER_FLOAT, llrs, 60, bits, 20, NULL, &outcome, 1, 0));
}

int main(int count, char **words)
{
    tanner_handle code, decoder;
    tanner_sizes sizes;
    tanner_outcome outcome;
    if (count == 2) {
        misuse();
        return 0;
    }

    EXPECT(TANNER_OK, tanner_code_create(words[2], &code));
    EXPECT(TANNER_OK, tanner_code_sizes(code, &sizes));
    EXPECT(TANNER_OK, tanner_decoder_create(code, words[3], &decoder));
    int encodes = strcmp(words[1], "encode") == 0;
    while (encodes && fread(bits, sizes.k, 1, stdin) == 1) {
        EXPECT(TANNER_OK, tanner_encode(code, bits, sizes.k, sent, sizes.n));
        fwrite(sent, sizes.n, 1, stdout);
    }
    while (!encodes && fread(llrs, sizes.n * sizeof(float), 1, stdin) == 1) {
        EXPECT(TANNER_OK, tanner_decode(decoder, TANNER_FLOAT, llrs, sizes.n, bits, sizes.k, NULL, &outcome, 1, 0));
        fwrite(bits, sizes.k, 1, stdout);
    }
    return 0;
}
