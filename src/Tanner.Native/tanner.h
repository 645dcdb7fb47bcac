/* Tanner: an LDPC codec and link simulator.
 *
 * Options are written as on the command line, such as "--k 520 --rate 1/2"; quote a value that holds a space. A switch
 * followed by =false is off. Text is UTF-8. A bit takes a byte, and is 0 or 1. An LLR is ln(P(0)/P(1)). Blocks follow
 * one another in a buffer, and every count is of elements, not bytes. You own all buffers, and no pointer is kept
 * after a call.
 *
 * Threads may share a handle. A process may fork, except while a job is running. The library is never unloaded.
 */
#ifndef TANNER_H
#define TANNER_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef TANNER_API
#define TANNER_API
#endif

#define TANNER_VERSION "1.0.0"

/* What a call returns. After any but TANNER_OK, tanner_message() says why. */
typedef int32_t tanner_status;
enum {
    TANNER_OK = 0,
    TANNER_BAD_INPUT = 1,
    TANNER_BAD_HANDLE = 2,
    TANNER_BAD_FILE = 3, /* A file cannot be opened or written. */
    TANNER_NO_MEMORY = 4,
    TANNER_FAILED = 5 /* The library cannot run in this process, or has a fault. */
};

/* Stands for an object until it is freed. It is never 0, and never used again. */
typedef uint64_t tanner_handle;

/* Frees any object, and stops a job. Freeing 0 does nothing. A decoder or a job does not need its code's handle. */
TANNER_API tanner_status tanner_free(tanner_handle handle);

TANNER_API const char *tanner_version(void);

/* The instruction level in use, such as "x86-64-v3". The variable TANNER_LEVEL can ask for a lower one. */
TANNER_API const char *tanner_level(void);

/* What this thread's last call had to say: its error, or else its warnings, one to a line. It is empty if there is
 * nothing, and lasts until the thread's next call. */
TANNER_API const char *tanner_message(void);

/* Codes */

typedef struct {
    int64_t k;        /* message bits */
    int64_t n;        /* transmitted bits */
    int64_t codeword; /* the bits that --whole-codeword gives */
} tanner_sizes;

TANNER_API tanner_status tanner_code_create(const char *options, tanner_handle *code);

/* The code of a matrix, or with --z of a table of shifts. Each entry is three numbers: the row and the column, counted
 * from 0, and the value. Elements that are not listed are 0. */
TANNER_API tanner_status tanner_code_from_matrix(int64_t rows, int64_t columns, const double *entries,
                                                 int64_t entry_count, const char *options, tanner_handle *code);

TANNER_API tanner_status tanner_code_sizes(tanner_handle code, tanner_sizes *sizes);

/* Gives the rows, columns and ones of H in shape[0..2]. If capacity is not 0, it also gives a row and a column for
 * each of the ones. Of an NR matrix, it takes the rows and columns that the rate uses. */
TANNER_API tanner_status tanner_code_matrix(tanner_handle code, int64_t *shape, int32_t *ones, int64_t capacity);

TANNER_API tanner_status tanner_encode(tanner_handle code, const uint8_t *bits, int64_t bit_count, uint8_t *sent,
                                       int64_t sent_count);

/* Decoding */

enum {
    TANNER_FLOAT = 0,
    TANNER_INT8 = 1 /* the LLR times 4 */
};

typedef struct {
    int32_t converged; /* 1 or 0; for a transport block, whether every CRC passed */
    int32_t iterations;
    float llr_factor; /* what the LLRs were multiplied by when their scale was found, or else 1 */
    int32_t used_osd; /* 1 if the output comes from --osd, which has converged only if a CRC passed */
} tanner_outcome;

/* Takes the options of tanner decode that name no code or file, and --threads, which is 1 by default. */
TANNER_API tanner_status tanner_decoder_create(tanner_handle code, const char *options, tanner_handle *decoder);

/* Decodes blocks of n LLRs. bits gets k for each, or with --whole-codeword the codeword's, and outcomes gets one.
 * With --soft, final_llrs gets a value for each of the bits; otherwise it is NULL. harq is 0, or a HARQ buffer. */
TANNER_API tanner_status tanner_decode(tanner_handle decoder, int32_t type, const void *llrs, int64_t llr_count,
                                       uint8_t *bits, int64_t bit_count, float *final_llrs, tanner_outcome *outcomes,
                                       int64_t blocks, tanner_handle harq);

/* Remembers the transmissions of the blocks of one call, for an NR code. Reset it before new blocks. */
TANNER_API tanner_status tanner_harq_create(tanner_handle *harq);
TANNER_API tanner_status tanner_harq_reset(tanner_handle harq);

/* Modems. A symbol, sample or gain is two doubles, the real part first, and counts as one. */

/* Takes --modulation, --demapper and --llr-sign. */
TANNER_API tanner_status tanner_modem_create(const char *options, int32_t *bits_per_symbol, tanner_handle *modem);

TANNER_API tanner_status tanner_modulate(tanner_handle modem, const uint8_t *bits, int64_t bit_count, double *symbols,
                                         int64_t symbol_count);

/* noise_variance is the mean of |noise|^2 in a sample. gains is NULL, or has one for each sample. */
TANNER_API tanner_status tanner_demodulate(tanner_handle modem, const double *samples, const double *gains,
                                           int64_t sample_count, double noise_variance, float *llrs,
                                           int64_t llr_count);

/* Jobs run in the background, and end in a table with the columns that the command prints. */

typedef struct {
    int32_t done;
    char text[124]; /* a line for people, or empty */
} tanner_progress;

/* The command is simulate, inspect, bounds, codes, construct or merge. The first two take codes: those that are
 * listed, or with none, those that the options choose. */
TANNER_API tanner_status tanner_job_start(const char *command, const tanner_handle *codes, int64_t code_count,
                                          const char *options, tanner_handle *job);

/* Waits up to a tenth of a second. Call it until the job is done, or it returns the job's error. Its message
 * holds the job's news, where a warning starts with "warning: ". */
TANNER_API tanner_status tanner_job_wait(tanner_handle job, tanner_progress *progress);

TANNER_API tanner_status tanner_job_rows(tanner_handle job, int64_t *rows);

/* A cell, by its row from 0 and its column's name. An empty one is NaN. */
TANNER_API tanner_status tanner_job_number(tanner_handle job, int64_t row, const char *column, double *number);

/* The whole table as a JSON array. It gives the size with the final 0, and if capacity is not 0, the text. */
TANNER_API tanner_status tanner_job_json(tanner_handle job, int64_t *size, char *json, int64_t capacity);

#ifdef __cplusplus
}
#endif

#endif
