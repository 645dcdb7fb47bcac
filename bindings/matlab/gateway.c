/* The one MEX file: [outputs..., message] = tanner_gateway(function, arguments...), for the functions of tanner.h.
 * It checks every type, so that a slip in a script is an error and never a crash. */
#include <string.h>

#include "mex.h"
#include "tanner.h"

typedef const mxArray *const *Inputs;

static void check(tanner_status status)
{
    if (status != TANNER_OK) {
        mexErrMsgIdAndTxt(status == TANNER_FAILED ? "tanner:failed" : "tanner:badInput", "%s", tanner_message());
    }
}

static void *data(const mxArray *array, mxClassID type)
{
    if (mxGetClassID(array) != type || mxIsComplex(array) || mxIsSparse(array)) {
        mexErrMsgIdAndTxt("tanner:badInput", "An argument of the gateway has the wrong type.");
    }
    return mxGetData(array);
}

static int64_t count(const mxArray *array) { return (int64_t)mxGetNumberOfElements(array); }

static void *scalar(const mxArray *array, mxClassID type)
{
    if (count(array) != 1) {
        mexErrMsgIdAndTxt("tanner:badInput", "An argument of the gateway must be one value.");
    }
    return data(array, type);
}

static tanner_handle handle(const mxArray *array) { return *(tanner_handle *)scalar(array, mxUINT64_CLASS); }

static double number(const mxArray *array) { return *(double *)scalar(array, mxDOUBLE_CLASS); }

/* Text comes and goes as UTF-8 bytes, which MATLAB and Octave treat alike. The interpreter frees the copy. */
static const char *text(const mxArray *array)
{
    char *copy = mxCalloc((size_t)count(array) + 1, 1);
    return count(array) ? memcpy(copy, data(array, mxUINT8_CLASS), (size_t)count(array)) : copy;
}

static void *create(mxArray **array, int64_t rows, int64_t columns, mxClassID type)
{
    *array = mxCreateNumericMatrix((mwSize)rows, (mwSize)columns, type, mxREAL);
    return mxGetData(*array);
}

static void give_text(mxArray **array, const char *value)
{
    size_t length = strlen(value);
    void *bytes = create(array, 1, (int64_t)length, mxUINT8_CLASS);
    if (length > 0) {
        memcpy(bytes, value, length);
    }
}

static tanner_handle *new_handle(mxArray **array) { return create(array, 1, 1, mxUINT64_CLASS); }

static void code_create(mxArray **out, Inputs in) { check(tanner_code_create(text(in[0]), new_handle(out))); }

static void code_from_matrix(mxArray **out, Inputs in)
{
    int64_t rows = (int64_t)number(in[0]), columns = (int64_t)number(in[1]);
    const double *entries = data(in[2], mxDOUBLE_CLASS);
    check(tanner_code_from_matrix(rows, columns, entries, count(in[2]) / 3, text(in[3]), new_handle(out)));
}

static void code_sizes(mxArray **out, Inputs in)
{
    check(tanner_code_sizes(handle(in[0]), create(out, 1, 3, mxINT64_CLASS)));
}

static void code_matrix(mxArray **out, Inputs in)
{
    int64_t *shape = create(out, 1, 3, mxINT64_CLASS);
    check(tanner_code_matrix(handle(in[0]), shape, NULL, 0));
    check(tanner_code_matrix(handle(in[0]), shape, create(out + 1, 2, shape[2], mxINT32_CLASS), 2 * shape[2]));
}

static void encode(mxArray **out, Inputs in)
{
    uint8_t *sent = create(out, (int64_t)number(in[2]), (int64_t)mxGetN(in[1]), mxUINT8_CLASS);
    check(tanner_encode(handle(in[0]), data(in[1], mxUINT8_CLASS), count(in[1]), sent, count(out[0])));
}

static void decoder_create(mxArray **out, Inputs in)
{
    check(tanner_decoder_create(handle(in[0]), text(in[1]), new_handle(out)));
}

/* decoder, LLRs, the bits in a block of output, whether it is soft, HARQ buffer */
static void decode(mxArray **out, Inputs in)
{
    int is_int8 = mxIsInt8(in[1]), is_soft = number(in[3]) != 0;
    int64_t length = (int64_t)number(in[2]), blocks = (int64_t)mxGetN(in[1]);
    const void *llrs = data(in[1], is_int8 ? mxINT8_CLASS : mxSINGLE_CLASS);
    uint8_t *bits = create(out, length, blocks, mxUINT8_CLASS);
    float *final_llrs = create(out + 1, is_soft ? length : 0, blocks, mxSINGLE_CLASS);
    tanner_outcome *outcomes = create(out + 2, sizeof(tanner_outcome) / sizeof(int32_t), blocks, mxINT32_CLASS);
    int32_t type = is_int8 ? TANNER_INT8 : TANNER_FLOAT;
    final_llrs = is_soft ? final_llrs : NULL;
    tanner_handle decoder = handle(in[0]), harq = handle(in[4]);
    check(tanner_decode(decoder, type, llrs, count(in[1]), bits, count(*out), final_llrs, outcomes, blocks, harq));
}

static void harq_create(mxArray **out, Inputs in)
{
    (void)in;
    check(tanner_harq_create(new_handle(out)));
}

static void harq_reset(mxArray **out, Inputs in)
{
    (void)out;
    check(tanner_harq_reset(handle(in[0])));
}

static void modem_create(mxArray **out, Inputs in)
{
    check(tanner_modem_create(text(in[0]), create(out + 1, 1, 1, mxINT32_CLASS), new_handle(out)));
}

/* Complex numbers travel as pairs in two rows. */
static void modulate(mxArray **out, Inputs in)
{
    int64_t symbols = (int64_t)number(in[2]);
    double *pairs = create(out, 2, symbols, mxDOUBLE_CLASS);
    check(tanner_modulate(handle(in[0]), data(in[1], mxUINT8_CLASS), count(in[1]), pairs, symbols));
}

/* modem, samples, gains or nothing, noise variance, the number of LLRs */
static void demodulate(mxArray **out, Inputs in)
{
    const double *samples = data(in[1], mxDOUBLE_CLASS);
    const double *gains = count(in[2]) == count(in[1]) ? data(in[2], mxDOUBLE_CLASS) : NULL;
    float *llrs = create(out, (int64_t)number(in[4]), 1, mxSINGLE_CLASS);
    check(tanner_demodulate(handle(in[0]), samples, gains, count(in[1]) / 2, number(in[3]), llrs, count(*out)));
}

static void job_start(mxArray **out, Inputs in)
{
    check(tanner_job_start(text(in[0]), data(in[1], mxUINT64_CLASS), count(in[1]), text(in[2]), new_handle(out)));
}

static void job_wait(mxArray **out, Inputs in)
{
    tanner_progress progress;
    check(tanner_job_wait(handle(in[0]), &progress));
    out[0] = mxCreateDoubleScalar(progress.done);
    give_text(out + 1, progress.text);
}

static void job_json(mxArray **out, Inputs in)
{
    int64_t size;
    check(tanner_job_json(handle(in[0]), &size, NULL, 0));
    char *json = mxMalloc((size_t)size);
    check(tanner_job_json(handle(in[0]), &size, json, size));
    give_text(out, json);
}

static void free_handle(mxArray **out, Inputs in)
{
    (void)out;
    check(tanner_free(handle(in[0])));
}

static const struct {
    const char *name;
    void (*run)(mxArray **out, Inputs in);
    int inputs, outputs;
} functions[] = {
    {"code_create", code_create, 1, 1}, {"code_from_matrix", code_from_matrix, 4, 1},
    {"code_sizes", code_sizes, 1, 1},   {"code_matrix", code_matrix, 1, 2},
    {"encode", encode, 3, 1},           {"decoder_create", decoder_create, 2, 1},
    {"decode", decode, 5, 3},           {"harq_create", harq_create, 0, 1},
    {"harq_reset", harq_reset, 1, 0},   {"modem_create", modem_create, 1, 2},
    {"modulate", modulate, 3, 1},       {"demodulate", demodulate, 5, 1},
    {"job_start", job_start, 3, 1},     {"job_wait", job_wait, 1, 2},
    {"job_json", job_json, 1, 1},       {"free", free_handle, 1, 0},
};

void mexFunction(int output_count, mxArray *outputs[], int input_count, const mxArray *inputs[])
{
    /* The engine cannot be unloaded. */
    if (!mexIsLocked()) {
        mexLock();
    }

    char name[32] = "";
    if (input_count > 0 && mxIsChar(inputs[0])) {
        mxGetString(inputs[0], name, sizeof name);
    }
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        int fits = input_count == functions[i].inputs + 1 && output_count == functions[i].outputs + 1;
        if (fits && strcmp(name, functions[i].name) == 0) {
            functions[i].run(outputs, inputs + 1);
            give_text(outputs + functions[i].outputs, tanner_message());
            return;
        }
    }
    mexErrMsgIdAndTxt("tanner:badInput", "The gateway has no function '%s' with these arguments.", name);
}
